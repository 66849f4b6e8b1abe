package query

import "slices"

// Guard says how far a condition insists on some test of a row.
type Guard int

// The degrees to which a condition insists on a test.
const (
	// Open lets a row through without the test.
	Open Guard = iota
	// Switch says nothing about the row, as with "$2". As an alternative to the test, it
	// is a way to turn the test off on purpose.
	Switch
	// Required lets no row through without the test, unless a switch says so.
	Required
)

// Test classifies an atom, which is a condition other than And, Or and Not. When negated
// is set, the atom must be false for a row to pass.
type Test func(atom *Expr, negated bool) Guard

// Requires reports whether every row that meets the condition has been through the test.
// A nil condition requires nothing.
func (e *Expr) Requires(test Test) bool { return e != nil && e.guard(test, false) == Required }

func (e *Expr) guard(test Test, negated bool) Guard {
	switch e.Op {
	case Not:
		return e.Args[0].guard(test, !negated)
	case And, Or:
		var seen [Required + 1]bool
		for _, arg := range e.Args {
			seen[arg.guard(test, negated)] = true
		}
		isConjunction := (e.Op == And) != negated
		switch {
		case seen[Required] && (isConjunction || !seen[Open]):
			return Required
		case seen[Open]:
			return Open
		}
		return Switch
	default:
		if guard := test(e, negated); guard != Open || !e.isSwitch(negated) {
			return guard
		}
		return Switch
	}
}

// isSwitch reports whether an atom is up to the caller alone, or lets no row through at all.
func (e *Expr) isSwitch(negated bool) bool {
	if e.ReadsRows() {
		return false
	}
	if truth, known := e.Truth(nil); known {
		return truth == negated
	}
	return true
}

// Conjuncts returns the conditions that must all hold for e to hold.
func (e *Expr) Conjuncts() []*Expr {
	if e == nil {
		return nil
	}
	if e.Op != And {
		return []*Expr{e}
	}
	var all []*Expr
	for _, arg := range e.Args {
		all = append(all, arg.Conjuncts()...)
	}
	return all
}

// Conditions returns the conditions that each row of the table must meet: WHERE, and the
// join conditions that restrict it.
func (s *Statement) Conditions(table *Table) []*Expr {
	if s.Where == nil {
		return table.On
	}
	return append([]*Expr{s.Where}, table.On...)
}

// Requires reports whether every row that the statement takes from the table has been through the test.
func (s *Statement) Requires(table *Table, test Test) bool {
	return slices.ContainsFunc(s.Conditions(table), func(condition *Expr) bool { return condition.Requires(test) })
}

// MayFilter reports whether an unknown piece stands where a condition on the table could be.
// One that is only a value, as in "id IN (…)", does not count.
func (s *Statement) MayFilter(table *Table) bool {
	return slices.ContainsFunc(s.Conditions(table), func(condition *Expr) bool { return condition.mayTest(table) })
}

func (e *Expr) mayTest(table *Table) bool {
	switch e.Op {
	case And, Or, Not:
		return slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.mayTest(table) })
	case IsNull, Compare, In, Operator, Opaque:
		// A piece at the start of a predicate may be the column, or hold whole conditions before it.
		return len(e.Args) > 0 && e.Args[0].mayTest(table)
	default:
		return e.IsUnknownColumn() && table.Answers(e.Qualifier)
	}
}
