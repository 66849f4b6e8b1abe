package sqllex

import (
	"iter"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// Statement is the place of one statement in a text.
type Statement struct {
	// Span runs from the first token to the last, without the semicolon.
	Span query.Span
	// Extent also takes in the comments before it, the semicolon, and a comment on the rest of that line.
	Extent query.Span
	// Name comes from a "-- name:" line.
	Name string
	// First is the first token.
	First Token
	// Unclosed says that a quote or comment swallowed the rest of the text.
	Unclosed bool
}

// Statements cuts text at its semicolons and "-- name:" lines. The body of a trigger
// or routine stays in one piece.
func Statements(text string) iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		lexer := New(text)
		for lexer.pos < len(text) {
			if statement := lexer.statement(); statement.First.Kind != End && !yield(statement) {
				return
			}
		}
	}
}

func (l *Lexer) statement() Statement {
	var body routineBody
	l.skip(isSpace)
	statement := Statement{Extent: query.Span{Start: l.pos}}
	for {
		previous := l.previous
		token := l.Next()
		name, isName := queryName(token)
		switch {
		case isName && statement.First.Kind != End:
			l.pos = statement.Span.End
			fallthrough
		case token.Kind == End, token.Is(";") && body.depth <= 0:
			l.skipTrailingComment()
			statement.Extent.End = l.pos
			return statement
		case isName:
			statement.Name = name
		case token.Kind != Comment:
			if statement.First.Kind == End {
				statement.First, statement.Span.Start = token, token.Start
			}
			statement.Span.End, statement.Unclosed = token.End, token.Kind == Unclosed
			if statement.First.Is("create") {
				body.track(previous, token)
			}
		}
	}
}

func (l *Lexer) skipTrailingComment() {
	ahead := *l
	token := ahead.Next()
	if _, isName := queryName(token); token.Kind == Comment && !isName && !strings.Contains(l.text[l.pos:token.Start], "\n") {
		l.pos = token.End
	}
}

// queryName reads the comment with which sqlc, dotsql and their like start a query.
func queryName(token Token) (string, bool) {
	if token.Kind != Comment {
		return "", false
	}
	rest, ok := strings.CutPrefix(strings.TrimLeft(token.Text, "-/*# \t"), "name:")
	name, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	return name, ok
}

// routineBody follows BEGIN and END through the unquoted body of a trigger or routine.
type routineBody struct {
	isRoutine, pastHeader bool
	depth                 int
}

func (b *routineBody) track(previous, token Token) {
	switch {
	case !b.pastHeader:
		b.isRoutine = token.Is("trigger", "function", "procedure", "event")
		b.pastHeader = b.isRoutine || token.Is("table", "view", "index", "(")
	case !b.isRoutine, previous.Is("."):
	case previous.Is("end") && token.Is("if", "loop", "while", "repeat"):
		b.depth++ // That END closed a construct that was not counted.
	case token.Is("begin"), token.Is("case") && !previous.Is("end"):
		b.depth++
	case token.Is("end"):
		b.depth--
	}
}
