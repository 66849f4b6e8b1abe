package flow

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/flow/kit"
)

func notEveryArgumentIsAName(c jwt.MapClaims) {
	kit.Dig(c, "a", "inner", "innermost") // want `claim "a"`
	kit.FirstObject(c, "b", "c")          // want `claim "b"` `claim "c"`
	kit.SetAll(c, "doubtful", "value")
	kit.Verified(c, "prefix")
}

var forwarded = []struct{ claim, header string }{{"spelled once", "X-Once"}}

func tables(c jwt.MapClaims, h http.Header) {
	for _, row := range []struct{ claim, header string }{
		{"a", "X-A"},                // want `claim "a"`
		{header: "X-B", claim: "b"}, // want `claim "b"`
	} {
		h.Set(row.header, c[row.claim].(string))
	}
	for _, row := range forwarded {
		h.Set(row.header, c[row.claim].(string))
	}
}

func tidied(c jwt.MapClaims, configured string) {
	_ = c[cmp.Or(configured, "a")] // want `claim "a"`
	for name := range c {
		_ = strings.ToLower(name) == "b" // want `claim "b"`
	}
}

func (s *session) Value(attribute string) any { return s.claims[attribute] }

func behindAnImportedInterface(s *session) {
	var source kit.Source = s
	source.Value("a") // want `claim "a"`
}
