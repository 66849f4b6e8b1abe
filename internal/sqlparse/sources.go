package sqlparse

import (
	"slices"

	"github.com/pgplex/pgparser/nodes"

	"github.com/platformlint/platformlint/internal/query"
)

var joinKinds = map[nodes.JoinType]query.Join{
	nodes.JOIN_LEFT:  query.Left,
	nodes.JOIN_RIGHT: query.Right,
	nodes.JOIN_FULL:  query.Full,
}

// source adds the tables of one item of a FROM clause to the current statement.
func (l *lowerer) source(node nodes.Node) {
	table := &query.Table{Role: query.Joined}
	switch node := node.(type) {
	case *nodes.JoinExpr:
		l.join(node)
		return
	case *nodes.RangeTableSample:
		l.source(node.Relation)
		return
	case *nodes.RangeVar:
		table = l.relation(node)
	case *nodes.RangeSubselect:
		table.Derived = l.statement(node.Subquery)
		if node.Alias != nil {
			table.Alias = node.Alias.Aliasname
			renameOutputs(table.Derived, node.Alias.Colnames)
		}
	case *nodes.RangeFunction:
		l.expr(node.Functions)
		if node.Alias != nil {
			table.Alias = node.Alias.Aliasname
		}
	}
	l.current.Tables = append(l.current.Tables, table)
}

func (l *lowerer) join(node *nodes.JoinExpr) {
	statement := l.current
	start := len(statement.Tables)
	l.source(node.Larg)
	middle := len(statement.Tables)
	l.source(node.Rarg)
	kind := joinKinds[node.Jointype]
	statement.Tables[middle].Join = kind

	var restricted []*query.Table
	switch kind {
	case query.Inner:
		restricted = statement.Tables[start:]
	case query.Left:
		restricted = statement.Tables[middle:]
	case query.Right:
		restricted = statement.Tables[start:middle]
	case query.Full:
	}
	if condition := l.expr(node.Quals); condition != nil {
		for _, table := range restricted {
			table.On = append(table.On, condition)
		}
	}
}

func (l *lowerer) relation(node *nodes.RangeVar) *query.Table {
	reference, ok := l.plain.table(node.Relname)
	if !ok {
		reference = tableReference{name: query.NewName(node.Schemaname, node.Relname), span: l.fallback}
	}
	table := &query.Table{Name: reference.name, Span: reference.span, Role: query.Joined}
	if node.Alias != nil {
		table.Alias = node.Alias.Aliasname
	}
	for _, cte := range slices.Backward(l.visible) {
		if !reference.qualified && cte.Name == table.Name.Table && table.Name.Known() {
			table.CTE = cte
			break
		}
	}
	return table
}
