package sqlparse

import (
	"slices"

	"github.com/platformlint/platformlint/internal/sqllex"
)

// sequelWords gives, for the first word of a statement, those of which one must follow for it to be SQL and not prose.
var sequelWords = map[string][]string{
	"select":  {"from", "("},
	"with":    {"select", "update", "delete", "insert"},
	"insert":  {"into"},
	"replace": {"into"},
	"merge":   {"into"},
	"update":  {"set"},
	"delete":  {"from"},
}

// LooksLikeSQL cheaply reports whether text starts like a select, insert, update or delete.
func LooksLikeSQL(text string) bool {
	lexer := sqllex.New(text)
	first := lexer.NextCode()
	for first.Is("(") || first.Kind == sqllex.Hole {
		first = lexer.NextCode()
	}
	sequels := sequelWords[first.Text]
	if first.Kind != sqllex.Word || sequels == nil {
		return false
	}
	for token := lexer.NextCode(); token.Kind != sqllex.End; token = lexer.NextCode() {
		if token.Is(sequels...) {
			return !first.Is("with") || slices.ContainsFunc(sqllex.Scan(text), func(t sqllex.Token) bool { return t.Is("(") || t.Kind == sqllex.Hole })
		}
	}
	return false
}
