package keys

import (
	"github.com/golang-jwt/jwt/v5"
	jwx "github.com/lestrrat-go/jwx/v2/jwt"
)

func takenOut(c jwt.MapClaims, token jwx.Token) {
	_ = c[tier].(jwt.MapClaims)["level"]
	_ = c["a"].(jwt.MapClaims)["level"] // want `claim "a"`
	_ = jwt.MapClaims(c[tier].(map[string]any))["level"]
	if details, ok := c[tier].(jwt.MapClaims); ok {
		_ = details["level"]
	}
	switch details := c[tier].(type) {
	case jwt.MapClaims:
		_ = details["level"]
	case []any:
		for _, item := range details {
			_ = item.(jwt.MapClaims)["level"]
		}
	}
	found, _ := token.Get(tier)
	_ = found.(jwt.MapClaims)["level"]
}

func putIn(c jwt.MapClaims, token jwx.Token) {
	details := jwt.MapClaims{"level": 1}
	details["since"] = 2
	c[tier] = details
	c[tier] = []jwt.MapClaims{{"level": 1}}
	_ = token.Set(tier, jwt.MapClaims{"level": 1})
}

// Claims that are kept in another map, or that came as an argument, stay claims.
func stillClaims(session map[string]any, c, actor jwt.MapClaims) {
	_ = session["claims"].(jwt.MapClaims)["b"] // want `claim "b"`
	c[tier] = actor
	_ = actor["c"] // want `claim "c"`
}
