package dispatch

import "github.com/dgrijalva/jwt-go"

type option func(map[string]any)

func build(options ...option) jwt.MapClaims {
	claims := jwt.MapClaims{}
	for _, apply := range options {
		apply(claims)
	}
	return claims
}

func describe(options ...option) {
	for _, apply := range options {
		apply(map[string]any{})
	}
}

func withPlan(plan string) option {
	return func(m map[string]any) { m["plan"] = plan } // want `claim "plan"`
}

func withColour(colour string) option {
	return func(m map[string]any) { m["colour"] = colour }
}

func configure() {
	build(withPlan("free"))
	describe(withColour("red"))
}
