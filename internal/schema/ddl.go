package schema

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// ddl replays one statement. It reads only the clauses that name tables, columns and keys,
// which all dialects write much alike, and passes over the many in which they differ.
type ddl struct {
	*database
	source string
	origin Origin
	depth  int
	// counted is the offset in source up to which origin counts the lines.
	counted int
}

// The limits of one statement. Rows of data do not count, since they are never read.
const (
	maxTokens = 100_000
	// maxColumns is MySQL's limit, the highest of the everyday dialects.
	maxColumns = 4096
	// maxBlockDepth bounds DO blocks and EXECUTE strings within each other.
	maxBlockDepth = 3
)

func (d *ddl) run() {
	tokens := sqllex.ScanFirst(d.source, maxTokens+1)
	isTooLong := len(tokens) > maxTokens
	if d.depth > 0 {
		// Within a block, the statement follows the likes of "BEGIN IF NOT EXISTS (…) THEN".
		tokens = tokens.From(tokens.Index("create", "alter", "drop", "execute"))
	}
	verb, rest := tokens.At(0), tokens.From(1)
	switch {
	case isTooLong && concernsTables(tokens):
		d.exceed(fmt.Sprintf("the statement has more than %d tokens", maxTokens))
	case verb.Is("do", "execute"):
		d.runBlock(rest)
	case verb.Is("create"):
		d.create(skip(rest, "or replace", "unlogged", "foreign", "virtual"))
	case verb.Is("alter") && rest.Starts("table"):
		d.alterTable(rest[1:])
	case verb.Is("alter") && rest.Starts("index"):
		d.renameIndex(skip(rest[1:], "if exists"))
	case verb.Is("alter") && rest.Starts("schema") && rest.From(2).Starts("rename to"):
		d.renameSchema(rest[1].Text, rest.At(4).Text)
	case verb.Is("drop"):
		d.drop(rest)
	case verb.Is("rename") && rest.Starts("table"):
		d.renameTables(rest[1:])
	}
}

// runBlock replays the string that DO or EXECUTE is given, unless a function makes it.
func (d *ddl) runBlock(tokens sqllex.Tokens) {
	body := slices.IndexFunc(tokens, func(t sqllex.Token) bool { return t.Kind == sqllex.String })
	switch {
	case body < 0 || tokens[:body].Has("("):
	case d.depth >= maxBlockDepth:
		d.exceed(fmt.Sprintf("blocks are nested more than %d deep", maxBlockDepth))
	default:
		d.runSQL(tokens[body].Text, d.at(tokens[body]), d.depth+1)
	}
}

// skip passes over each of the phrases that is there, in order.
func skip(tokens sqllex.Tokens, phrases ...string) sqllex.Tokens {
	for _, phrase := range phrases {
		if tokens.Starts(phrase) {
			tokens = tokens[1+strings.Count(phrase, " "):]
		}
	}
	return tokens
}

// at returns the place of a token, which must not come before the last one asked for.
func (d *ddl) at(token sqllex.Token) Origin {
	if token.Start > d.counted {
		d.origin.Line += strings.Count(d.source[d.counted:token.Start], "\n")
		d.counted = token.Start
	}
	return d.origin
}

func (d *ddl) fail(reason string) {
	d.problems = append(d.problems, Problem{Origin: d.origin, Reason: reason})
}

// exceed tells of a limit, once for a run of statements that pass the same one.
func (d *ddl) exceed(reason string) {
	if n := len(d.problems); n == 0 || d.problems[n-1].Reason != reason || d.problems[n-1].Origin.File != d.origin.File {
		d.problems = append(d.problems, Problem{Origin: d.origin, Reason: reason, Serious: true})
	}
}

// tableName reads a name. A schema that the tool fills in is taken for the default one.
func tableName(tokens sqllex.Tokens) (name query.Name, rest sqllex.Tokens, ok bool) {
	name, length := tokens.TableName()
	if strings.Contains(name.Schema, query.Hole) {
		name.Schema = ""
	}
	rest = tokens[length:]
	isWhole := length > 0 && (rest.At(0).Start != tokens[length-1].End || rest.At(0).Kind != sqllex.Hole)
	return name, rest, isWhole && name.Known()
}

func (d *ddl) create(tokens sqllex.Tokens) {
	switch {
	case tokens.Starts("table"):
		d.createTable(tokens[1:])
	case tokens.Starts("unique index"):
		d.createUniqueIndex(skip(tokens[2:], "concurrently", "if not exists"))
	}
}

