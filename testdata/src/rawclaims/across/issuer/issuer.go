package issuer

import (
	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/across/domain"
	"example.com/fixtures/rawclaims/across/names"
)

type Issuer struct{ claims jwt.MapClaims }

func (Issuer) Sign(payload map[string]any) string {
	return jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims(payload)).Raw
}

func (i Issuer) Lookup(name string) any { return i.claims[name] }

func (i Issuer) Caller() domain.Caller {
	i.Sign(domain.Defaults())
	domain.Team(i.claims)
	i.Lookup(names.Shared)
	return domain.Caller{Attributes: i.claims}
}
