package schema

import (
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/sqllex"
)

var integerTypes = []string{
	"int", "integer", "smallint", "bigint", "tinyint", "mediumint", "int2", "int4", "int8", "int32", "int64", "uint32", "uint64",
	"serial", "smallserial", "bigserial", "serial2", "serial4", "serial8", "unsigned",
}

// addElement reads one column or constraint of a table.
func (d *ddl) addElement(table *Table, tokens sqllex.Tokens) {
	var name string
	isNamed := tokens.Starts("constraint")
	if isNamed {
		if tokens = tokens[1:]; !tokens.At(0).Is("primary", "unique", "foreign", "check") {
			name, tokens = tokens.At(0).Text, tokens.From(1)
		}
	}
	switch {
	case tokens.Starts("primary key"), tokens.Starts("unique"):
		table.addConstraint(name, tokens)
	case tokens.Starts("like"):
		d.inherit(table, tokens[1:])
	case isNamed, len(tokens) == 0, tokens.Starts("foreign key"), tokens.Starts("check"), isIndex(tokens):
	default:
		d.addColumn(table, tokens)
	}
}

// isIndex tells MySQL's "KEY name (a, b)" from a column such as "key varchar(20)".
func isIndex(tokens sqllex.Tokens) bool {
	if !tokens.At(0).Is("key", "index", "fulltext", "spatial", "exclude") {
		return false
	}
	open := tokens.Index("(")
	return tokens.At(open+1).IsName() && !tokens[1:open].Has("default", "references", "check", "as", "null")
}

func (t *Table) addConstraint(name string, tokens sqllex.Tokens) {
	key := Key{Name: name, Primary: tokens.Starts("primary"), Columns: keyColumns(tokens)}
	rest := skip(tokens[1:], "key", "index")
	switch {
	case rest.Starts("using index"):
		if i := t.keyIndex(rest.At(2).Text); i >= 0 {
			key.Columns = t.Keys[i].Columns
			t.dropKey(rest.At(2).Text)
		}
	case name == "" && rest.At(0).IsName() && !rest.At(0).Is("nulls", "using"):
		key.Name = rest[0].Text
	}
	t.addKey(key)
}

// keyColumns reads the first list of columns among the tokens. It returns nil if one is
// an expression, other than a change of case: what is unique in one case is unique as it stands.
func keyColumns(tokens sqllex.Tokens) []string {
	inside, _ := tokens.From(tokens.Index("(")).Bracketed()
	var columns []string
	for _, item := range inside.List() {
		if item.Starts("lower (") || item.Starts("upper (") {
			item = skip(item[2:], "(") // pg_dump writes lower((email)::text).
			item = item[:item.Index(")", "::")]
		}
		isPrefix := item.At(1).Is("(") && item.At(2).Kind == sqllex.Number // MySQL's name(191)
		if !item.At(0).IsName() || item.At(1).Kind == sqllex.Symbol && !isPrefix {
			return nil
		}
		columns = append(columns, item[0].Text)
	}
	return columns
}

// addColumn reads a column's definition, which replaces any earlier one.
func (d *ddl) addColumn(table *Table, tokens sqllex.Tokens) {
	name := tokens.At(0)
	if !name.IsName() && name.Kind != sqllex.String {
		d.fail("table " + table.Name.String() + ": a column could not be read")
		return
	}
	if len(table.Columns) >= maxColumns {
		d.exceed(fmt.Sprintf("table %s has more than %d columns", table.Name, maxColumns))
		return
	}
	options := tokens[1:]
	column := Column{Name: name.Text, Integer: isInteger(options), Origin: d.at(name)}
	table.setColumn(column)
	for _, kind := range []string{"primary", "unique"} {
		if i := options.Index(kind); i < len(options) {
			key := Key{Columns: []string{column.Name}, Primary: kind == "primary"}
			if options.At(i - 2).Is("constraint") {
				key.Name = options[i-1].Text
			}
			table.addKey(key)
		}
	}
}

// isInteger reports whether the tokens start with an integer type.
func isInteger(tokens sqllex.Tokens) bool {
	name, length := tokens.TableName()
	size, rest := tokens[length:].Bracketed()
	isArray := rest.At(0).Is("[", "array")
	isFlag := name.Table == "tinyint" && len(size) == 1 && size[0].Text == "1"
	isWhole := slices.Contains([]string{"numeric", "decimal", "number"}, name.Table) && (len(size) == 1 || size.At(2).Text == "0")
	return !isArray && !isFlag && (isWhole || slices.Contains(integerTypes, name.Table))
}
