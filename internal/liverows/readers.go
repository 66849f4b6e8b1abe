package liverows

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// readers follows a table's rows outward, from a derived table or CTE to the queries that read it.
type readers struct {
	uses map[*query.Statement][]use
	// unions gives the set operation of which a statement is an arm.
	unions map[*query.Statement]*query.Statement
}

type step struct {
	table   *query.Table
	columns string
}

func newReaders(all []*query.Statement) readers {
	r := readers{
		uses:   make(map[*query.Statement][]use),
		unions: make(map[*query.Statement]*query.Statement),
	}
	for _, statement := range all {
		for _, table := range statement.Tables {
			if source := table.Source(); source != nil {
				r.uses[source] = append(r.uses[source], use{statement, table})
			}
		}
		for _, arm := range statement.Arms {
			r.unions[arm] = statement
		}
	}
	for source, uses := range r.uses {
		// A recursive CTE's use of itself only feeds the rows that the others read.
		inside := source.All()
		r.uses[source] = slices.DeleteFunc(uses, func(u use) bool { return slices.Contains(inside, u.statement) })
	}
	return r
}

// filter reports whether the columns are tested in the use's own statement, or else by all who read its rows.
// A step that was visited is in progress or has succeeded, since a failed one ends the search.
func (r readers) filter(u use, columns []string, visited map[step]bool) bool {
	here := step{u.table, strings.Join(columns, ",")}
	if visited[here] || u.meets(testsAny(columns)) {
		return true
	}
	visited[here] = true
	if u.statement.Kind != query.Select {
		return false // The write has happened, whatever is made of the rows that it returns.
	}
	whole := u.statement
	for r.unions[whole] != nil {
		whole = r.unions[whole]
	}
	exported := exportedNames(u, columns, whole)
	return len(exported) > 0 && len(r.uses[whole]) > 0 &&
		!slices.ContainsFunc(r.uses[whole], func(reader use) bool { return !r.filter(reader, exported, visited) })
}

// exportedNames returns the names under which those who read whole see the columns.
func exportedNames(u use, columns []string, whole *query.Statement) []string {
	first := whole // The first arm of a union names its columns.
	for len(first.Arms) > 0 {
		first = first.Arms[0]
	}
	var names []string
	for i, output := range u.statement.Outputs {
		switch {
		case output.Value.IsColumn(u.table, "*"), output.Value.IsUnknownColumn():
			names = append(names, columns...)
		case !testsAny(columns)(u.table, output.Value, false):
		case i < len(first.Outputs) && first.Outputs[i].Name != "":
			names = append(names, first.Outputs[i].Name)
		case output.Name != "":
			names = append(names, output.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
