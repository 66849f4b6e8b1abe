package flow

import (
	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/flow/kit"
)

func genericKeys(c jwt.MapClaims, body map[string]any, counts map[int]int) {
	kit.At(c, "a") // want `claim "a"`
	kit.At(body, "a")
	kit.At(counts, 1)
}

func constrained[C jwt.MapClaims | child, M ~map[string]any](c C, m M) {
	_, _ = c["a"], m["a"] // want `claim "a"`
}
