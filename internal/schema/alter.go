package schema

import (
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

func (d *ddl) alterTable(tokens sqllex.Tokens) {
	name, actions, ok := tableName(skip(tokens, "if exists", "only"))
	if !ok || len(actions) == 0 {
		d.fail("ALTER TABLE: the table's name or the change could not be read")
		return
	}
	if tokens.Starts("if exists") && d.known[name] && d.tables[name] == nil {
		return
	}
	table := d.altered(name, d.origin)
	for _, action := range skip(actions, "*").List() {
		verb, rest := action.At(0), action.From(1)
		switch {
		case verb.Is("add"):
			d.addTo(table, rest)
		case verb.Is("drop"):
			dropFrom(table, rest)
		case verb.Is("rename"):
			d.renameIn(table, rest)
		case verb.Is("alter"):
			alterColumn(table, skip(rest, "column"))
		case verb.Is("modify"):
			d.addColumn(table, skip(rest, "column"))
		case verb.Is("change"):
			rest = skip(rest, "column")
			table.renameColumn(rest.At(0).Text, rest.At(1).Text)
			d.addColumn(table, rest.From(1))
		case action.Starts("set schema"):
			d.rename(table, query.NewName(rest.At(1).Text, table.Name.Table))
		}
	}
}

func (d *ddl) addTo(table *Table, tokens sqllex.Tokens) {
	definition := skip(tokens, "column", "if not exists")
	several, _ := definition.Bracketed()
	switch {
	case tokens.Starts("partition"):
	case several != nil:
		for _, element := range several.List() {
			d.addElement(table, element)
		}
	case len(definition) == len(tokens):
		d.addElement(table, tokens)
	case table.Column(definition.At(0).Text) == nil:
		d.addColumn(table, definition)
	}
}

func dropFrom(table *Table, tokens sqllex.Tokens) {
	switch {
	case tokens.Starts("primary key"):
		table.dropPrimaryKey()
	case tokens.At(0).Is("constraint", "index", "key") && len(tokens) > 1:
		table.dropKey(skip(tokens[1:], "if exists").At(0).Text)
	case !tokens.At(0).Is("foreign", "check", "partition"):
		table.dropColumn(skip(tokens, "column", "if exists").At(0).Text)
	}
}

func (d *ddl) renameIn(table *Table, tokens sqllex.Tokens) {
	column := skip(tokens, "column")
	switch {
	case column.At(1).Is("to"):
		table.renameColumn(column[0].Text, column.At(2).Text)
	case tokens.At(2).Is("to"):
		table.renameKey(tokens[1].Text, tokens.At(3).Text)
	default:
		if name, _, ok := tableName(skip(tokens, "to", "as")); ok {
			if name.Schema == "" {
				name.Schema = table.Name.Schema
			}
			d.rename(table, name)
		}
	}
}

func alterColumn(table *Table, tokens sqllex.Tokens) {
	column, change := table.Column(tokens.At(0).Text), skip(tokens.From(1), "set data")
	if column != nil && change.Starts("type") {
		column.Integer = isInteger(change[1:])
	}
}
