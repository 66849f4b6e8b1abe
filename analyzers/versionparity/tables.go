package versionparity

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/lostupdate"
	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/schema"
)

// versioned describes a table if it has a version and is not exempt. The model through which it is updated may be nil.
func (c *checker) versioned(name query.Name, model *render.Model) (table lostupdate.Table, ok bool) {
	entities := c.catalog.MappedTo(name)
	if c.isExemptTable(entities, model) {
		return table, false
	}
	if model != nil {
		entities = slices.Insert(entities, 0, catalog.Entity{Mapping: model.Mapping})
	}
	for _, e := range entities {
		if version := e.Version(c.config.Fields); version != nil {
			table.Version = cmp.Or(table.Version, version.Name)
		}
		if deletion := e.Deletion(); deletion != nil {
			table.Deletion = cmp.Or(table.Deletion, deletion.Name)
		}
		if key := e.PrimaryKey(); len(key) > 0 {
			table.Keys = append(table.Keys, key)
		}
		table.Keys = append(table.Keys, e.Unique...)
	}
	if stored := c.catalog.Table(name); stored != nil {
		if version := c.versionColumn(stored); version != nil {
			table.Version = cmp.Or(table.Version, version.Name)
		}
		table.Keys = append(table.Keys, stored.KeyColumns()...)
	}
	return table, table.Version != ""
}

// isExemptTable goes by the model if there is one. Otherwise an exempt copy of an entity, as in a replica, does not speak for the original.
func (c *checker) isExemptTable(entities []catalog.Entity, model *render.Model) bool {
	if model != nil {
		return c.excludes(model.Mapping.Package) ||
			slices.ContainsFunc(entities, func(e catalog.Entity) bool { return e.Immutable && e.ID() == model.Mapping.ID() })
	}
	return len(entities) > 0 && !slices.ContainsFunc(entities, func(e catalog.Entity) bool { return !c.isExempt(e) })
}

func (c *checker) versionColumn(table *schema.Table) *schema.Column {
	for _, name := range c.config.Fields {
		if column := table.Column(entity.Snake(name)); column != nil && column.Integer {
			return column
		}
	}
	return nil
}

func (c *checker) noteTables() {
	for _, table := range c.catalog.Schema.Tables {
		if column := c.versionColumn(table); column != nil {
			c.Note("versioned tables", catalog.SiteOf(column.Origin), fmt.Sprintf("%s, by %s, from the migrations", table.Name, column.Name))
		}
	}
}