func (d *ddl) createTable(tokens sqllex.Tokens) {
	name, rest, ok := tableName(skip(tokens, "if not exists"))
	if !ok {
		d.fail("CREATE TABLE: the table's name could not be read")
		return
	}
	existing := d.tables[name]
	if existing != nil && !d.outlines[existing] && (tokens.Starts("if not exists") || d.depth > 0) {
		return
	}
	table := &Table{Name: name, Origin: d.at(tokens[0])}
	table.caseless = strings.Contains(d.source, "`") || tokens.Has("engine", "auto_increment", "autoincrement")
	elements, options := rest.Bracketed()
	switch {
	case rest.Starts("like"):
		d.inherit(table, rest[1:])
	case rest.Starts("partition of"):
		d.inherit(table, rest[2:])
	case rest.Starts("as"):
		d.copySelected(table, rest[1:])
	case rest.Starts("(") && 1+len(elements) == len(rest):
		d.fail("CREATE TABLE " + name.String() + ": a bracket is never closed")
	}
	for _, element := range elements.List() {
		d.addElement(table, element)
	}
	parents, _ := options.From(options.Index("inherits") + 1).Bracketed()
	for _, parent := range parents.List() {
		d.inherit(table, parent)
	}
	if d.outlines[existing] { // Files without versions may run in any order.
		table.absorb(existing)
	}
	d.add(table)
}

func (d *ddl) inherit(table *Table, parentName sqllex.Tokens) {
	if name, _, ok := tableName(parentName); ok && d.tables[name] != nil {
		table.absorb(d.tables[name])
	}
}

// copySelected handles CREATE TABLE … AS SELECT, as far as it takes columns straight from one table.
func (d *ddl) copySelected(table *Table, selection sqllex.Tokens) {
	from := selection.Index("from")
	name, _, _ := tableName(selection.From(from + 1))
	source := d.tables[name]
	if source == nil || !selection.Starts("select") {
		return
	}
	for _, item := range selection[1:from].List() {
		for _, column := range source.Columns {
			if last := item.At(len(item) - 1); last.Is("*") || query.SameName(last.Text, column.Name) {
				table.setColumn(column)
			}
		}
	}
}

func (d *ddl) createUniqueIndex(tokens sqllex.Tokens) {
	on := tokens.Index("on")
	name, rest, ok := tableName(skip(tokens.From(on+1), "only"))
	// A partial index is a key only if it covers all the rows that are not deleted.
	predicate := rest.From(rest.Index("where") + 1)
	if !ok || len(predicate) > 0 && !slices.ContainsFunc(predicate, func(t sqllex.Token) bool { return strings.Contains(t.Text, "deleted") }) {
		return
	}
	index, _ := tokens[:on].TableName()
	d.altered(name, d.origin).addKey(Key{Name: index.Table, Columns: keyColumns(rest)})
}

func (d *ddl) renameIndex(tokens sqllex.Tokens) {
	if name, rest, ok := tableName(tokens); ok && rest.Starts("rename to") {
		for _, table := range d.tables {
			table.renameKey(name.Table, rest.At(2).Text)
		}
	}
}

func (d *ddl) drop(tokens sqllex.Tokens) {
	object, names := tokens.At(0), skip(tokens.From(1), "concurrently", "if exists")
	for _, item := range names.List() {
		name, rest, _ := tableName(item)
		switch {
		case object.Is("table"):
			if !d.known[name] && !tokens.From(1).Starts("if exists") {
				d.borrowed = append(d.borrowed, name)
			}
			delete(d.tables, name)
		case object.Is("schema"):
			schema := query.NewName(name.Table, "").Schema
			maps.DeleteFunc(d.tables, func(name query.Name, _ *Table) bool { return name.Schema == schema })
		case object.Is("index"):
			owner, _, named := tableName(skip(rest, "on"))
			for _, table := range d.tables {
				if !rest.Starts("on") || named && table.Name == owner {
					table.dropKey(name.Table)
				}
			}
		}
	}
}

func (d *ddl) renameSchema(old, name string) {
	for _, table := range slices.Collect(maps.Values(d.tables)) {
		if table.Name == query.NewName(old, table.Name.Table) {
			d.rename(table, query.NewName(name, table.Name.Table))
		}
	}
}

func (d *ddl) renameTables(tokens sqllex.Tokens) {
	for _, item := range tokens.List() {
		old, rest, _ := tableName(item)
		if name, _, ok := tableName(skip(rest, "to")); ok && d.tables[old] != nil {
			d.rename(d.tables[old], name)
		}
	}
}
