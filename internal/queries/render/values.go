package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// fragment renders SQL whose question marks take arguments, as all the builders have it.
func (r *renderer) fragment(args []*term.Term) text {
	if len(args) == 0 {
		return nil
	}
	return r.bind(r.text(args[0]), args[1:])
}

func (r *renderer) bind(sql text, args []*term.Term) text {
	next := 0
	return sql.expand("?", func(before, rest string) (int, text) {
		name := placeholderName(rest)
		var gap text
		if strings.EqualFold(name, "and") || strings.EqualFold(name, "or") {
			// A missing space between two pieces does no harm once the value is in place.
			name, gap = "", plain(" ")
		}
		index, err := strconv.Atoi(name)
		switch {
		case name == "" && !strings.HasSuffix(before, `\`):
			index = next
			next++
		case err != nil:
			return 0, nil
		}
		if index >= len(args) {
			return 0, nil
		}
		value := r.value(args[index])
		if words := strings.Fields(before[max(0, len(before)-8):]); len(words) > 0 && strings.EqualFold(words[len(words)-1], "in") {
			value = bracketed(value)
		}
		return 1 + len(name), concat(value, gap)
	})
}

// placeholderName returns the word after the question mark with which a text starts.
func placeholderName(sql string) string {
	return strings.TrimSuffix(sql[1:], strings.TrimLeftFunc(sql[1:], isWordRune))
}

func isWordRune(c rune) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// value renders an argument: a subquery or an expression in place, and anything else as a placeholder.
func (r *renderer) value(t *term.Term) text {
	if isSQL(t) {
		t = r.resolve(t)
	}
	switch {
	case t.Kind == term.Chain:
		return bracketed(r.text(t))
	case t.Form == sqlapi.Expr || t.Form == sqlapi.ExprFields:
		return r.expression(t)
	case t.Form == sqlapi.Alias:
		return concat(bracketed(r.value(t.Arg(0))), plain(" AS "), r.text(t.Arg(1)))
	case t.Form == sqlapi.Verbatim:
		return r.text(t)
	case t.Form == sqlapi.ColumnFields:
		return r.column(t)
	case t.Kind == term.Nil:
		return plain("NULL")
	case t.Form.IsClause():
		return bracketed(r.condition(t))
	}
	return text{{text: "?", bound: t}}
}

// isSQL reports whether an argument may be more than a bound value, so that its branches matter.
func isSQL(t *term.Term) bool {
	return t.Kind == term.Chain || t.Form.IsClause() || t.Kind == term.Choice && slices.ContainsFunc(t.Args, isSQL)
}

func (r *renderer) expression(t *term.Term) text {
	if t.Form == sqlapi.ExprFields {
		return r.bind(r.text(field(t, "SQL")), r.items(field(t, "Vars")))
	}
	return r.bind(r.text(t.Arg(0)), r.items(t.Arg(1)))
}

func field(t *term.Term, name string) *term.Term { return term.Select(t, term.Text(name)) }

// column renders a name, or a clause.Column of GORM.
func (r *renderer) column(t *term.Term) text {
	if t = r.resolve(t); t.Form != sqlapi.ColumnFields {
		return r.text(t)
	}
	name := r.text(field(t, "Name"))
	// GORM's stand-ins for the current table and its key are not valid names.
	if strings.HasPrefix(name.String(), "~~~") {
		name = plain("id")
	}
	if table := r.text(field(t, "Table")); !table.blank() && !strings.HasPrefix(table.String(), "~~~") {
		return concat(table, plain("."), name)
	}
	return name
}

// entry is a key of a map or a field of a struct, with its value.
type entry struct {
	key   text
	value *term.Term
}

// entries returns what a map or struct is known to hold, and the unknown rest if there is one.
func (r *renderer) entries(t *term.Term) (known []entry, rest *term.Term) {
	for _, member := range r.members(term.Record, t) {
		if member.Kind != term.Entry {
			rest = member
			continue
		}
		e := entry{r.text(member.Args[0]), member.Args[1]}
		known = slices.DeleteFunc(known, func(old entry) bool { return old.key.String() == e.key.String() })
		known = append(known, e)
	}
	return known, rest
}

// condition renders the conditions that are values: maps, conjunctions and GORM's clauses.
func (r *renderer) condition(t *term.Term) text {
	switch t = r.resolve(t); t.Form {
	case sqlapi.Expr, sqlapi.ExprFields:
		return r.expression(t)
	case sqlapi.AllOf:
		return r.junction(t, " AND ")
	case sqlapi.AnyOf:
		return r.junction(t, " OR ")
	case sqlapi.NoneOf:
		return concat(plain("NOT "), r.junction(t, " AND "))
	case sqlapi.WhereFields:
		return r.junction(field(t, "Exprs"), " AND ")
	case sqlapi.EqFields, sqlapi.NotEqFields, sqlapi.OrderFields:
		return r.comparison(t.Form, r.column(field(t, "Column")), field(t, "Value"))
	}
	switch t.Kind {
	case term.Record:
		return r.comparisons(t, "")
	case term.Nil:
		return nil
	}
	return r.text(t)
}

func (r *renderer) junction(t *term.Term, operator string) text {
	if t.Kind == term.Call {
		t = t.Arg(0)
	}
	var operands []text
	for _, item := range r.items(t) {
		operands = append(operands, r.condition(item))
	}
	return bracketed(joined(operands, operator).orElse(plain("1=1")))
}

// comparisons renders a map of columns. Those without a qualifier get the one given, if any.
func (r *renderer) comparisons(t *term.Term, qualifier string) text {
	entries, rest := r.entries(t)
	var all []text
	for _, e := range entries {
		if qualifier != "" && !strings.Contains(e.key.String(), ".") {
			e.key = concat(plain(qualifier+"."), e.key.quoted())
		}
		all = append(all, r.comparison(t.Form, e.key, e.value))
	}
	if rest != nil {
		all = append(all, r.unknown(rest))
	}
	return joined(all, " AND ")
}

func (r *renderer) comparison(form sqlapi.Form, column text, value *term.Term) text {
	negated := form == sqlapi.NotEqMap || form == sqlapi.NotEqFields
	switch {
	case form == sqlapi.OrderMap || form == sqlapi.OrderFields:
		return concat(column, plain(" > ?"))
	case value.Kind == term.Nil && negated:
		return concat(column, plain(" IS NOT NULL"))
	case value.Kind == term.Nil:
		return concat(column, plain(" IS NULL"))
	case negated:
		return concat(column, plain(" <> "), r.value(value))
	case value.Class == term.Slice:
		return concat(column, plain(" IN (?, ?)"))
	}
	return concat(column, plain(" = "), r.value(value))
}

// assignments renders a map of columns as the items of a SET list.
func (r *renderer) assignments(t *term.Term, columnOf func(text) text) []text {
	entries, rest := r.entries(t)
	var all []text
	for _, e := range entries {
		if column := columnOf(e.key); column != nil {
			all = append(all, concat(column, plain(" = "), r.value(e.value)))
		}
	}
	if rest != nil {
		all = append(all, r.unknown(rest))
	}
	return all
}
