// Package sqlparse lowers SQL text to the query model. It is the only user of the
// PostgreSQL grammar, and first rewrites other dialects and unknown pieces to suit it.
package sqlparse

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pgplex/pgparser/parser"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// Hole stands in the text for a piece that is only known at run time, in any place.
const Hole = query.Hole

// The limits of one statement.
const (
	MaxSize   = 1 << 20 // bytes
	MaxDepth  = 200     // brackets within brackets
	MaxTables = 1000    // FROM clauses and joins
)

// maxRepairWork bounds the tokens that are parsed again for one statement.
const maxRepairWork = 100_000

// ErrLimit marks a statement that is too long or too deeply nested to be parsed.
var ErrLimit = errors.New("past a limit")

// Error says why a statement was not understood.
type Error struct {
	// Offset is where in the text the trouble is.
	Offset int
	Err    error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

func errorAt(offset int, format string, args ...any) *Error {
	return &Error{Offset: offset, Err: fmt.Errorf(format, args...)}
}

// Parse returns the statements of text that it understands, and an *Error for the first that it does not.
func Parse(text string) ([]*query.Statement, error) {
	var statements []*query.Statement
	var firstErr error
	for piece := range sqllex.Statements(text) {
		statement, err := parseStatement(text, piece)
		if err == nil {
			statement.Span = piece.Span
			statements = append(statements, statement)
		} else if firstErr == nil {
			firstErr = err
		}
	}
	return statements, firstErr
}

// Condition parses a lone condition, such as "deleted_at = 0".
func Condition(text string) (*query.Expr, error) {
	const prefix = "SELECT WHERE "
	statements, err := Parse(prefix + text)
	if failure, ok := errors.AsType[*Error](err); ok {
		return nil, &Error{Offset: max(0, failure.Offset-len(prefix)), Err: failure.Err}
	}
	if len(statements) != 1 || statements[0].Where == nil {
		return nil, errorAt(0, "not a single condition")
	}
	return statements[0].Where, nil
}

// TableName reads a possibly qualified and quoted table name, as SQL would.
func TableName(text string) query.Name {
	name, _ := joinNames(sqllex.Scan(text)).TableName()
	return name
}

func parseStatement(text string, piece sqllex.Statement) (*query.Statement, error) {
	start := piece.Span.Start
	switch {
	case piece.First.Kind == sqllex.Word && utilityWords[piece.First.Text] && !createsTemporary(text[start:piece.Span.End]):
		return &query.Statement{Kind: query.Other}, nil
	case piece.Span.End-start > MaxSize:
		return nil, errorAt(start, "%w: the statement is longer than %d MiB", ErrLimit, MaxSize>>20)
	case piece.Unclosed:
		return nil, errorAt(start, "a quote or comment is never closed")
	}
	tokens := sqllex.Scan(text[start:piece.Span.End])
	for i := range tokens {
		tokens[i].Start += start
		tokens[i].End += start
	}
	if err := checkLimits(tokens); err != nil {
		return nil, err
	}
	tokens = innerQuery(joinNames(tokens))
	switch first := tokens.At(0); {
	case first.Kind == sqllex.End:
		return &query.Statement{Kind: query.Other}, nil
	case first.Kind == sqllex.Hole && !tokens.Has(queryWords...):
		return nil, errorAt(start, "the start of the statement is only known at run time")
	case first.Kind != sqllex.Hole && !first.Is("(") && !first.Is(queryWords...):
		return nil, errorAt(start, "no statement starts with %s", excerpt(text, first.Span))
	}
	return parseTokens(text, tokens)
}

func parseTokens(text string, tokens sqllex.Tokens) (statement *query.Statement, err error) {
	defer func() {
		// The grammar is young, and one odd query must not end the run.
		if failure := recover(); failure != nil {
			statement, err = nil, errorAt(tokens[0].Start, "the SQL parser failed: %v", failure)
		}
	}()
	statement, trouble := attempt(tokens)
	first := trouble
	for work := len(tokens); statement == nil; work += len(tokens) {
		at := slices.IndexFunc(tokens, func(token sqllex.Token) bool { return token.Span == trouble })
		repaired := repair(tokens, max(at, 0))
		if repaired == nil || work > maxRepairWork {
			return nil, errorAt(first.Start, "syntax error at or near %s", excerpt(text, first))
		}
		tokens = repaired
		statement, trouble = attempt(tokens)
	}
	return statement, nil
}

// attempt returns the statement, or else the place at which the grammar gave up.
func attempt(tokens sqllex.Tokens) (*query.Statement, query.Span) {
	plain := normalize(tokens)
	tree, err := parser.Parse(plain.text())
	if syntax, ok := errors.AsType[*parser.ParseError](err); ok {
		return nil, plain.sourceAt(syntax.Position)
	}
	if err != nil {
		return nil, tokens[0].Span
	}
	lower := lowerer{plain: plain, fallback: tokens[0].Span}
	statement := lower.statement(tree.Items[0])
	statement.Upsert = statement.Upsert || plain.replaces
	return statement, query.Span{}
}

// createsTemporary tells a query's working table from a change of the schema, which may copy every row.
func createsTemporary(statement string) bool {
	lexer := sqllex.New(statement)
	return lexer.NextCode().Is("create") && lexer.NextCode().Is("temp", "temporary") && lexer.NextCode().Is("table")
}

// innerQuery strips COPY, DECLARE or CREATE TEMPORARY TABLE from around a query, and returns nothing if there is none.
func innerQuery(tokens sqllex.Tokens) sqllex.Tokens {
	switch {
	case tokens.Starts("copy"):
		inside, _ := tokens[1:].Bracketed()
		return inside
	case tokens.Starts("declare"):
		return tokens.From(tokens.Index("for") + 1)
	case tokens.Starts("create"):
		return tokens.From(tokens.Index("as") + 1)
	}
	return tokens
}

func checkLimits(tokens sqllex.Tokens) error {
	depth, sources := 0, 0
	for _, token := range tokens {
		switch {
		case token.Is("(", "[", "case"):
			depth++
		case token.Is(")", "]", "end"):
			depth = max(0, depth-1)
		case token.Is("from", "join"):
			sources++
		}
		if depth > MaxDepth {
			return errorAt(token.Start, "%w: the statement is nested more than %d deep", ErrLimit, MaxDepth)
		}
		if sources > MaxTables {
			return errorAt(token.Start, "%w: the statement reads more than %d tables", ErrLimit, MaxTables)
		}
	}
	return nil
}

func excerpt(text string, span query.Span) string {
	const longest = 40
	piece := text[span.Start:min(span.End, span.Start+longest)]
	if piece == Hole {
		return "a piece that is only known at run time"
	}
	return fmt.Sprintf("%q", strings.ReplaceAll(piece, Hole, "…"))
}
