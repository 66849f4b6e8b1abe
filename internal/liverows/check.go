// Package liverows decides which uses of soft-deletable tables in a statement reach deleted rows.
package liverows

import (
	"cmp"
	"slices"

	"github.com/platformlint/platformlint/internal/query"
)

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
func Check(statement *query.Statement, lookup Lookup) []Violation {
	var violations []Violation
	all := statement.All()
	readers := newReaders(all)
	for _, nested := range all {
		for _, table := range nested.Tables {
			if !table.Stored() {
				continue
			}
			marker, ok := lookup(table.Name)
			if !ok {
				continue
			}
			if rule, broken := brokenRule(use{nested, table}, marker, readers); broken {
				violations = append(violations, Violation{Rule: rule, Table: table, Marker: marker})
			}
		}
	}
	slices.SortStableFunc(violations, func(a, b Violation) int { return cmp.Compare(a.Table.Span.Start, b.Table.Span.Start) })
	return violations
}

// use is a table within the statement that names it.
type use struct {
	statement *query.Statement
	table     *query.Table
}

func brokenRule(u use, marker Marker, readers readers) (Rule, bool) {
	columns := marker.columns()
	switch {
	case u.table.Role != query.Target:
		rule := Join
		if u.table.Role == query.From {
			rule = Select
		}
		return rule, !readers.filter(u, columns, make(map[step]bool))
	case u.statement.Kind == query.Update:
		marks := slices.ContainsFunc(columns, func(column string) bool { return u.statement.Assigned(u.table, column) != nil })
		return Update, !marks && !u.meets(testsAny(columns))
	case u.statement.Kind == query.Delete:
		return HardDelete, !u.meets(marker.excludesLive)
	}
	return "", false
}
