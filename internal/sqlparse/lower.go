package sqlparse

import (
	"slices"
	"strings"

	"github.com/pgplex/pgparser/nodes"

	"github.com/platformlint/platformlint/internal/query"
)

// lowerer turns the grammar's tree into the query model.
type lowerer struct {
	plain *plainSQL
	// fallback is the place given to a table whose name the normalizer did not notice.
	fallback query.Span
	// visible holds the common table expressions in scope, innermost last.
	visible []*query.CTE
	// current is the statement that owns the subqueries being met.
	current *query.Statement
}

func (l *lowerer) statement(node nodes.Node) *query.Statement {
	outer, scope := l.current, len(l.visible)
	statement := &query.Statement{}
	l.current = statement
	switch node := node.(type) {
	case *nodes.SelectStmt:
		l.selectStatement(node)
	case *nodes.InsertStmt:
		l.insert(node)
	case *nodes.UpdateStmt:
		l.write(query.Update, node.WithClause, node.Relation, node.FromClause, node.ReturningList)
		l.assignments(node.TargetList)
		statement.Where = l.expr(node.WhereClause)
		l.resolveTargets(node.Relation)
	case *nodes.DeleteStmt:
		l.write(query.Delete, node.WithClause, node.Relation, node.UsingClause, node.ReturningList)
		statement.Where = l.expr(node.WhereClause)
		l.resolveTargets(node.Relation)
	case *nodes.MergeStmt:
		l.write(query.Merge, node.WithClause, node.Relation, &nodes.List{Items: []nodes.Node{node.SourceRelation}}, node.ReturningList)
		statement.Where = l.expr(node.JoinCondition)
		l.expr(node.MergeWhenClauses)
	}
	l.current, l.visible = outer, l.visible[:scope]
	return statement
}

func (l *lowerer) selectStatement(node *nodes.SelectStmt) {
	statement := l.current
	statement.Kind = query.Select
	l.with(node.WithClause)
	if node.Op != nodes.SETOP_NONE {
		l.arms(node)
	}
	for _, source := range items(node.FromClause) {
		l.source(source)
	}
	if len(statement.Tables) > 0 {
		statement.Tables[0].Role = query.From
	}
	l.outputs(node.TargetList)
	statement.Where, statement.Having = l.expr(node.WhereClause), l.expr(node.HavingClause)
	// These matter only for their subqueries.
	for _, clause := range []nodes.Node{node.DistinctClause, node.ValuesLists, node.GroupClause, node.SortClause, node.LimitCount, node.LimitOffset} {
		l.expr(clause)
	}
	for _, clause := range items(node.LockingClause) {
		if clause, ok := clause.(*nodes.LockingClause); ok {
			l.lock(clause)
		}
	}
}

// arms flattens a chain of set operations.
func (l *lowerer) arms(node *nodes.SelectStmt) {
	for _, side := range []*nodes.SelectStmt{node.Larg, node.Rarg} {
		if side.Op != nodes.SETOP_NONE && side.WithClause == nil {
			l.arms(side)
		} else {
			l.current.Arms = append(l.current.Arms, l.statement(side))
		}
	}
}

func (l *lowerer) lock(clause *nodes.LockingClause) {
	statement := l.current
	if clause.Strength != int(nodes.LCS_FORUPDATE) && clause.Strength != int(nodes.LCS_FORNOKEYUPDATE) {
		return
	}
	statement.ForUpdate = true
	for _, table := range statement.Tables {
		named := slices.ContainsFunc(items(clause.LockedRels), func(item nodes.Node) bool {
			if relation, ok := item.(*nodes.RangeVar); ok {
				return table.Answers(relation.Relname)
			}
			return table.Answers(lastName(item))
		})
		table.Locked = table.Locked || named || clause.LockedRels.Len() == 0
	}
}

func (l *lowerer) insert(node *nodes.InsertStmt) {
	statement := l.current
	l.write(query.Insert, node.WithClause, node.Relation, nil, node.ReturningList)
	if rows, ok := node.SelectStmt.(*nodes.SelectStmt); ok && rows != nil {
		if rows.ValuesLists != nil {
			l.expr(rows.ValuesLists)
		} else {
			l.subquery(rows)
		}
	}
	if conflict := node.OnConflictClause; conflict != nil {
		statement.Upsert = conflict.TargetList.Len() > 0
		l.assignments(conflict.TargetList)
		statement.Where = l.expr(conflict.WhereClause)
	}
}

