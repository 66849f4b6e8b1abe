package flow

import (
	"maps"

	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/flow/kit"
)

func copies(c jwt.MapClaims, body map[string]any) {
	_ = kit.Copy(c)["a"] // want `claim "a"`
	_ = kit.Copy(body)["a"]
	whole := map[string]any{}
	maps.Copy(whole, c)
	_ = whole["b"] // want `claim "b"`
}

func moreThanCopies(c jwt.MapClaims, body map[string]any) {
	entry, merged := map[string]any{}, map[string]any{}
	for name, value := range c {
		entry[name] = value
	}
	entry["level"] = "info"
	maps.Copy(merged, c)
	maps.Copy(merged, body)
	_ = merged["page"]
}

type visitor struct{ Claims, Details map[string]any }

func signedIn(c jwt.MapClaims) visitor { return visitor{Claims: c, Details: c} }

// Only a field or variable that is called claims is taken to hold nothing else.
func anonymous() visitor {
	return visitor{
		Claims:  map[string]any{"a": "guest"}, // want `claim "a"`
		Details: map[string]any{"reason": "no token"},
	}
}

func orDefault(c jwt.MapClaims) (map[string]any, map[string]any) {
	claims := map[string]any{"a": "guest"} // want `claim "a"`
	if c != nil {
		claims = c
	}
	insuranceClaims := map[string]any{"a": 1}
	return claims, insuranceClaims
}
