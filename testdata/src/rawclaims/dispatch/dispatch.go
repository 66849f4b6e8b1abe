// Package dispatch hides claims behind interfaces.
package dispatch

import (
	"github.com/dgrijalva/jwt-go"
	jwx "github.com/lestrrat-go/jwx/v2/jwt"
)

type (
	principal interface{ Attribute(what string) any }
	cache     interface{ Attribute(key string) any }
	verifier  interface {
		Verify(raw string) (map[string]any, error)
	}
	getter interface{ Get(string) (any, bool) }
)

type bearer struct{ claims jwt.MapClaims }

func (b bearer) Attribute(what string) any { return b.claims[what] }

func (b bearer) Verify(string) (map[string]any, error) { return b.claims, nil }

func newPrincipal() principal { return bearer{} }

var _ verifier = bearer{}

func use(p principal, c cache, v verifier, token jwx.Token) {
	p.Attribute("a") // want `claim "a"`
	c.Attribute("a")
	verified, _ := v.Verify("raw")
	_ = verified["b"] // want `claim "b"`
	var g getter = token
	g.Get("c") // want `claim "c"`
}

// payload is claims only because it is signed.
type payload map[string]any

func (p payload) Valid() error { return nil }

func issue() *jwt.Token { return jwt.NewWithClaims(jwt.SigningMethodHS256, payload{"d": 1}) } // want `claim "d"`

func read(t *jwt.Token) any { return t.Claims.(payload)["e"] } // want `claim "e"`

// Types that mention themselves must not send the analysis round in circles.
type (
	cloner[T cloner[T]] interface{ Clone() T }
	stateFn             func(map[string]any) stateFn
	nested              []nested
)

func (p payload) Clone() payload { return p }

func clone[T cloner[T]](v T) T { return v.Clone() }

func idle(map[string]any) stateFn { return idle }

func circles(p payload) (payload, nested) { return clone(p), nested{{}} }
