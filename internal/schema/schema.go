// Package schema finds a project's migrations and replays them to learn its tables.
package schema

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// Schema is the state in which the migrations leave a module's databases. It is shared, and must not be changed.
type Schema struct {
	// Tables is sorted by name. A name occurs once for each independent set of migrations that has it.
	Tables []*Table
	// Problems lists what could not be read.
	Problems []Problem

	byName     map[query.Name][]*Table
	migrations map[string]bool
}

// Origin is a place in a migration.
type Origin struct {
	// File is absolute.
	File string
	Line int
}

// Problem is a file or statement that could not be read. The rest was replayed without it.
type Problem struct {
	Origin Origin
	Reason string
	// Serious says that a file or the rest of it was left out, or that a limit was passed. The user should be warned.
	Serious bool
}

// Table is a stored table. A view is not one: its author has decided which rows it shows.
type Table struct {
	Name    query.Name
	Columns []Column
	// Keys lists the primary key, the unique constraints and the unique indexes.
	Keys   []Key
	Origin Origin

	// caseless marks a table that was declared in MySQL's or SQLite's dialect.
	caseless bool
}

// Column is a column of a table.
type Column struct {
	Name    string
	Integer bool
	Origin  Origin
}

// Key is a set of columns that identifies a row.
type Key struct {
	// Name is that of the constraint or index.
	Name    string
	Columns []string
	Primary bool
}

// Column returns the named column, or nil.
func (t *Table) Column(name string) *Column {
	i := slices.IndexFunc(t.Columns, func(column Column) bool { return query.SameName(column.Name, name) })
	if i < 0 {
		return nil
	}
	return &t.Columns[i]
}

// KeyColumns returns the columns of each key.
func (t *Table) KeyColumns() [][]string {
	keys := make([][]string, len(t.Keys))
	for i, key := range t.Keys {
		keys[i] = key.Columns
	}
	return keys
}

// Lookup returns the table that a query in the directory dir means by a name, or nil.
// Where independent sets of migrations have the name, the one nearest to dir decides.
func (s *Schema) Lookup(name query.Name, dir string) *Table {
	tables := s.byName[name]
	if len(tables) == 0 {
		// An ORM quotes every name, though MySQL and SQLite then still ignore its case.
		tables = s.byName[query.NewName(strings.ToLower(name.Schema), strings.ToLower(name.Table))]
		tables = slices.DeleteFunc(slices.Clone(tables), func(table *Table) bool { return !table.caseless })
	}
	var nearest *Table
	for _, table := range tables {
		if nearest == nil || sharedDepth(table.Origin.File, dir) > sharedDepth(nearest.Origin.File, dir) {
			nearest = table
		}
	}
	return nearest
}

// sharedDepth counts the leading elements that two paths have in common.
func sharedDepth(a, b string) int {
	left, right := strings.Split(filepath.ToSlash(a), "/"), strings.Split(filepath.ToSlash(b), "/")
	depth := 0
	for depth < min(len(left), len(right)) && left[depth] == right[depth] {
		depth++
	}
	return depth
}

// IsMigration reports whether the file, given by its absolute name, is a migration (up or
// down) or a schema dump, and so is never checked as queries.
func (s *Schema) IsMigration(file string) bool { return s.migrations[file] }
