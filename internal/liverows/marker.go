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
		column, value := pinnedBy(live, liveNegated)
		truth, known := atom.Truth(func(part *query.Expr) *query.Expr {
			if part.IsColumn(table, column) {
				return value
			}
			return nil
		})
		if known && truth != negated {
			return false
		}
	}
	return true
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

// pinnedBy returns the one value that an atom leaves to a column. The value is nil if there are several.
func pinnedBy(atom *query.Expr, negated bool) (column string, value *query.Expr) {
	boolean := func(truth bool) *query.Expr { return &query.Expr{Op: query.Literal, Text: strconv.FormatBool(truth)} }
	switch {
	case atom.Op == query.Column:
		return atom.Text, boolean(!negated)
	case atom.Op == query.IsNull && !negated:
		return atom.Args[0].Text, &query.Expr{Op: query.Null}
	case atom.Op != query.Compare || atom.Args[1].Op != query.Literal || atom.Text != "=" && atom.Text != "<>":
		return "", nil
	case (atom.Text == "=") != negated:
		return atom.Args[0].Text, atom.Args[1]
	}
	if truth, err := strconv.ParseBool(atom.Args[1].Text); err == nil {
		return atom.Args[0].Text, boolean(!truth)
	}
	return "", nil
}
