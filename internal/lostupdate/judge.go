// Package lostupdate decides whether the updates in a statement guard against concurrent writers.
package lostupdate

import "github.com/platformlint/platformlint/internal/query"

// Table is what must be known of a versioned table.
type Table struct {
	// Version is the version column.
	Version string
	// Keys lists the primary key and the unique keys. With none, "id" is taken for the key.
	Keys [][]string
	// Deletion is the column that marks deletion. It is deleted_at by default.
	Deletion string
}

// Binding is what the caller knows of the value that is bound to a placeholder.
type Binding int

// What a bound value may be.
const (
	Untraced Binding = iota // nothing is known
	Loaded                  // the version as it was loaded, never advanced in memory
)

// Facts answers questions about the world outside the statement.
type Facts struct {
	// Table describes a table, if it is versioned.
	Table func(query.Name) (Table, bool)
	// Bound describes the value that is assigned to the version. It may be nil.
	Bound func(query.Placeholder) Binding
}

// Update is the verdict on an update of a versioned table.
type Update struct {
	Statement *query.Statement
	Table     *query.Table
	Version   string

	// SingleRow says that the condition fixes a whole key.
	SingleRow bool
	// Compares says that the condition holds the version against an expected one.
	Compares bool
	// Advances says that the version is given a new value, in SQL or in memory.
	Advances bool
	// Relative says that every value is computed from the one that it replaces, bookkeeping aside.
	Relative bool
	// SoftDelete says that only the deletion mark is written, bookkeeping aside.
	SoftDelete bool
	// Doubtful says that unknown pieces could supply all that is missing.
	Doubtful bool
}

// Guarded reports whether a conflict leaves the row alone, so that the count of affected rows matters.
func (u Update) Guarded() bool { return u.Compares && u.Advances }

// Unchecked reports whether the update can overwrite another writer's, unless the row was locked beforehand.
func (u Update) Unchecked() bool {
	return u.SingleRow && !u.Guarded() && !u.Relative && !u.SoftDelete && !u.Doubtful
}

// Judge returns a verdict for each update of a versioned table in a statement and all that it nests.
func Judge(statement *query.Statement, facts Facts) []Update {
	var updates []Update
	for _, nested := range statement.All() {
		for _, target := range nested.Tables {
			if nested.Kind != query.Update || target.Role != query.Target || !target.Stored() {
				continue
			}
			if table, ok := facts.Table(target.Name); ok {
				updates = append(updates, write{nested, target, table}.judge(facts.Bound))
			}
		}
	}
	return updates
}

// write is an update's work on one versioned table.
type write struct {
	statement *query.Statement
	target    *query.Table
	Table
}

func (w write) judge(bound func(query.Placeholder) Binding) Update {
	update := Update{
		Statement: w.statement,
		Table:     w.target,
		Version:   w.Version,
		SingleRow: w.fixesKey(),
		Advances:  w.advancesVersion(bound),
	}
	update.Compares = w.comparesVersion(update.SingleRow)
	update.Relative, update.SoftDelete = w.harmlessness()
	update.Doubtful = !update.Guarded() &&
		(update.Compares || w.statement.MayFilter(w.target)) &&
		(update.Advances || w.statement.HasUnknownAssignment())
	return update
}

// Locked returns the tables whose rows a statement locks with FOR UPDATE.
func Locked(statement *query.Statement) []query.Name {
	var names []query.Name
	for _, nested := range statement.All() {
		for _, table := range nested.Tables {
			switch {
			case table.Locked && table.Stored():
				names = append(names, table.Name)
			case table.Locked && table.Derived != nil:
				for _, inner := range table.Derived.Tables {
					if inner.Stored() {
						names = append(names, inner.Name)
					}
				}
			}
		}
	}
	return names
}
