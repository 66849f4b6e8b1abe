// Package settings is checked with a list of claims and with further claims types.
package settings

import (
	"github.com/lestrrat-go/jwx/v2/jwt/openid"

	"example.com/fixtures/rawclaims/flow/kit"
)

type (
	Assertion map[string]any
	derived   Assertion
	Ticket    struct{ values map[string]string }
	Badge     interface{ Get(what string) string }
)

func configured(a Assertion, d derived, t Ticket, b Badge, plain map[string]any) {
	_, _, _, _ = a["a"], d["b"], t.values["c"], b.Get("d") // want `claim "a"` `claim "b"` `claim "c"` `claim "d"`
	_ = plain["a"]
}

type name string

const (
	listed          = "userId"
	registered      = "jti"
	snake           = "user_id" // want `snake names the claim "user_id", .* did you mean "userId"\? \(rawclaims/unknown\)`
	upper           = "Role"    // want `did you mean "role"`
	novel           = "loyalty" // want `add it to rawclaims.claims`
	typed      name = "rol"     // want `did you mean "role"`
	spelled         = "roles"   // want "rawclaims/unknown"
	repeated        = spelled
	inList          = "userid" // want "rawclaims/unknown"
	compared        = "expiry" // want "rawclaims/unknown"
	nickname        = openid.NicknameKey
	column          = "user_id"
	value           = "admin"
)

var required = []string{inList, "spelled once"}

func constants(a Assertion, id openid.Token, row map[string]any) {
	_, _, _, _, _ = a[listed], a[registered], a[snake], a[snake], a[string(typed)]
	_, _, _ = a[repeated], a[spelled], a[nickname]
	kit.Text(a, upper)
	kit.Text(row, column)
	_ = id.Set(novel, value)
	id.Get(openid.GivenNameKey)
	for _, each := range required {
		_ = a[each]
	}
	for key := range a {
		_ = key == compared
	}
}
