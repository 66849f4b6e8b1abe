package render

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// bunChain is the state of one of bun's queries.
type bunChain struct {
	*renderer
	builder sqlapi.Builder
	kind    sqlapi.Op
	model   *Model
	// values is a model that is a map.
	values                            *term.Term
	opaque, unscoped, force, omitZero bool
	wherePK                           bool
	raw, modelTable, lock             text
	where                             bunConditions
	joins                             []bunJoin
	with, tables, columns, having     []text
	sets, unions, relations           []text
	named, omitted, keyColumns        []string
	overrides                         map[string]text
}

type bunJoin struct {
	head text
	on   bunConditions
}

// bunConditions is a run of conditions, each in brackets, with nothing to bind AND and OR but precedence.
type bunConditions struct {
	text  text
	hasOr bool
}

func (c *bunConditions) add(or bool, condition text) {
	if condition.blank() {
		return
	}
	separator := " AND "
	if or {
		separator, c.hasOr = " OR ", true
	}
	c.text = joined([]text{c.text, bracketed(condition)}, separator)
}

func (r *renderer) bun(steps []*term.Term, builder sqlapi.Builder) text {
	b := r.bunChain(steps, builder)
	return b.expandNames(concat(clause("WITH", joined(b.with, ", ")), plain(" "), b.body()))
}

func (r *renderer) bunChain(steps []*term.Term, builder sqlapi.Builder) *bunChain {
	b := &bunChain{renderer: r, builder: builder, overrides: map[string]text{}}
	for _, step := range steps {
		args := r.args(step)
		b.addSource(step.Op, args)
		b.addCondition(step.Op, args)
		b.addColumns(step.Op, args)
	}
	return b
}

func (b *bunChain) addSource(op sqlapi.Op, args []*term.Term) {
	switch op {
	case sqlapi.NewSelect, sqlapi.NewInsert, sqlapi.NewUpdate, sqlapi.NewDelete:
		b.kind = op
	case sqlapi.Raw:
		b.kind, b.raw = op, b.fragment(args)
	case sqlapi.Model:
		model, unknown := b.renderer.model(args[0], entity.Bun)
		b.model, b.values, b.opaque = model, args[0], b.opaque || unknown
	case sqlapi.Tables:
		for _, table := range b.texts(args) {
			b.tables = append(b.tables, table.quoted())
		}
	case sqlapi.TableExpr:
		b.tables = append(b.tables, b.fragment(args))
	case sqlapi.ModelTable:
		b.modelTable = b.fragment(args)
	case sqlapi.Join:
		b.joins = append(b.joins, bunJoin{head: b.fragment(args)})
	case sqlapi.Relation:
		// A function may restrict the relation, and is not followed.
		if len(args) == 1 {
			b.relations = append(b.relations, b.text(args[0]))
		}
	case sqlapi.With:
		b.with = append(b.with, concat(b.text(args[0]).quoted(), plain(" AS "), b.subquery(args[1])))
	case sqlapi.Union:
		b.unions = append(b.unions, b.subquery(args[0]))
	case sqlapi.Lock:
		b.lock = b.fragment(args)
	}
}

func (b *bunChain) subquery(t *term.Term) text {
	if t = b.resolve(t); t.Kind == term.Chain {
		if sql := b.text(t); strings.TrimSpace(sql.String()) != hole.String() {
			return bracketed(sql)
		}
	}
	return plain("(SELECT 1)")
}

func (b *bunChain) addCondition(op sqlapi.Op, args []*term.Term) {
	switch op {
	case sqlapi.Where, sqlapi.WhereOr:
		b.where.add(op == sqlapi.WhereOr, b.fragment(args))
	case sqlapi.WhereGroup:
		group := b.bunChain(b.scopes(args[1:]), b.builder)
		b.opaque = b.opaque || group.opaque
		b.where.add(strings.Contains(strings.ToUpper(b.text(args[0]).String()), "OR"), group.where.text)
	case sqlapi.WherePK:
		b.wherePK, b.keyColumns = true, b.names(args)
	case sqlapi.JoinOn, sqlapi.JoinOnOr:
		if len(b.joins) > 0 {
			b.joins[len(b.joins)-1].on.add(op == sqlapi.JoinOnOr, b.fragment(args))
		}
	case sqlapi.Having:
		b.having = append(b.having, bracketed(b.fragment(args)))
	case sqlapi.Unscoped:
		b.unscoped = true
	case sqlapi.ForceDelete:
		b.force = true
	case sqlapi.Opaque:
		b.opaque = true
	}
}

func (b *bunChain) addColumns(op sqlapi.Op, args []*term.Term) {
	switch op {
	case sqlapi.Columns:
		b.named = append(b.named, b.names(args)...)
	case sqlapi.ColumnExpr:
		b.columns = append(b.columns, b.fragment(args))
	case sqlapi.Omit:
		b.omitted = append(b.omitted, b.names(args)...)
	case sqlapi.OmitZero:
		b.omitZero = true
	case sqlapi.Set:
		b.sets = append(b.sets, b.fragment(args))
	case sqlapi.SetColumn:
		b.sets = append(b.sets, concat(b.text(args[0]), plain(" = "), b.fragment(args[1:])))
	case sqlapi.Value:
		b.overrides[b.text(args[0]).String()] = b.fragment(args[1:])
	}
}