// write lowers what all writes have in common.
func (l *lowerer) write(kind query.Kind, with *nodes.WithClause, relation *nodes.RangeVar, sources, returning *nodes.List) {
	l.current.Kind = kind
	l.with(with)
	target := l.relation(relation)
	target.Role, target.CTE = query.Target, nil
	l.current.Tables = []*query.Table{target}
	for _, source := range items(sources) {
		l.source(source)
	}
	l.outputs(returning)
}

// resolveTargets marks the real targets of MySQL's multi-table writes, which are among the sources.
func (l *lowerer) resolveTargets(relation *nodes.RangeVar) {
	statement := l.current
	reference, _ := l.plain.table(relation.Relname)
	labels, sources := reference.targets, statement.Tables[1:]
	switch {
	case !reference.standIn:
		labels = []string{statement.Tables[0].Label()} // DELETE FROM a USING a JOIN b
		if !statement.Tables[0].Stored() || !slices.ContainsFunc(sources, func(t *query.Table) bool { return t.Label() == labels[0] }) {
			return
		}
	case statement.Kind == query.Update:
		for i, set := range statement.Set {
			if set.Qualifier == "" {
				statement.Set[i].Qualifier = sources[0].Label()
			}
			labels = append(labels, statement.Set[i].Qualifier)
		}
	}
	var others []*query.Table
	statement.Tables = nil
	for _, table := range sources {
		if slices.ContainsFunc(labels, func(label string) bool { return query.SameName(label, table.Label()) }) {
			table.Role = query.Target
			statement.Tables = append(statement.Tables, table)
		} else {
			others = append(others, table)
		}
	}
	statement.Tables = append(statement.Tables, others...)
}

func (l *lowerer) with(clause *nodes.WithClause) {
	if clause == nil {
		return
	}
	var definitions []*nodes.CommonTableExpr
	for _, item := range items(clause.Ctes) {
		if definition, ok := item.(*nodes.CommonTableExpr); ok {
			definitions = append(definitions, definition)
			l.current.With = append(l.current.With, &query.CTE{Name: definition.Ctename})
		}
	}
	if clause.Recursive {
		l.visible = append(l.visible, l.current.With...)
	}
	for i, cte := range l.current.With {
		cte.Body = l.statement(definitions[i].Ctequery)
		renameOutputs(cte.Body, definitions[i].Aliascolnames)
		l.visible = append(l.visible, cte)
	}
}

func (l *lowerer) outputs(list *nodes.List) {
	for _, item := range items(list) {
		target, ok := item.(*nodes.ResTarget)
		if !ok {
			continue
		}
		output := query.Output{Name: target.Name, Value: l.value(target.Val)}
		if output.Name == "" && output.Value.Op == query.Column && output.Value.Text != "*" {
			output.Name = output.Value.Text
		}
		l.current.Outputs = append(l.current.Outputs, output)
	}
}

// renameOutputs applies a list of column aliases.
func renameOutputs(statement *query.Statement, names *nodes.List) {
	for len(statement.Arms) > 0 {
		statement = statement.Arms[0]
	}
	for i, name := range items(names) {
		if i < len(statement.Outputs) && statement.Outputs[i].Name != "" {
			statement.Outputs[i].Name = lastName(name)
		}
	}
}

func (l *lowerer) assignments(list *nodes.List) {
	statement := l.current
	var row *query.Expr // the value of (a, b) = …, lowered once
	for _, item := range items(list) {
		target, ok := item.(*nodes.ResTarget)
		if !ok {
			continue
		}
		set := query.Assignment{Column: target.Name}
		if field := lastName(target.Indirection); field != "" && slices.ContainsFunc(statement.Tables, func(t *query.Table) bool { return t.Answers(target.Name) }) {
			set.Qualifier, set.Column = target.Name, field
		}
		if strings.Contains(set.Column, Hole) {
			set.Column = ""
		}
		if multiple, ok := target.Val.(*nodes.MultiAssignRef); ok {
			if multiple.Colno == 1 {
				row = l.value(multiple.Source)
			}
			set.Value = row
			if isRow(multiple.Source) && len(row.Args) == multiple.Ncolumns {
				set.Value = row.Args[multiple.Colno-1]
			}
		} else {
			set.Value = l.value(target.Val)
		}
		statement.Set = append(statement.Set, set)
	}
}

func items(list *nodes.List) []nodes.Node {
	if list == nil {
		return nil
	}
	return list.Items
}

// lastName returns a name, or the last part of a qualified one.
func lastName(node nodes.Node) string {
	switch node := node.(type) {
	case *nodes.String:
		return node.Str
	case *nodes.A_Star:
		return "*"
	case *nodes.List:
		if node.Len() > 0 {
			return lastName(node.Items[node.Len()-1])
		}
	}
	return ""
}
