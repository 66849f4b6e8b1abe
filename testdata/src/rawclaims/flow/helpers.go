// Package flow follows claims through plain maps.
package flow

import (
	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/flow/kit"
)

func perCall(c jwt.MapClaims, body map[string]any) {
	kit.Text(c, "a") // want `claim "a"`
	kit.Text(body, "a")
	kit.TextOr(c, "b", "fallback") // want `claim "b"`
	kit.TextOr(body, "b", "fallback")
	kit.First(c, "c", "d") // want `claim "c"` `claim "d"`
	kit.First(body, "c", "d")
	kit.Drop(c, []string{"e", "f"}...) // want `claim "e"` `claim "f"`
	kit.Drop(body, "e", "f")
	kit.Both(c, "g", body, "h") // want `claim "g"`
	kit.Bag(c).Has("i")         // want `claim "i"`
	kit.Replaceable(c, "l")     // want `claim "l"`
	kit.Replaceable(body, "l")
	kit.Bag(body).Has("i")
	_ = kit.OrEmpty(c)["j"] // want `claim "j"`
	_ = kit.OrEmpty(body)["j"]
	_ = jwt.MapClaims(kit.Pair("k", "value")) // want `claim "k"`
	_ = kit.Pair("k", "value")
}

func closures(c jwt.MapClaims, body map[string]any) {
	text := func(m map[string]any, key string) any { return m[key] }
	text(c, "a") // want `claim "a"`
	text(body, "a")
	captured := func(key string) any { return c[key] }
	captured("b")              // want `claim "b"`
	reader(c)("c")             // want `claim "c"`
	require("d", "message")(c) // want `claim "d"`
	aliased := kit.Text
	aliased(c, "e") // want `claim "e"`
	aliased(body, "e")
	visit(c, func(m map[string]any) { _ = m["f"] }) // want `claim "f"`
	withClosure(c)
}

func reader(c jwt.MapClaims) func(string) any { return func(key string) any { return c[key] } }

func require(key, message string) func(jwt.MapClaims) string {
	return func(c jwt.MapClaims) string {
		if c[key] == nil {
			return message
		}
		return ""
	}
}

func visit(c jwt.MapClaims, f func(map[string]any)) { f(c) }

func withClosure(m map[string]any) {
	get := func(key string) any { return m[key] }
	get("g") // want `claim "g"`
}

type name string

func (n name) in(c jwt.MapClaims) any { return c[string(n)] }

func typed(c jwt.MapClaims, n name) any { return n.in(c) }

func typedNames(c jwt.MapClaims) {
	typed(c, "a")   // want `claim "a"`
	name("b").in(c) // want `claim "b"`
}
