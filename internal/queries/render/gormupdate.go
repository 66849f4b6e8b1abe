package render

import (
	"slices"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// savesNewRow reports whether Save inserts: a slice, or a struct whose key is zero.
func (g *gormChain) savesNewRow() bool {
	saved, _ := g.renderer.model(g.endArgs[0], g.orm)
	return saved != nil && (saved.term.Class == term.Slice || g.keyCondition(saved, "", false) == nil)
}

func (g *gormChain) updateStatement() text {
	key := g.keyCondition(g.model, g.label(), false)
	switch {
	case len(g.endArgs) > 1 && g.endArgs[0].Kind != term.Model && g.endArgs[0].Kind != term.Record:
		if column := g.assignable(g.text(g.endArgs[0])); column != nil {
			g.sets = append(g.sets, concat(column, plain(" = "), g.value(g.endArgs[1])))
		}
	case len(g.endArgs) > 0:
		if values, _ := g.renderer.model(g.endArgs[0], g.orm); values != nil {
			g.assignStruct(values)
			if g.end == sqlapi.Save {
				key = g.keyCondition(values, g.label(), false)
			}
		} else {
			g.sets = append(g.sets, g.assignments(g.endArgs[0], g.assignable)...)
		}
	}
	g.upserts = g.end == sqlapi.Save && g.orm == entity.GORM && len(g.selected) == 0 && !g.opaque
	lock := g.optimisticLock()
	return concat(plain("UPDATE "), g.source(), clause("SET", joined(g.sets, ", ").orElse(hole)), g.whereClause(lock, key))
}

// assignable returns the column for a column's or a field's name, or nil if Select or Omit rules it out.
func (g *gormChain) assignable(name text) text {
	column := &entity.Column{Name: name.String()}
	if g.model != nil {
		if known := g.model.Mapping.Column(column.Name); known != nil {
			column = known
		}
	}
	if !g.allows(column) {
		return nil
	}
	return plain(quote(column.Name))
}

func lists(names []string, column *entity.Column) bool {
	return slices.Contains(names, column.Name) || slices.Contains(names, column.Field)
}

func (g *gormChain) selectsAll() bool {
	return slices.Contains(g.selected, "*") || slices.Contains(g.selected, hole.String())
}

func (g *gormChain) allows(column *entity.Column) bool {
	return !lists(g.omitted, column) && (len(g.selected) == 0 || g.selectsAll() || lists(g.selected, column))
}

// assignStruct sets the fields that are selected or, for want of a selection, not zero. Save selects all.
func (g *gormChain) assignStruct(values *Model) {
	_, rest := g.entries(values.term)
	for _, column := range values.Mapping.Columns {
		value := g.field(values, &column)
		written := g.end == sqlapi.Save || len(g.selected) > 0 || !value.IsZero()
		incidental := column.Primary || marksDeletion(&column) && !lists(g.selected, &column) && (rest != nil || value.IsZero())
		if written && !incidental && g.allows(&column) && column.Type != sqlapi.OptimisticLock {
			g.sets = append(g.sets, concat(plain(quote(column.Name)+" = "), text{{text: "?", bound: value}}))
		}
	}
}

// addAssignments handles Set of the generics API.
func (g *gormChain) addAssignments(args []*term.Term) {
	for _, arg := range args {
		if arg = g.resolve(arg); arg.Form == sqlapi.AssignmentFields {
			g.sets = append(g.sets, concat(g.column(field(arg, "Column")), plain(" = "), g.value(field(arg, "Value"))))
		} else {
			g.sets = append(g.sets, hole)
		}
	}
}

// optimisticLock does as that plugin does: it advances the version, and compares the one that the model was loaded with.
func (g *gormChain) optimisticLock() text {
	if g.model == nil {
		return nil
	}
	column := g.model.Mapping.Find(func(c entity.Column) bool { return c.Type == sqlapi.OptimisticLock })
	if column == nil {
		return nil
	}
	name := quote(column.Name)
	g.sets = append(g.sets, plain(name+" = "+name+" + 1"))
	if g.field(g.model, column).IsZero() {
		return nil
	}
	return plain(g.label() + "." + name + " = ?")
}
