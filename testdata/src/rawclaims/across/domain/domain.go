// Package domain knows no JWT library. Only its importers make its maps claims.
package domain

type Caller struct{ Attributes, Labels map[string]any }

type Signer interface {
	Sign(payload map[string]any) string
}

type Session interface{ Lookup(name string) any }

func Defaults() map[string]any { return map[string]any{"built upstream": 1} }

func Team(m map[string]any) any { return m["read upstream"] }

func Colour(m map[string]any) any { return m["never claims"] }
