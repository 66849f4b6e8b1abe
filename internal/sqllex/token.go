// Package sqllex cuts SQL of any everyday dialect into tokens and statements. It accepts
// every input, and knows the placeholders of Go's libraries and the marks of unknown pieces.
package sqllex

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// Kind classifies a token.
type Kind int

// The kinds of token.
const (
	End         Kind = iota // past the last token
	Word                    // a keyword or bare name, in lower case
	Quoted                  // a name, without its quotes
	String                  // a string's content
	Number                  // as written
	Placeholder             // as written, with its sigil
	Symbol                  // an operator or punctuation
	Hole                    // query.Hole, or the action of a template
	Comment                 // as written
	Unclosed                // a string, name or comment that runs to the end of the text
)

// Token is one lexical element. Its Kind says what Text holds.
type Token struct {
	Kind Kind
	Text string
	query.Span
}

// Is reports whether the token is one of the given lower-case keywords or symbols.
func (t Token) Is(texts ...string) bool {
	return (t.Kind == Word || t.Kind == Symbol) && slices.Contains(texts, t.Text)
}

// IsName reports whether the token could be an identifier.
func (t Token) IsName() bool { return t.Kind == Word || t.Kind == Quoted }

// Tokens is a run of tokens without comments.
type Tokens []Token

// At returns the token at an index, or an End token if there is none.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// From returns the tokens from an index on, which may be past the end.
func (ts Tokens) From(i int) Tokens { return ts[min(i, len(ts)):] }

// Starts reports whether the tokens begin with a phrase of keywords or symbols, separated by spaces.
func (ts Tokens) Starts(phrase string) bool {
	i := 0
	for word := range strings.SplitSeq(phrase, " ") {
		if !ts.At(i).Is(word) {
			return false
		}
		i++
	}
	return true
}

// Index returns the position of the first of the keywords or symbols outside brackets, or the length.
func (ts Tokens) Index(texts ...string) int {
	depth := 0
	for i, token := range ts {
		switch {
		case depth == 0 && token.Is(texts...) && !ts.At(i-1).Is("."):
			return i
		case token.Is("(", "["):
			depth++
		case token.Is(")", "]"):
			depth--
		}
	}
	return len(ts)
}

// Has reports whether one of the keywords or symbols occurs at any depth.
func (ts Tokens) Has(texts ...string) bool {
	return slices.ContainsFunc(ts, func(token Token) bool { return token.Is(texts...) })
}

// Bracketed returns what the bracket at the start encloses, and the tokens after it.
func (ts Tokens) Bracketed() (inside, rest Tokens) {
	if !ts.At(0).Is("(") {
		return nil, ts
	}
	end := 1 + ts[1:].Index(")")
	return ts[1:end], ts.From(end + 1)
}

// List cuts the tokens at the commas outside brackets.
func (ts Tokens) List() []Tokens {
	var items []Tokens
	for len(ts) > 0 {
		comma := ts.Index(",")
		items, ts = append(items, ts[:comma]), ts.From(comma+1)
	}
	return items
}

// TableName reads the possibly qualified name at the start, and counts its tokens.
func (ts Tokens) TableName() (name query.Name, length int) {
	var schema, table string
	for {
		part := ts.At(length)
		switch part.Kind {
		case Word, Quoted, String:
			schema, table = table, part.Text
		case Hole, Placeholder:
			schema, table = table, query.Hole
		default:
			return query.NewName(schema, table), max(0, length-1)
		}
		if !ts.At(length + 1).Is(".") {
			return query.NewName(schema, table), length + 1
		}
		length += 2
	}
}
