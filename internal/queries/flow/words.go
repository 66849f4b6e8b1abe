package flow

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/queries/term"
)

var (
	tableWords     = []string{"from", "join", "update"}
	statementWords = []string{"select", "update", "delete", "insert", "with"}
	clauseWords    = []string{"where", "join", "null", "select", "deleted_at"}
)

// hasWord reports whether the text has one of the words, in any case, and at least so many words after it.
func hasWord(text string, words []string, after int) bool {
	found := false
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return c <= ' ' || c == '(' || c == '.' }) {
		if found {
			after--
		}
		found = found || slices.ContainsFunc(words, func(w string) bool { return len(w) == len(word) && strings.EqualFold(w, word) })
		if found && after <= 0 {
			return true
		}
	}
	return false
}

// namesTable reports whether a text brings a table into a statement, rather than being a bare name or a condition.
func namesTable(text string) bool { return hasWord(text, tableWords, 1) }

func hasSQLWord(text string) bool { return hasWord(text, clauseWords, 0) }

// standsAlone reports whether a term is a place for findings by itself. Any other is placed where it is used.
func standsAlone(t *term.Term) bool {
	return t.Kind == term.Step || t.Kind == term.Literal && hasWord(t.Text, tableWords, 0)
}

func mentionsSQL(t *term.Term) bool {
	return t.Contains(func(t *term.Term) bool {
		return t.Kind == term.Step || t.Form.IsClause() || t.Kind == term.Literal && (hasSQLWord(t.Text) || namesTable(t.Text))
	})
}

// mayBeStatement is a cheap test that every select, update and delete passes.
func mayBeStatement(t *term.Term) bool {
	return t.Contains(func(t *term.Term) bool {
		return t.Kind == term.Step || t.Kind == term.Literal && hasWord(t.Text, statementWords, 0)
	})
}

// bringsTable reports whether a term is a text that names a table to read.
func bringsTable(t *term.Term) bool {
	return t.Kind == term.Literal && hasWord(t.Text, []string{"from", "join"}, 1)
}

// isWording reports whether a term has a text of its own. That of a Field is only its key.
func isWording(t *term.Term) bool {
	return t.Kind == term.Literal && strings.TrimSpace(t.Text) != "" || t.Kind != term.Field && slices.ContainsFunc(t.Args, isWording)
}

func isParam(t *term.Term) bool { return t.Kind == term.Param }