func (b *bunChain) alias() string {
	if b.model == nil {
		return hole.String()
	}
	return quote(b.model.Mapping.Alias)
}

// expandNames fills in the placeholders that stand for parts of the model.
func (b *bunChain) expandNames(sql text) text {
	return sql.expand("?", func(_, rest string) (int, text) {
		name := placeholderName(rest)
		switch {
		case name == "TableAlias":
			return 1 + len(name), plain(b.alias())
		case name == "TableName" && b.model != nil:
			return 1 + len(name), b.model.table().through(b.model, b.unscoped)
		case slices.Contains([]string{"TableName", "PKs", "TablePKs", "Columns", "TableColumns"}, name):
			return 1 + len(name), hole
		case b.model != nil && b.model.Mapping.Column(name) != nil:
			return 1 + len(name), b.modelValue(name)
		}
		return 0, nil
	})
}

// sources returns the tables, the model's first.
func (b *bunChain) sources() []text {
	first := b.modelTable
	if first == nil && b.model != nil {
		first = concat(b.model.table(), plain(" AS "+b.alias()))
	}
	sources := slices.DeleteFunc(append([]text{first}, b.tables...), text.blank)
	if len(sources) > 0 {
		sources[0] = sources[0].through(b.model, b.unscoped && b.kind != sqlapi.NewDelete || b.force)
	}
	return sources
}

func (b *bunChain) body() text {
	b.use(b.model, b.kind != sqlapi.NewSelect)
	if b.kind == sqlapi.NewSelect {
		return b.selectBody()
	}
	sources := b.sources()
	if len(sources) == 0 || b.kind == sqlapi.Raw {
		return b.raw.orElse(hole)
	}
	target, others := sources[0], joined(sources[1:], ", ")
	switch {
	case b.kind == sqlapi.NewInsert:
		return concat(plain("INSERT INTO "), target, plain(" "), clause("SELECT * FROM", others).orElse(plain("VALUES (?)")))
	case b.kind == sqlapi.NewUpdate:
		from := clause("FROM", others)
		if from != nil {
			from = concat(from, plain(" "), b.joinClauses())
		}
		return concat(plain("UPDATE "), target, clause("SET", b.setList()), from, b.whereClause())
	case b.kind != sqlapi.NewDelete:
		return hole
	case b.model != nil && b.model.Mapping.Deletion() != nil && !b.force:
		set := plain(quote(b.model.Mapping.Deletion().Name) + " = ?")
		return concat(plain("UPDATE "), target, clause("SET", set), clause("FROM", others), b.whereClause())
	}
	return concat(plain("DELETE FROM "), target, clause("USING", others), b.whereClause())
}

func (b *bunChain) selectBody() text {
	columns := b.columns
	for _, name := range b.named {
		if !strings.Contains(name, "*") {
			name = quote(name)
		}
		columns = append(columns, plain(name))
	}
	sql := concat(plain("SELECT "), joined(columns, ", ").orElse(plain("*")), clause("FROM", joined(b.sources(), ", ")),
		plain(" "), b.joinClauses(), b.whereClause(), clause("HAVING", joined(b.having, " AND ")), clause("FOR", b.lock))
	if b.opaque && len(b.sources()) == 0 {
		return hole
	}
	if len(b.unions) == 0 {
		return sql
	}
	return joined(append([]text{bracketed(sql)}, b.unions...), " UNION ")
}

func (b *bunChain) joinClauses() text {
	var joins []text
	for _, name := range b.relations {
		if related := b.model.associated(name); related != nil && !b.unscoped {
			joins = append(joins, related.joinAs(entity.Snake(name.String())))
		}
	}
	for _, join := range b.joins {
		joins = append(joins, concat(join.head, clause("ON", join.on.text)))
	}
	return joined(joins, " ")
}

func (b *bunChain) whereClause() text {
	var added []text
	if !b.unscoped && !b.force {
		added = append(added, b.model.liveCondition(b.alias()))
	}
	for _, column := range b.keyColumns {
		added = append(added, concat(plain(b.alias()+"."+quote(column)+" = "), b.modelValue(column)))
	}
	if b.wherePK && len(b.keyColumns) == 0 {
		added = append(added, b.keyCondition(b.model, b.alias(), true))
	}
	own := b.where.text
	if b.where.hasOr && (b.opaque || b.builder == sqlapi.Bun && !joined(added, "").blank()) {
		own = bracketed(own)
	}
	if b.opaque {
		added = append(added, hole)
	}
	return clause("WHERE", joined(append([]text{own}, added...), " AND "))
}
