package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// gormCondition is one expression of a WHERE clause.
type gormCondition struct {
	text text
	or   bool
	// loose marks hand-written SQL in which GORM v2 sees no AND or OR, and so leaves without brackets.
	loose bool
}

// whereClause returns the chain's conditions, then the filter that GORM adds, then more.
func (g *gormChain) whereClause(more ...text) text {
	conditions := g.ownConditions()
	var live text
	if !g.unscoped {
		live = g.model.liveCondition(g.label())
	}
	if g.opaque {
		live = joined([]text{live, hole}, " AND ")
	}
	hasOr := slices.ContainsFunc(conditions, func(c gormCondition) bool { return c.or })
	if hasOr && (live != nil || g.orm == entity.GORMv1) {
		conditions = []gormCondition{{text: bracketed(g.combine(conditions))}}
	}
	for _, added := range append([]text{live}, more...) {
		if !added.blank() {
			conditions = append(conditions, gormCondition{text: added, loose: true})
		}
	}
	return clause("WHERE", g.combine(conditions))
}

func (g *gormChain) ownConditions() []gormCondition {
	var conditions []gormCondition
	for _, call := range g.conditions {
		c := g.buildCondition(call.args)
		if c.text.blank() {
			continue
		}
		if call.op == sqlapi.WhereNot {
			c.text = concat(plain("NOT "), bracketed(c.text))
		}
		c.or = call.op == sqlapi.WhereOr
		conditions = append(conditions, c)
	}
	return conditions
}

// combine puts conditions in GORM's order: version 1 has all alternatives last, and version 2 only keeps them from the lead.
func (g *gormChain) combine(conditions []gormCondition) text {
	if g.orm == entity.GORMv1 {
		others := slices.DeleteFunc(slices.Clone(conditions), func(c gormCondition) bool { return c.or })
		conditions = slices.Concat(others, slices.DeleteFunc(conditions, func(c gormCondition) bool { return !c.or }))
	} else if i := slices.IndexFunc(conditions, func(c gormCondition) bool { return !c.or }); i > 0 {
		conditions[0], conditions[i] = conditions[i], conditions[0]
	}
	var sql text
	for _, c := range conditions {
		if !c.loose {
			c.text = bracketed(c.text)
		}
		separator := " AND "
		if c.or {
			separator = " OR "
		}
		sql = joined([]text{sql, c.text}, separator)
	}
	return sql
}

// buildCondition follows GORM's function of that name.
func (g *gormChain) buildCondition(args []*term.Term) gormCondition {
	first := g.resolve(args[0])
	switch {
	case first.Kind == term.Chain:
		group := g.gorm(g.steps(first), sqlapi.GORM)
		group.model, group.table, group.unscoped = g.model, g.table, true
		g.opaque = g.opaque || group.opaque
		return gormCondition{text: g.combine(group.ownConditions())}
	case first.Kind == term.Model && first.Class != term.Slice:
		return gormCondition{text: g.structCondition(first)}
	case first.Form.IsClause():
		return gormCondition{text: g.condition(first)}
	case first.Kind == term.Record:
		return gormCondition{text: g.comparisons(first, g.label())}
	case first.Class == term.Slice || len(args) > 1 && first.Class == term.Number:
		return gormCondition{text: plain(g.primaryColumn() + " IN (?, ?)")}
	case first.Class == term.Number || first.Class == term.Key && len(args) == 1:
		return gormCondition{text: plain(g.primaryColumn() + " = ?")}
	}
	return g.textCondition(g.text(first), args[1:])
}

func (g *gormChain) textCondition(sql text, args []*term.Term) gormCondition {
	s := sql.String()
	if _, err := strconv.Atoi(s); err == nil {
		return gormCondition{text: plain(g.primaryColumn() + " = ?")}
	}
	if len(args) == 1 && s != "" && !strings.ContainsAny(strings.TrimSpace(s), "?@ "+hole.String()) {
		return gormCondition{text: g.comparison(sqlapi.EqMap, sql.quoted(), args[0])}
	}
	upper := strings.ToUpper(s)
	loose := g.orm == entity.GORM && !strings.Contains(upper, " AND ") && !strings.Contains(upper, " OR ") && !strings.Contains(s, hole.String())
	return gormCondition{text: g.bind(sql, args), loose: loose}
}

func (g *gormChain) primaryColumn() string {
	key := []string{"id"}
	if g.model != nil {
		key = append(g.model.Mapping.PrimaryKey(), key...)
	}
	return g.label() + "." + quote(key[0])
}

// structCondition compares the fields that are not zero, so it never asks for live rows.
func (g *gormChain) structCondition(t *term.Term) text {
	model, _ := g.renderer.model(t, g.orm)
	if _, rest := g.entries(t); model == nil || rest != nil {
		if g.end == sqlapi.Update {
			return hole
		}
		return plain("? = ?")
	}
	var equalities []text
	for _, column := range model.Mapping.Columns {
		if value := g.field(model, &column); !value.IsZero() {
			equalities = append(equalities, g.comparison(sqlapi.EqMap, plain(g.label()+"."+quote(column.Name)), value))
		}
	}
	return joined(equalities, " AND ")
}
