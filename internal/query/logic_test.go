package query_test

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/query"
)

// formula is a random condition in which each atom occurs once.
type formula struct {
	root *query.Expr
	// filters says, for each atom in turn, whether it is the test of the wanted alias.
	filters []bool
}

func (f *formula) grow(t *rapid.T, depth int) *query.Expr {
	op := rapid.SampledFrom([]query.Op{query.Column, query.And, query.Or, query.Not}).Draw(t, "op")
	switch {
	case op == query.Column || depth == 0:
		alias := rapid.SampledFrom([]string{"u", "other"}).Draw(t, "alias")
		f.filters = append(f.filters, alias == "u")
		return &query.Expr{Op: query.Column, Qualifier: alias, Text: strconv.Itoa(len(f.filters) - 1)}
	case op == query.Not:
		return &query.Expr{Op: op, Args: []*query.Expr{f.grow(t, depth-1)}}
	}
	return &query.Expr{Op: op, Args: []*query.Expr{f.grow(t, depth-1), f.grow(t, depth-1)}}
}

func holds(e *query.Expr, truths uint) bool {
	switch e.Op {
	case query.And:
		return holds(e.Args[0], truths) && holds(e.Args[1], truths)
	case query.Or:
		return holds(e.Args[0], truths) || holds(e.Args[1], truths)
	case query.Not:
		return !holds(e.Args[0], truths)
	default:
		atom, _ := strconv.Atoi(e.Text)
		return truths>>atom&1 == 1
	}
}

// letsThrough tries every row for which all the filters are false.
func (f *formula) letsThrough() bool {
	var filters uint
	for atom, isFilter := range f.filters {
		if isFilter {
			filters |= 1 << atom
		}
	}
	for truths := range uint(1) << len(f.filters) {
		if holds(f.root, truths&^filters) {
			return true
		}
	}
	return false
}

func TestRequiresAgreesWithBruteForce(t *testing.T) {
	fixture.Seed(t, 2000)
	table := &query.Table{Alias: "u"}
	rapid.Check(t, func(t *rapid.T) {
		var f formula
		f.root = f.grow(t, 3)
		got := f.root.Requires(func(atom *query.Expr, negated bool) query.Guard {
			if table.Answers(atom.Qualifier) && !negated {
				return query.Required
			}
			return query.Open
		})
		if got == f.letsThrough() {
			t.Fatalf("Requires is %v, and so is the existence of a row that passes unfiltered", got)
		}
	})
}
