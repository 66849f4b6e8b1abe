package lostupdate

import (
	"slices"

	"github.com/platformlint/platformlint/internal/query"
)

// fixesKey reports whether the condition gives one value to each column of some key.
func (w write) fixesKey() bool {
	keys := w.Keys
	if len(keys) == 0 {
		keys = [][]string{{"id"}}
	}
	return slices.ContainsFunc(keys, func(key []string) bool {
		return len(key) > 0 && !slices.ContainsFunc(key, func(column string) bool {
			return !slices.ContainsFunc(w.equatedWith(column), isOneValue)
		})
	})
}

// isOneValue rules out another table's column, which makes the update a join over many rows.
func isOneValue(value *query.Expr) bool {
	return !value.Contains(func(part *query.Expr) bool { return part.Op == query.Column })
}

// equatedWith returns the values that the condition insists a column is equal to.
func (w write) equatedWith(column string) []*query.Expr {
	var values []*query.Expr
	for _, condition := range w.statement.Conditions(w.target) {
		for _, atom := range condition.Conjuncts() {
			if atom.Op != query.Compare || atom.Text != "=" {
				continue
			}
			for i, side := range atom.Args {
				if withoutCaseChange(side).IsColumn(w.target, column) {
					values = append(values, atom.Args[1-i])
				}
			}
		}
	}
	return values
}

func withoutCaseChange(value *query.Expr) *query.Expr {
	if value.Op == query.Call && (value.Text == "lower" || value.Text == "upper") && len(value.Args) == 1 {
		return value.Args[0]
	}
	return value
}

func (w write) comparesVersion(singleRow bool) bool {
	return w.statement.Requires(w.target, func(atom *query.Expr, negated bool) query.Guard {
		if w.isVersionCheck(atom, negated, singleRow) {
			return query.Required
		}
		return query.Open
	})
}

// isVersionCheck accepts "version = expected", and "version < incoming" as replicas write it.
// A test such as "version > 0" or "version <> $1" expects nothing, nor does one that picks the rows of a backfill.
func (w write) isVersionCheck(atom *query.Expr, negated, singleRow bool) bool {
	if atom.Op != query.Compare && atom.Op != query.In || len(atom.Args) != 2 {
		return false
	}
	own, other := atom.Args[0], atom.Args[1]
	if !own.Mentions(w.target, w.Version) {
		own, other = other, own
	}
	switch {
	case !own.Mentions(w.target, w.Version), other.IsColumn(w.target, w.Version), other.Op == query.Literal && !singleRow:
		return false
	case atom.Op == query.In, atom.Text == "=":
		return !negated
	case atom.Text == "<>":
		return negated
	}
	return other.Op != query.Literal && singleRow
}
