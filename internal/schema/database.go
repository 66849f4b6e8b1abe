package schema

import (
	"strings"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// database is the state of one set of migrations during its replay.
type database struct {
	set
	tables   map[query.Name]*Table
	problems []Problem
	// known holds every name that a table created here has ever had.
	known map[query.Name]bool
	// borrowed holds the names of the tables that were changed without being known.
	borrowed []query.Name
	// outlines holds the tables that were altered, but created somewhere else.
	outlines map[*Table]bool
	// done holds the scripts that have run, since changelogs may include each other.
	done map[*script]bool
}

func replay(set set) *database {
	d := &database{
		set:      set,
		tables:   make(map[query.Name]*Table),
		known:    make(map[query.Name]bool),
		outlines: make(map[*Table]bool),
		done:     make(map[*script]bool),
	}
	for _, script := range set.scripts {
		d.run(script)
	}
	for name, table := range d.tables {
		if d.outlines[table] && len(table.Columns) == 0 {
			delete(d.tables, name)
		}
	}
	return d
}

func (d *database) run(s *script) {
	if d.done[s] {
		return
	}
	d.done[s] = true
	if s.role != changelog {
		d.runSQL(s.text, Origin{File: s.path, Line: 1}, 0)
	}
	for _, step := range s.steps {
		if step.include != nil {
			d.run(step.include)
		} else {
			d.runSQL(step.sql, Origin{File: s.path, Line: step.line}, 0)
		}
	}
}

// runSQL replays the statements of a text that starts at origin.
func (d *database) runSQL(text string, origin Origin, depth int) {
	counted := 0
	for statement := range sqllex.Statements(text) {
		origin.Line += strings.Count(text[counted:statement.Span.Start], "\n")
		counted = statement.Span.Start
		source := text[counted:statement.Span.End]
		switch {
		case statement.Unclosed:
			// Whatever follows the next semicolon may well be sound.
			before, after, hasMore := strings.Cut(source, ";\n")
			givesUp := hasMore && depth >= maxBlockDepth
			d.problems = append(d.problems, Problem{Origin: origin, Reason: "a quote or comment is never closed", Serious: givesUp})
			if hasMore && !givesUp {
				d.runSQL(after, Origin{File: origin.File, Line: origin.Line + strings.Count(before, "\n") + 1}, depth+1)
			}
		case depth > 0 || statement.First.Is("create", "alter", "drop", "rename", "do"):
			(&ddl{database: d, source: source, origin: origin, depth: depth}).run()
		}
	}
}

func (d *database) add(table *Table) {
	d.tables[table.Name] = table
	d.known[table.Name] = d.known[table.Name] || !d.outlines[table]
}

// altered returns a table, or an outline of one that an ORM or another set must have created.
func (d *database) altered(name query.Name, origin Origin) *Table {
	table := d.tables[name]
	if table == nil {
		table = &Table{Name: name, Origin: origin}
		d.outlines[table], d.borrowed = true, append(d.borrowed, name)
		d.add(table)
	}
	return table
}

func (d *database) rename(table *Table, name query.Name) {
	delete(d.tables, table.Name)
	table.Name = name
	if !d.outlines[table] || d.tables[name] == nil { // A dump may be ahead of the migrations.
		d.add(table)
	}
}
