// Package sqlparse lowers SQL text to the query model. It is the only user of the
// PostgreSQL grammar, and first rewrites other dialects and unknown pieces to suit it.
package sqlparse

import (
	"errors"

	"github.com/platformlint/platformlint/internal/query"
)

// Hole stands in the text for a piece that is only known at run time, in any place.
const Hole = query.Hole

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

// Parse returns the statements of text that it understands, and an *Error for the first that it does not.
func Parse(text string) ([]*query.Statement, error) { return nil, nil }

// Condition parses a lone condition, such as "deleted_at = 0".
func Condition(text string) (*query.Expr, error) { return nil, nil }

// TableName reads a possibly qualified and quoted table name, as SQL would.
func TableName(text string) query.Name { return query.Name{} }

// LooksLikeSQL cheaply reports whether text starts like a select, insert, update or delete.
func LooksLikeSQL(text string) bool { return false }

// Piece is one statement of a file of queries.
type Piece struct {
	// Name comes from a "-- name:" line, if there is one.
	Name string
	// Span takes in the comments before the statement, and one that follows its semicolon on the same line.
	Span query.Span
}

// Split cuts a file of queries at its semicolons and "-- name:" lines.
func Split(text string) []Piece { return nil }
