package cyclic

import "github.com/golang-jwt/jwt/v5"

func Seat(c jwt.MapClaims) any { return c["seat"] } // want "declare"
