package flow

import (
	"context"
	"maps"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/golang-jwt/jwt/v5"

	"example.com/fixtures/rawclaims/flow/fork"
	"example.com/fixtures/rawclaims/flow/kit"
)

type (
	grandchild child
	child      jwt.MapClaims
	alias      = jwt.MapClaims
	embedding  struct{ jwt.MapClaims }
)

func byType(g grandchild, a alias, e embedding, forked fork.MapClaims, namesake kit.MapClaims) {
	type local jwt.MapClaims
	_, _, _, _ = g["a"], a["b"], e.MapClaims["c"], local{"d": 1} // want `claim "a"` `claim "b"` `claim "c"` `claim "d"`
	_, _ = forked["e"], namesake["e"]                            // want `claim "e"`
}

type session struct {
	claims, preferences map[string]any
}

func newSession(c jwt.MapClaims) *session { return &session{c, map[string]any{"theme": "dark"}} }

func (s *session) get(key string) any { return s.claims[key] }

func (s *session) fields() {
	_, _ = s.claims["a"], s.preferences["a"] // want `claim "a"`
	s.get("b")                               // want `claim "b"`
}

func parse(t *jwt.Token) (header, payload map[string]any, err error) {
	payload = t.Claims.(jwt.MapClaims)
	return t.Header, payload, nil
}

func results(t *jwt.Token) {
	header, payload, _ := parse(t)
	_, _ = header["alg"], payload["a"] // want `claim "a"`
	_ = maps.Clone(payload)["b"]       // want `claim "b"`
	for _, each := range []map[string]any{payload} {
		_ = each["c"] // want `claim "c"`
	}
}

func base() map[string]any { return map[string]any{"a": 1} } // want `claim "a"`

func decorate(m map[string]any) { m["b"] = 2 } // want `claim "b"`

func sign(payload, extra, more map[string]any) *jwt.Token {
	c := jwt.MapClaims(payload)
	for name, value := range extra {
		c[name] = value
	}
	maps.Copy(c, more)
	return jwt.NewWithClaims(jwt.SigningMethodHS256, c)
}

func backwards() {
	payload := base()
	decorate(payload)
	sign(payload, map[string]any{"c": 3}, map[string]any{"d": 4}) // want `claim "c"` `claim "d"`
}

func response(c jwt.MapClaims) map[string]any {
	body := map[string]any{"status": "ok"}
	maps.Copy(body, c)
	return body
}

func decode(id *oidc.IDToken, into any) error { return id.Claims(into) }

func load(c jwt.MapClaims, into *map[string]any) { *into = c }

func outParameters(id *oidc.IDToken, c jwt.MapClaims) {
	var decoded, loaded map[string]any
	_ = decode(id, &decoded)
	load(c, &loaded)
	_, _ = decoded["a"], loaded["b"] // want `claim "a"` `claim "b"`
}

type (
	claimsKey struct{}
	bodyKey   struct{}
)

func contexts(ctx context.Context, c jwt.MapClaims) {
	ctx = context.WithValue(ctx, claimsKey{}, map[string]any(c))
	switch m := ctx.Value(claimsKey{}).(type) {
	case map[string]any:
		_ = m["a"] // want `claim "a"`
	}
	_ = ctx.Value(bodyKey{}).(map[string]any)["a"]
}

func plain(c jwt.MapClaims) (map[string]any, error) { return c, nil }

func generic(c jwt.MapClaims, body map[string]any) {
	_ = kit.Must(plain(c))["a"] // want `claim "a"`
	_ = kit.Must(body, nil)["a"]
}

// Both are called claims, but only one is ever made from any.
type (
	UserClaims      map[string]any
	InsuranceClaims map[string]any
)

func NewUserClaims(c jwt.MapClaims) UserClaims { return UserClaims(c) }

func (u UserClaims) NeverCalled() any { return u["a"] } // want `claim "a"`

func (i InsuranceClaims) Total() any { return i["a"] }
