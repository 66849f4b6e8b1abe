package liverows

import (
	"slices"

	"github.com/platformlint/platformlint/internal/query"
)

// demand reports whether an atom is the test that a table's rows must go through.
type demand func(table *query.Table, atom *query.Expr, negated bool) bool

// identityColumns single out a row in any table that has them.
var identityColumns = []string{"id", "uuid", "ctid", "rowid"}

// maxHops bounds how far a row's identity is followed through subqueries, which may be recursive.
const maxHops = 4

// testsAny accepts any test of the columns: whoever writes one has thought of deleted rows.
func testsAny(columns []string) demand {
	return func(table *query.Table, atom *query.Expr, _ bool) bool {
		return slices.ContainsFunc(columns, func(column string) bool { return atom.Mentions(table, column) })
	}
}

// meets reports whether the use's own statement satisfies the demand, or might through an unknown piece.
func (u use) meets(wanted demand) bool {
	return u.statement.MayFilter(u.table) || u.requires(wanted, 0)
}

func (u use) requires(wanted demand, hops int) bool {
	test := func(atom *query.Expr, negated bool) query.Guard {
		switch {
		case wanted(u.table, atom, negated):
			return query.Required
		case negated:
			return query.Open
		case atom.Op == query.Exists && u.testedWithin(atom.Query, wanted), hops < maxHops && u.picksFromTested(atom, wanted, hops):
			return query.Required
		case u.meansNoMatch(atom):
			return query.Switch
		}
		return query.Open
	}
	return u.statement.Requires(u.table, test) || u.statement.Having.Requires(test)
}

// meansNoMatch recognises "o.id IS NULL" after LEFT JOIN o, which no row of the table meets.
func (u use) meansNoMatch(atom *query.Expr) bool {
	return u.table.Join == query.Left && atom.Op == query.IsNull && atom.Args[0].Qualifier != "" && u.isIdentity(atom.Args[0])
}

func (u use) isIdentity(value *query.Expr) bool {
	return slices.ContainsFunc(identityColumns, func(column string) bool { return value.IsColumn(u.table, column) })
}

// testedWithin reports whether a correlated subquery tests the outer table's row.
func (u use) testedWithin(subquery *query.Statement, wanted demand) bool {
	if slices.ContainsFunc(subquery.Tables, func(inner *query.Table) bool { return inner.Answers(u.table.Label()) }) {
		return false
	}
	return subquery.Where.Requires(func(atom *query.Expr, negated bool) query.Guard {
		// A column without a qualifier may be the subquery's own.
		ambiguous := atom.Contains(func(part *query.Expr) bool { return part.Op == query.Column && part.Qualifier == "" })
		if !ambiguous && wanted(u.table, atom, negated) {
			return query.Required
		}
		return query.Open
	})
}

// picksFromTested recognises the batch idiom, "id IN (SELECT id FROM the same table WHERE test LIMIT n)",
// also by way of a derived table or CTE.
func (u use) picksFromTested(atom *query.Expr, wanted demand, hops int) bool {
	isEquality := atom.Op == query.In || atom.Op == query.Compare && atom.Text == "="
	if !isEquality || len(atom.Args) != 2 {
		return false
	}
	for i, own := range atom.Args {
		if other := atom.Args[1-i]; u.isIdentity(own) {
			origin, ok := originOf(u.statement, other, own.Text, 0)
			if ok && origin.statement != u.statement && origin.table.Name == u.table.Name && origin.requires(wanted, hops+1) {
				return true
			}
		}
	}
	return false
}

// originOf finds the use of a stored table whose column a value is.
func originOf(statement *query.Statement, value *query.Expr, column string, hops int) (use, bool) {
	if hops > maxHops {
		return use{}, false
	}
	if value.Op == query.Subquery && len(value.Query.Outputs) == 1 {
		return originOf(value.Query, value.Query.Outputs[0].Value, column, hops+1)
	}
	i := slices.IndexFunc(statement.Tables, func(table *query.Table) bool { return table.Answers(value.Qualifier) })
	if value.Op != query.Column || i < 0 {
		return use{}, false
	}
	table := statement.Tables[i]
	source := table.Source()
	if source == nil {
		return use{statement, table}, value.Text == "*" || query.SameName(value.Text, column)
	}
	for _, output := range source.Outputs {
		isStar := output.Value.Op == query.Column && output.Value.Text == "*"
		if query.SameName(output.Name, value.Text) || isStar && query.SameName(value.Text, column) {
			return originOf(source, output.Value, column, hops+1)
		}
	}
	return use{}, false
}
