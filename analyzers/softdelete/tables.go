package softdelete

import (
	"cmp"
	"fmt"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/liverows"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

const tablesTopic = "soft-deletable tables"

func (config Config) markers() (map[query.Name]liverows.Marker, error) {
	markers := map[query.Name]liverows.Marker{}
	for _, table := range config.Tables {
		marker := liverows.Marker{Column: cmp.Or(table.Column, entity.DeletedAt)}
		if table.Live != "" {
			var err error
			if marker.Live, err = sqlparse.Condition(table.Live); err != nil {
				return nil, fmt.Errorf("softdelete.tables: the live condition of %s, %q, is not SQL: %w", table.Name, table.Live, err)
			}
			marker.Column = cmp.Or(table.Column, firstColumn(marker.Live), entity.DeletedAt)
		}
		markers[sqlparse.TableName(table.Name)] = marker
	}
	for _, name := range config.ExcludeTables {
		markers[sqlparse.TableName(name)] = liverows.Marker{}
	}
	return markers, nil
}

func firstColumn(condition *query.Expr) (name string) {
	condition.Contains(func(part *query.Expr) bool {
		if part.Op == query.Column {
			name = part.Text
		}
		return name != ""
	})
	return name
}

// marker says how a table marks deletion. The settings outrank an ORM's own field, and that the column's usual name.
func (c *checker) marker(name query.Name) (liverows.Marker, bool) {
	if marker, ok := c.configured[name]; ok {
		return marker, marker.Column != ""
	}
	table := c.catalog.Table(name)
	usual := table != nil && table.Column(entity.DeletedAt) != nil
	for _, e := range c.catalog.MappedTo(name) {
		if column := e.Deletion(); column != nil {
			return liverows.Marker{Column: column.Name}, true
		}
		usual = usual || e.Column(entity.DeletedAt) != nil
	}
	return liverows.Marker{Column: entity.DeletedAt}, usual
}

func deletionColumn(m *entity.Mapping) *entity.Column {
	return cmp.Or(m.Deletion(), m.Column(entity.DeletedAt))
}

func (c *checker) noteTables() {
	for name, marker := range c.configured {
		if marker.Column != "" && len(c.catalog.Queries) > 0 {
			c.Note(tablesTopic, report.Site{}, fmt.Sprintf("%s, by %s, from the settings", name, marker.Column))
		}
	}
	for _, table := range c.catalog.Schema.Tables {
		if _, overruled := c.configured[table.Name]; !overruled && table.Column(entity.DeletedAt) != nil {
			c.Note(tablesTopic, catalog.SiteOf(table.Column(entity.DeletedAt).Origin), fmt.Sprintf("%s, by %s, from the migrations", table.Name, entity.DeletedAt))
		}
	}
	for _, e := range c.catalog.Entities {
		if _, overruled := c.configured[e.TableName()]; !overruled && !e.Repeated && deletionColumn(e.Mapping) != nil {
			c.Note(tablesTopic, e.Source.Site, fmt.Sprintf("%s, by %s, from %s, which %s", e.Table, deletionColumn(e.Mapping).Name, e.Type, e.Evidence))
		}
	}
}
