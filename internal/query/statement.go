// Package query is the one description of a SQL statement that every rule reads,
// whether the statement was written as text or built by an ORM.
//
// Names are folded to lower case unless they were quoted. Offsets are bytes into the
// text that was parsed.
package query

import "slices"

// Kind says what a statement does.
type Kind int

// The kinds of statement.
const (
	Other Kind = iota // DDL, transaction control and the like
	Select
	Insert
	Update
	Delete
	Merge
)

// Span is a range of bytes in the parsed text.
type Span struct{ Start, End int }

// Statement is a whole statement, or a query nested in one.
type Statement struct {
	Kind Kind
	// Span is set for a whole statement only. It leaves out the closing semicolon.
	Span Span
	// Tables lists the rows' sources from left to right, after the target if there is one.
	Tables []*Table
	// Outputs is the select list, or the RETURNING list of a write.
	Outputs []Output
	// Where and Having are nil when absent. An unknown piece that could add to a
	// condition, or could be the whole clause, is an Unknown operand of it.
	Where, Having *Expr
	// Set holds the assignments of an update or an upsert.
	Set []Assignment

	// With holds the statement's own common table expressions.
	With []*CTE
	// Arms holds the operands of UNION, INTERSECT and EXCEPT. Such a statement has no Tables.
	Arms []*Statement
	// Subqueries holds the queries within expressions, and the one that feeds an insert.
	Subqueries []*Statement

	// ForUpdate is set by FOR UPDATE and FOR NO KEY UPDATE. Table.Locked says on what.
	ForUpdate bool
	// Upsert marks an insert that overwrites the row it conflicts with.
	Upsert bool
}

// CTE is a common table expression. Its body may be a write.
type CTE struct {
	Name string
	Body *Statement
}

// Output is an item of a select or RETURNING list.
type Output struct {
	// Name is what an outer query calls the item. It is empty for a star or an unnamed expression.
	Name  string
	Value *Expr
}

// Assignment is one item of a SET list.
type Assignment struct {
	// Qualifier is MySQL's "u" in "SET u.name = …".
	Qualifier string
	// Column is empty for an unknown piece, which may stand for any number of assignments.
	Column string
	Value  *Expr
}

// All returns the statement and every one nested in it, each once, outermost first.
func (s *Statement) All() []*Statement {
	all := []*Statement{s}
	for i := 0; i < len(all); i++ {
		next := all[i]
		for _, cte := range next.With {
			all = append(all, cte.Body)
		}
		for _, table := range next.Tables {
			if table.Derived != nil {
				all = append(all, table.Derived)
			}
		}
		all = append(append(all, next.Arms...), next.Subqueries...)
	}
	return all
}

// Assigned returns the value that the statement gives to a column of table, or nil.
func (s *Statement) Assigned(table *Table, column string) *Expr {
	for _, set := range s.Assignments(table) {
		if SameName(set.Column, column) {
			return set.Value
		}
	}
	return nil
}

// Assignments returns the items of the SET list that may belong to table.
func (s *Statement) Assignments(table *Table) []Assignment {
	return slices.DeleteFunc(slices.Clone(s.Set), func(set Assignment) bool { return !table.Answers(set.Qualifier) })
}

// HasUnknownAssignment reports whether a piece of the SET list is unknown.
func (s *Statement) HasUnknownAssignment() bool {
	return slices.ContainsFunc(s.Set, func(set Assignment) bool { return set.Column == "" })
}
