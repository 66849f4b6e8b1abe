package render

import (
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// squirrelChain is the state of a squirrel builder, which brackets nothing by itself.
type squirrelChain struct {
	*renderer
	kind                                                sqlapi.Op
	table, from, feed                                   text
	prefix, columns, joins, where, having, sets, suffix []text
}

var squirrelJoins = map[sqlapi.Op]string{
	sqlapi.InnerJoin: "JOIN ", sqlapi.LeftJoin: "LEFT JOIN ", sqlapi.RightJoin: "RIGHT JOIN ", sqlapi.CrossJoin: "CROSS JOIN ",
}

func (r *renderer) squirrel(steps []*term.Term) text {
	s := &squirrelChain{renderer: r}
	for _, step := range steps {
		s.add(step.Op, r.args(step))
	}
	return joined(append(append(s.prefix, s.body()), s.suffix...), " ")
}

func (s *squirrelChain) add(op sqlapi.Op, args []*term.Term) {
	switch op {
	case sqlapi.NewSelect:
		s.start(args)
	case sqlapi.NewInsert, sqlapi.NewUpdate, sqlapi.NewDelete:
		s.kind, s.table = op, s.fragment(args)
	case sqlapi.Tables:
		s.table = s.fragment(args)
	case sqlapi.TableExpr:
		s.from = s.fragment(args)
	case sqlapi.FromSelect:
		s.from = concat(s.value(args[0]), plain(" AS "), s.fragment(args[1:]))
	case sqlapi.Columns:
		s.columns = append(s.columns, s.selectList(args)...)
	case sqlapi.ColumnExpr:
		s.columns = append(s.columns, s.predicate(args))
	case sqlapi.Join, sqlapi.InnerJoin, sqlapi.LeftJoin, sqlapi.RightJoin, sqlapi.CrossJoin:
		s.joins = append(s.joins, concat(plain(squirrelJoins[op]), s.predicate(args)))
	case sqlapi.Where:
		s.where = append(s.where, s.predicate(args))
	case sqlapi.Opaque:
		s.where = append(s.where, hole)
	case sqlapi.Having:
		s.having = append(s.having, s.predicate(args))
	case sqlapi.Set:
		s.sets = append(s.sets, concat(s.text(args[0]), plain(" = "), s.value(args[len(args)-1])))
	case sqlapi.SetMap:
		s.sets = append(s.sets, s.assignments(args[0], func(column text) text { return column })...)
	case sqlapi.Prefix:
		s.prefix = append(s.prefix, s.predicate(args))
	case sqlapi.Suffix:
		s.suffix = append(s.suffix, s.predicate(args))
	}
}

// start handles Select, which also names the method that feeds an insert.
func (s *squirrelChain) start(args []*term.Term) {
	if s.kind == sqlapi.NewInsert {
		s.feed = s.fragment(args)
		return
	}
	s.kind, s.columns = sqlapi.NewSelect, s.selectList(args)
}

// predicate renders a string with arguments, a map or a Sqlizer.
func (s *squirrelChain) predicate(args []*term.Term) text {
	first := s.resolve(args[0])
	if first.Form == sqlapi.Alias {
		return s.value(first)
	}
	if first.Form.IsClause() || first.Kind == term.Record {
		return s.condition(first)
	}
	return s.fragment(args)
}

func (s *squirrelChain) body() text {
	where := clause("WHERE", joined(s.where, " AND "))
	switch s.kind {
	case sqlapi.NewSelect:
		return concat(plain("SELECT "), joined(s.columns, ", ").orElse(plain("*")), clause("FROM", s.from),
			plain(" "), joined(s.joins, " "), where, clause("HAVING", joined(s.having, " AND ")))
	case sqlapi.NewInsert:
		return concat(plain("INSERT INTO "), s.table.orElse(hole), plain(" "), s.feed.orElse(plain("VALUES (?)")))
	case sqlapi.NewUpdate:
		return concat(plain("UPDATE "), s.table.orElse(hole), clause("SET", joined(s.sets, ", ").orElse(hole)), clause("FROM", s.from), where)
	case sqlapi.NewDelete:
		return concat(plain("DELETE FROM "), s.from.orElse(s.table), where)
	}
	return hole
}
