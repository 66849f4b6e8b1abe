package lostupdate

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// The columns that record when and by whom a row was changed or deleted. A table's prefix may come first.
var (
	changeStamps = []string{
		"updated", "updated_at", "updated_on", "updated_by", "updated_by_id", "updatedat", "update_time", "updated_time",
		"modified", "modified_at", "modified_on", "modified_by", "mtime",
	}
	deletionMarks  = []string{"deleted_at", "deleted", "deletedat"}
	deletionStamps = []string{"deleted_by", "deleted_by_id"}
)

func isNamed(column string, names []string) bool {
	column = strings.ToLower(column)
	return slices.ContainsFunc(names, func(name string) bool { return column == name || strings.HasSuffix(column, "_"+name) })
}

func (w write) advancesVersion(bound func(query.Placeholder) Binding) bool {
	value := w.statement.Assigned(w.target, w.Version)
	if value == nil || value.IsColumn(w.target, w.Version) {
		return false
	}
	isKnown := !value.Contains(func(part *query.Expr) bool { return part.Op == query.Unknown || part.Placeholder.Name == query.Hole })
	expected := w.equatedWith(w.Version)
	switch {
	case isKnown && slices.ContainsFunc(expected, value.Equal):
		return false // The version that was found is written back.
	case value.Op == query.Literal:
		return slices.ContainsFunc(expected, func(old *query.Expr) bool { return old.Op == query.Literal })
	case value.Op != query.Param || bound == nil:
		return true
	case slices.ContainsFunc(expected, func(old *query.Expr) bool { return old.Contains(value.Equal) }):
		return true // As in "SET version = :version WHERE version = :version - 1".
	}
	return bound(value.Placeholder) != Loaded
}

// harmlessness reports whether the assignments cannot undo another writer's work, and why.
func (w write) harmlessness() (relative, softDelete bool) {
	for _, set := range w.statement.Assignments(w.target) {
		switch {
		case query.SameName(set.Column, w.Deletion) && set.Column != "" || isNamed(set.Column, deletionMarks):
			if isUndelete(set.Value) {
				return false, false
			}
			softDelete = true
		case w.isRelative(set.Value, set.Column):
		case isNamed(set.Column, changeStamps), isNamed(set.Column, deletionStamps):
		case query.SameName(set.Column, w.Version) && len(w.statement.Set) > 1:
		default:
			return false, false
		}
	}
	return !softDelete, softDelete
}

func isUndelete(value *query.Expr) bool {
	truth, known := value.Truth(nil)
	return value.Op == query.Null || known && !truth
}

// isRelative reports whether a value is computed from the one that it replaces. A choice
// between a new value and the old one, as in COALESCE($1, name), is not.
func (w write) isRelative(value *query.Expr, column string) bool {
	switch {
	case value.Op == query.Call && slices.Contains([]string{"coalesce", "ifnull", "nullif", "if", "iif"}, value.Text), value.Op == query.Opaque:
		return slices.ContainsFunc(value.Args, func(arg *query.Expr) bool { return w.isRelative(arg, column) })
	case value.Op == query.Operator, value.Op == query.Call, value.Op == query.Not && value.Args[0].Op == query.Column:
		return value.Mentions(w.target, column)
	}
	return false
}
