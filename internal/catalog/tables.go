package catalog

import (
	"slices"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/schema"
	"github.com/platformlint/platformlint/internal/symbol"
)

// addEntities indexes what the package sees, where named lists further entity types.
func (c *Catalog) addEntities(named []string) {
	var others []Entity
	admit := func(e *Entity) bool {
		if e.Evidence == "" && slices.ContainsFunc(named, func(name string) bool { return symbol.Normalize(name) == e.ID() }) {
			e.Evidence = "is named in the settings"
		}
		if e.Evidence == "" {
			others = append(others, *e)
			return false
		}
		c.index(*e)
		return true
	}
	for _, own := range c.seen.own {
		// A migration's structs are snapshots, which must not change.
		if admit(&own.Entity) && !queries.InMigrations(c.pass, own.Package) {
			c.Entities = append(c.Entities, own)
		}
	}
	for _, e := range c.seen.upstream {
		admit(&e)
	}
	// An ORM's soft-delete field tells of a table even in a struct that is only read, unless something knows better.
	for _, e := range others {
		if e.Deletion() != nil && len(c.byTable[e.TableName()]) == 0 {
			guessed := *e.Mapping
			guessed.Guessed, e.Mapping = true, &guessed
			c.index(e)
		}
	}
}

// index files an entity under its default table as well as under those of the namings, since these may serve another connection.
func (c *Catalog) index(e Entity) {
	name := e.TableName()
	c.byTable[name] = append(c.byTable[name], e)
	for _, naming := range c.seen.namings {
		if m := naming.Apply(e.Mapping); m != nil {
			c.byTable[m.TableName()] = append(c.byTable[m.TableName()], Entity{m, e.Evidence, e.Immutable})
		}
	}
	if !e.Guessed {
		return
	}
	if key := e.PrimaryKey(); len(key) == 1 && key[0] != "id" {
		c.byKey[key[0]] = append(c.byKey[key[0]], e)
	}
}

// addRows admits the structs that are bound to an update of a table and have exactly its columns.
func (c *Catalog) addRows() {
	for _, row := range c.seen.queries.Rows {
		table, m := c.Table(row.Mapping.TableName()), row.Mapping
		if table == nil || c.IsEntity(m) || len(m.Columns) != len(table.Columns) || len(confirmed(m, table).Columns) != len(m.Columns) {
			continue
		}
		e := Entity{m, "mirrors the table that it updates", row.Source.Immutable}
		c.Entities = append(c.Entities, Located{Entity: e, Source: row.Source})
		c.index(e)
	}
}

// IsEntity reports whether the mapped type is a visible entity of that table.
func (c *Catalog) IsEntity(m *entity.Mapping) bool {
	return slices.ContainsFunc(c.byTable[m.TableName()], func(e Entity) bool { return e.Evidence != "" && e.ID() == m.ID() })
}

// MappedTo returns the visible entities that are stored in a table. Where no ORM says which table
// that is, the type's name or the prefix of its key points to it, and the migrations may contradict them.
func (c *Catalog) MappedTo(name query.Name) []Entity {
	mapped := slices.Clone(c.byTable[name])
	table := c.Table(name)
	if table == nil {
		return mapped
	}
	for _, key := range table.Keys {
		if key.Primary && len(key.Columns) == 1 {
			mapped = append(mapped, c.byKey[key.Columns[0]]...)
		}
	}
	for i, e := range mapped {
		if e.Guessed {
			mapped[i].Mapping = confirmed(e.Mapping, table)
		}
	}
	return mapped
}

// confirmed returns the mapping without the columns that the table lacks.
func confirmed(m *entity.Mapping, table *schema.Table) *entity.Mapping {
	kept := *m
	kept.Columns = slices.DeleteFunc(slices.Clone(m.Columns), func(column entity.Column) bool { return table.Column(column.Name) == nil })
	return &kept
}
