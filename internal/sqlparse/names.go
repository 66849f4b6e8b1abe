package sqlparse

import (
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// joinNames makes one token of each name or placeholder that the lexer saw as several:
// a name with unknown pieces, a run of unknown pieces, {:name} and sqlc.arg(name).
func joinNames(tokens sqllex.Tokens) sqllex.Tokens {
	joined := make(sqllex.Tokens, 0, len(tokens))
	for len(tokens) > 0 {
		token, length := tokens[0], 1
		previous := joined.At(len(joined) - 1)
		switch {
		case tokens.Starts("sqlc .") && tokens.At(2).Is("arg", "narg", "slice") && tokens.At(5).Is(")"):
			token.Kind, token.Text, length = sqllex.Placeholder, "@"+tokens[4].Text, 6
		case token.Is("{") && tokens.At(1).Kind == sqllex.Placeholder && tokens.At(2).Is("}"):
			token.Kind, token.Text, length = sqllex.Placeholder, tokens[1].Text, 3
		default:
			for continuesName(tokens[length-1], tokens.From(length)) {
				length++
			}
			if length > 1 {
				token.Kind, token.Text = sqllex.Quoted, concatenate(tokens[:length])
			}
		}
		token.End, tokens = tokens[length-1].End, tokens[length:]
		if token.Kind == sqllex.Hole && previous.Kind == sqllex.Hole && !tokens.At(0).Is(".") && !tokens.At(0).Is(comparisons...) {
			joined[len(joined)-1].End = token.End
			continue
		}
		joined = append(joined, token)
	}
	return joined
}

// continuesName reports whether the first of rest belongs to the same name as last. An
// unknown piece that follows a whole word, as in "IS NULL…", is more likely a new clause.
func continuesName(last sqllex.Token, rest sqllex.Tokens) bool {
	next := rest.At(0)
	switch {
	case last.End != next.Start:
		return false
	case last.Kind == sqllex.Word && next.Kind == sqllex.Hole:
		after := rest.At(1)
		return !isKeyword(last) && (strings.HasSuffix(last.Text, "_") || after.Is(".") || continuesName(next, rest[1:]))
	default:
		return last.Kind == sqllex.Hole && next.Kind == sqllex.Word && !isKeyword(next)
	}
}

func isKeyword(token sqllex.Token) bool {
	return isReserved(token) || token.Is("set", "by") || token.Is(queryWords...)
}

func concatenate(tokens sqllex.Tokens) string {
	var text strings.Builder
	for _, token := range tokens {
		text.WriteString(token.Text)
	}
	return text.String()
}

// placeholders identifies each placeholder among the tokens, by where it starts.
func placeholders(tokens sqllex.Tokens) map[int]query.Placeholder {
	found := make(map[int]query.Placeholder)
	bare := 0
	for _, token := range tokens {
		if token.Kind != sqllex.Placeholder {
			continue
		}
		sigil, name := token.Text[0], token.Text[1:]
		placeholder := query.Placeholder{Index: -1, Span: token.Span}
		number, err := strconv.Atoi(name)
		switch {
		case name == "":
			placeholder.Index = bare
			bare++
		case strings.Contains(name, Hole):
			placeholder.Name = name + strconv.Itoa(token.Start) // No two are known to be the same.
		case err != nil:
			placeholder.Name = name
		case sigil == '?':
			placeholder.Index = number
		default:
			placeholder.Index = number - 1
		}
		found[token.Start] = placeholder
	}
	return found
}

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
