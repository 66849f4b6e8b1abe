package liverows

import (
	"slices"
	"strconv"

	"github.com/platformlint/platformlint/internal/query"
)

// columns returns the marker's column and any other that its live condition tests.
func (m Marker) columns() []string {
	columns := []string{m.Column}
	m.Live.Contains(func(part *query.Expr) bool {
		if part.Op == query.Column && !slices.Contains(columns, part.Text) {
			columns = append(columns, part.Text)
		}
		return false
	})
	return columns
}

// excludesLive accepts a test of the marker unless live rows are known to pass it.
func (m Marker) excludesLive(table *query.Table, atom *query.Expr, negated bool) bool {
	if !testsAny(m.columns())(table, atom, negated) {
		return false
	}
	for _, condition := range m.liveConditions() {
		live, liveNegated := withoutNot(condition)
		if live.Equal(atom) {
			return negated != liveNegated
		}
		if admits(atom, negated, pinnedBy(live, liveNegated)) || admits(live, liveNegated, pinnedBy(atom, negated)) {
			return false
		}
	}
	return true
}

// admits reports whether a row with one of the pinned values is known to pass an atom.
func admits(atom *query.Expr, negated bool, pinned pin) bool {
	return slices.ContainsFunc(pinned.values, func(value *query.Expr) bool {
		truth, known := atom.Truth(func(column *query.Expr) *query.Expr {
			if query.SameName(column.Text, pinned.column) && (value.Op == query.Literal || value.Op == query.Null) {
				return value
			}
			return nil
		})
		return known && truth != negated
	})
}

// liveConditions returns the simple conditions that live rows may meet.
func (m Marker) liveConditions() []*query.Expr {
	switch {
	case m.Live == nil:
		return []*query.Expr{{Op: query.IsNull, Args: []*query.Expr{{Op: query.Column, Text: m.Column}}}}
	case m.Live.Op == query.Or:
		return m.Live.Args
	}
	return m.Live.Conjuncts()
}

func withoutNot(condition *query.Expr) (atom *query.Expr, negated bool) {
	for condition.Op == query.Not {
		condition, negated = condition.Args[0], !negated
	}
	return condition, negated
}

// pin is a column with the values that a condition leaves to it.
type pin struct {
	column string
	values []*query.Expr
}

// pinnedBy returns the values that an atom leaves to a column, or none if they cannot be listed.
func pinnedBy(atom *query.Expr, negated bool) pin {
	boolean := func(truth bool) []*query.Expr {
		return []*query.Expr{{Op: query.Literal, Text: strconv.FormatBool(truth)}}
	}
	isEquality := atom.Op == query.In || atom.Op == query.Compare && atom.Text == "="
	isInequality := atom.Op == query.Compare && atom.Text == "<>"
	switch {
	case atom.Op == query.Column:
		return pin{atom.Text, boolean(!negated)}
	case atom.Op == query.IsNull && !negated:
		return pin{atom.Args[0].Text, []*query.Expr{{Op: query.Null}}}
	case isEquality && !negated, isInequality && negated:
		return pin{atom.Args[0].Text, atom.Args[1:]}
	case atom.Op == query.Compare && (isEquality || isInequality):
		if truth, err := strconv.ParseBool(atom.Args[1].Text); err == nil {
			return pin{atom.Args[0].Text, boolean(!truth)}
		}
	}
	return pin{}
}
