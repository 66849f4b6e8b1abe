// Package liverows decides which uses of soft-deletable tables in a statement reach deleted rows.
package liverows

import "github.com/platformlint/platformlint/internal/query"

// Marker says how a table marks its deleted rows.
type Marker struct {
	Column string
	// Live is the condition that holds for live rows. Nil means "Column IS NULL".
	Live *query.Expr
}

// Lookup returns the marker of a table, if it is soft-deletable.
type Lookup func(query.Name) (Marker, bool)

// Rule is a rule of softdelete, without the analyzer's name.
type Rule string

// The rules that a statement can break.
const (
	Select     Rule = "select"
	Join       Rule = "join"
	Update     Rule = "update"
	HardDelete Rule = "hard-delete"
)

// Violation is a use of a table that breaks a rule.
type Violation struct {
	Rule   Rule
	Table  *query.Table
	Marker Marker
}

// Check returns the violations in a statement and all that it nests, in the order of the text.
func Check(statement *query.Statement, lookup Lookup) []Violation { return nil }
