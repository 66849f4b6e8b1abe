package access

import (
	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/fix/claim"
	_ "example.com/fixtures/rawclaims/fix/other"
)

const (
	UserKey    = "user"
	GroupIDKey = "group_id"
	TwiceKey   = "twice"
	NameHeader = "name"
	AdminRole  = "admin"
)

const RoleClaim = claim.Role

type Claims = jwt.MapClaims

func User(c Claims) any { return c[UserKey] }

func Typed(c Claims, name claim.Name) any { return c[string(name)] }
