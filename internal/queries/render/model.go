package render

import (
	"slices"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// Model is a struct through which an ORM reaches a table.
type Model struct {
	Struct  *entity.Struct
	Mapping *entity.Mapping

	term *term.Term
}

// model returns the struct that an argument is, or nil. Unknown is true if it might be one.
func (r *renderer) model(t *term.Term, orm entity.ORM) (model *Model, unknown bool) {
	switch t = r.resolve(t); {
	case t.Kind == term.Model && t.Struct != nil:
		return &Model{Struct: t.Struct, Mapping: t.Struct.Map(orm), term: t}, false
	case t.Kind == term.Model:
		r.addNeed(term.Need{Index: t.Index})
		r.need(t.Args[0], false)
		return nil, true
	case t.Class == term.Interface && t.Kind != term.Nil:
		r.need(t, false)
		return nil, true
	}
	return nil, false
}

// use notes a model's part in the statement.
func (r *renderer) use(model *Model, written bool) {
	same := func(use Use) bool { return use.Struct == model.Struct && use.Written == written }
	if model != nil && !slices.ContainsFunc(r.result.Models, same) {
		r.result.Models = append(r.result.Models, Use{model, written})
	}
}

// table returns the model's table, placed where the model is passed.
func (m *Model) table() text { return text{{text: quote(m.Mapping.Table), source: m.term}} }

// associated returns the model behind an association that is named by the text, or nil.
func (m *Model) associated(name text) *Model {
	if m == nil || len(name) != 1 || name[0].source == nil {
		return nil
	}
	related := m.Struct.Association(name.String())
	if related == nil {
		return nil
	}
	site := &term.Term{Site: name[0].site()}
	return &Model{Struct: related, Mapping: related.Map(m.Mapping.ORM), term: site}
}

// liveCondition returns the filter that the ORM adds for the model under a label, or nothing.
// Which value stands for a live row matters to no rule.
func (m *Model) liveCondition(label string) text {
	if m == nil || m.Mapping.Deletion() == nil {
		return nil
	}
	return plain(label + "." + quote(m.Mapping.Deletion().Name) + " IS NULL")
}

// joinAs returns the join that an ORM writes for an association.
func (m *Model) joinAs(alias string) text {
	on := joined([]text{plain("1=1"), m.liveCondition(quote(alias))}, " AND ")
	return concat(plain("LEFT JOIN "), m.table().through(m, false), plain(" AS "+quote(alias)+" ON "), on)
}

// field returns the value that the model holds in a column, which is Nil if it is known to be zero.
func (r *renderer) field(m *Model, column *entity.Column) *term.Term {
	value := r.resolve(m.term.Value())
	if column.Through != column.Field {
		// A promoted field is set through its own name, or in a literal of the embedded struct.
		if own := field(value, column.Field); own.Kind != term.Nil {
			return own
		}
		return findField(field(value, column.Through), column.Field)
	}
	return field(value, column.Field)
}

// findField looks for a field in nested literals.
func findField(t *term.Term, name string) *term.Term {
	if t.Kind == term.Nil {
		return t
	}
	found := field(t, name)
	for _, member := range t.Value().Args {
		if found.Kind == term.Nil && member.Kind == term.Entry && member.Args[1].Value().Kind == term.Record {
			found = findField(member.Args[1], name)
		}
	}
	return found
}

// keyCondition returns the equalities on the primary key that the model's value holds, or with all set, on each column of the key.
func (r *renderer) keyCondition(m *Model, label string, all bool) text {
	if m == nil {
		return nil
	}
	var equalities []text
	for _, column := range m.Mapping.Columns {
		switch name := label + "." + quote(column.Name); {
		case !column.Primary:
		case m.term.Class == term.Slice:
			equalities = append(equalities, plain(name+" IN (?, ?)"))
		case all || !r.field(m, &column).IsZero():
			equalities = append(equalities, plain(name+" = ?"))
		}
	}
	return joined(equalities, " AND ")
}

// marksDeletion reports whether writing the column with the rest of a struct is no decision about deletion.
func marksDeletion(column *entity.Column) bool {
	return column.Deletes || column.Name == entity.DeletedAt
}
