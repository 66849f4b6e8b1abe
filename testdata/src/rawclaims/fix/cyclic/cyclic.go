package cyclic

import "github.com/golang-jwt/jwt/v5"

func Seat(c jwt.MapClaims) any { return c["seat"] } // want "declare"

// Role needs a package that nothing here imports yet.
func Role(c jwt.MapClaims) any { return c["role"] } // want "use claim.Role"
