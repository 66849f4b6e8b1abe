// Package keys holds the ways to name a claim.
package keys

import (
	"maps"
	"slices"
	"strings"

	"github.com/golang-jwt/jwt/v5"
)

const (
	tier      = "tier"
	namespace = "https://example.com/"
)

var (
	region   = "region"
	headers  = map[string]string{"email": "X-Email"}
	required = []string{"one", "two"}
	defaults = jwt.MapClaims{"iss": "shop"} // want `claim "iss"`
)

func direct(c jwt.MapClaims, p *jwt.MapClaims, list []jwt.MapClaims) {
	c["a"] = "value"              // want `claim "a"`
	_ = (*p)[(`b`)]               // want `claim "b"`
	delete(c, "c")                // want `claim "c"`
	_ = list[0]["d"]              // want `claim "d"`
	_ = []jwt.MapClaims{{"e": 1}} // want `claim "e"`
	_ = c["f"+"g"]                // want `claim "fg"`
}

func named(c jwt.MapClaims, settings struct{ Name string }, suffix string) {
	const local = "local"
	_, _, _, _ = c[tier], c[local], c[region], c[settings.Name]
	_, _ = c[namespace+"roles"], c["x-"+suffix]
	for name := range headers {
		_ = c[name]
	}
	for _, name := range required {
		_ = c[name]
	}
}

func variables(c jwt.MapClaims, staff bool) {
	name := "a" // want `claim "a"`
	if staff {
		name = "b" // want `claim "b"`
	}
	copied := name
	_, _ = c[name], c[copied]

	var declared, other = "c", "other" // want `claim "c"`
	c[declared] = other

	for _, each := range []string{"d", "e"} { // want `claim "d"` `claim "e"`
		delete(c, each)
	}
	list := append([]string{"f"}, "g") // want `claim "f"` `claim "g"`
	_ = c[list[0]]
}

func reused(c jwt.MapClaims, body map[string]any) {
	name := "a" // want `claim "a"`
	_ = c[name]
	name = "other"
	_ = body[name]

	var m map[string]any = c
	m, _ = m["b"].(map[string]any) // want `claim "b"`
	_ = m["inner"]

	lowered := "C" // want `claim "C"`
	lowered = strings.ToLower(lowered)
	_ = c[lowered]
}

func fragments(c jwt.MapClaims, suffix string) {
	added, rebuilt := "x-", "y-"
	added += suffix
	rebuilt = rebuilt + suffix
	_, _ = c[added], c[rebuilt]
}

func ranged(c jwt.MapClaims, other map[string]any) {
	for name, value := range c {
		_ = name == "a" || "b" != name // want `claim "a"` `claim "b"`
		_ = value == "value"
		_ = strings.HasPrefix(name, "x-")
		_ = strings.EqualFold(name, "c")               // want `claim "c"`
		_ = slices.Contains([]string{"d", tier}, name) // want `claim "d"`
		_ = slices.Contains(required, name)
		_ = isReserved(name)
	}
	for _, name := range slices.Sorted(maps.Keys(c)) {
		switch name {
		case "e", tier: // want `claim "e"`
		}
	}
	maps.DeleteFunc(c, func(name string, _ any) bool { return name == "f" }) // want `claim "f"`
	for name := range other {
		_ = name == "a"
	}
}

func isReserved(name string) bool { return name == "nbf" } // want `claim "nbf"`

func values(c jwt.MapClaims) {
	c[tier] = map[string]any{"level": 1}
	c[tier] = jwt.MapClaims{"level": 1}
	_ = jwt.MapClaims{tier: jwt.MapClaims{"level": 1}}
	inner, _ := c[tier].(map[string]any)
	_ = inner["level"]
	for _, value := range c {
		if nested, ok := value.(map[string]any); ok {
			_ = nested["level"]
		}
	}
}

func throughGenerated(c jwt.MapClaims) { generated(c, "a") } // want `claim "a"`
