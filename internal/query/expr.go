package query

import (
	"slices"
	"strings"
)

// Op says what an expression is.
type Op int

// The kinds of expression.
const (
	Opaque   Op = iota // any other construct, over Args
	Unknown            // a piece that is only known at run time
	Column             // Qualifier.Text, where Text is "*" for a star
	Param              // a placeholder
	Literal            // Text is a number, "true", "false" or a string's content
	Null               // the constant
	And                // of Args
	Or                 // of Args
	Not                // of Args[0]
	IsNull             // Args[0] IS NULL; IS NOT NULL is Not of this
	Compare            // Args[0] Text Args[1], where Text is =, <>, <, <=, > or >=
	In                 // Args[0] is among Args[1:]; "= ANY (…)" too
	Operator           // any other operator Text, such as + or ||, over Args
	Call               // the function Text of Args
	Exists             // of Query
	Subquery           // the value or values of Query
)

// Expr is a value or a condition. Brackets and casts leave no trace, and IS TRUE and
// IS DISTINCT FROM are comparisons.
type Expr struct {
	Op        Op
	Text      string
	Qualifier string
	Args      []*Expr
	Query     *Statement
	// Placeholder is set for a Param.
	Placeholder Placeholder
}

// Placeholder identifies a bound parameter.
type Placeholder struct {
	// Name is set for :name, @name, ?name and sqlc.arg(name).
	Name string
	// Index is the argument's position from 0, or -1 for a named one: $1 and bun's ?0
	// are 0, and each bare ? is counted from the start of its statement.
	Index int
	Span  Span
}

// Same reports whether two placeholders take the same value.
func (p Placeholder) Same(q Placeholder) bool { return p.Name == q.Name && p.Index == q.Index }

// Contains reports whether match holds for the expression or any part of it outside
// its subqueries. A nil expression contains nothing.
func (e *Expr) Contains(match func(*Expr) bool) bool {
	return e != nil && (match(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Contains(match) }))
}

// IsColumn reports whether the expression may be the named column of table.
func (e *Expr) IsColumn(table *Table, column string) bool {
	return e.Op == Column && SameName(e.Text, column) && table.Answers(e.Qualifier)
}

// Mentions reports whether the expression uses the named column of table.
func (e *Expr) Mentions(table *Table, column string) bool {
	return e.Contains(func(part *Expr) bool { return part.IsColumn(table, column) })
}

// IsUnknownColumn reports whether the expression is an unknown piece, or a column with one in its name.
func (e *Expr) IsUnknownColumn() bool {
	return e.Op == Unknown || e.Op == Column && strings.Contains(e.Text, Hole)
}

// ReadsRows reports whether the expression's value depends on a column or a subquery.
func (e *Expr) ReadsRows() bool {
	return e.Contains(func(part *Expr) bool { return part.Op == Column || part.Query != nil })
}
