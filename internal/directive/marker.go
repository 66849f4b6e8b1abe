// Package directive reads //platformlint: comments.
package directive

import (
	"go/ast"
	"strings"
)

const prefix = "//platformlint:"

// Verb is the word after "//platformlint:".
type Verb string

// The verbs that mark a declaration.
const (
	Relay     Verb = "relay"
	Entity    Verb = "entity"
	Immutable Verb = "immutable"
	Boundary  Verb = "boundary"
)

// Marked reports whether one of the comment groups, which may be nil, holds the
// directive in good form.
func Marked(verb Verb, groups ...*ast.CommentGroup) bool {
	for _, group := range groups {
		if group == nil {
			continue
		}
		for _, comment := range group.List {
			rest, ok := strings.CutPrefix(comment.Text, prefix)
			if !ok {
				continue
			}
			words := strings.Fields(rest)
			if len(words) > 0 && Verb(words[0]) == verb && (verb != Relay || len(words) > 1) {
				return true
			}
		}
	}
	return false
}
