package catalog

import (
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/schema"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
)

// Catalog holds a package's queries and entities, and the tables that it can see.
type Catalog struct {
	// Queries holds those that are to be checked.
	Queries []*queries.Query
	// Entities holds those that the package declares or reveals.
	Entities []Located
	// Schema is empty for a package without queries.
	Schema *schema.Schema

	dir     string
	pkg     string
	sqlc    map[string]string
	visible []Entity
	byTable map[query.Name][]Entity
}

// Open returns the catalog of the pass's package, and notes for inspect how much of its queries is understood.
// Named lists further entity types, and patterns is as for [schema.Load].
func Open(pass *analysis.Pass, r *report.Reporter, named, patterns []string) (*Catalog, error) {
	s := pass.ResultOf[Analyzer].(*seen)
	c := &Catalog{Schema: &schema.Schema{}, dir: scope.Of(pass).Dir, pkg: pass.Pkg.Path(), sqlc: s.queries.SqlcSources, byTable: map[query.Name][]Entity{}}
	admit := func(e *Entity) bool {
		if e.Evidence == "" && slices.ContainsFunc(named, func(name string) bool { return symbol.Normalize(name) == e.ID() }) {
			e.Evidence = "is named in the settings"
		}
		if e.Evidence != "" {
			c.visible, c.byTable[e.TableName()] = append(c.visible, *e), append(c.byTable[e.TableName()], *e)
		}
		return e.Evidence != ""
	}
	for _, own := range s.own {
		if admit(&own.Entity) {
			c.Entities = append(c.Entities, own)
		}
	}
	for _, e := range s.upstream {
		admit(&e)
	}
	r.Warnings = append(r.Warnings, s.queries.Warnings...)
	if len(s.queries.Queries) == 0 {
		return c, nil
	}
	var err error
	if c.Schema, err = schema.Load(scope.Of(pass).ModuleDir(), patterns); err != nil {
		return nil, err
	}
	c.Queries = slices.DeleteFunc(slices.Clone(s.queries.Queries), c.isMigration)
	c.noteQueries(r)
	return c, nil
}

// isMigration reports whether a query is the text of an embedded migration.
func (c *Catalog) isMigration(q *queries.Query) bool {
	return slices.ContainsFunc(append(q.TableSites(), q.Site), func(site report.Site) bool {
		return c.Schema.IsMigration(filepath.Join(c.dir, filepath.FromSlash(site.File)))
	})
}

func (c *Catalog) noteQueries(r *report.Reporter) {
	for _, q := range c.Queries {
		switch doubt := q.Doubt(); {
		case q.Repeated || doubt != "" && q.Open && q.Unfinished():
			// It is counted in the callee, or in the callers.
		case doubt == "":
			r.Note("queries understood", q.Site, "")
		case q.Unfinished():
			r.Note("queries known only at run time", q.Site, doubt)
		default:
			r.Note("queries not understood", q.Site, doubt)
		}
		if err := q.Limit(); err != nil {
			r.Warn(q.Site, "query not checked in full: "+err.Error())
		}
	}
	for _, problem := range c.Schema.Problems {
		r.Note("migrations not understood", SiteOf(problem.Origin), problem.Reason)
	}
}

// Provenance returns the words that a message adds about a site in a file that sqlc wrote, or "".
func (c *Catalog) Provenance(site report.Site) string {
	if source := c.sqlc[site.File]; source != "" && site.Package == c.pkg {
		return " (generated from " + source + ")"
	}
	return ""
}

// SiteOf locates a place in a migration.
func SiteOf(origin schema.Origin) report.Site {
	return report.Site{File: origin.File, Line: origin.Line}
}

// Table returns what the migrations make of a table, or nil.
func (c *Catalog) Table(name query.Name) *schema.Table { return c.Schema.Lookup(name, c.dir) }

// IsEntity reports whether the type "import/path.Name" is a visible entity.
func (c *Catalog) IsEntity(id string) bool {
	return slices.ContainsFunc(c.visible, func(e Entity) bool { return e.ID() == id })
}

// MappedTo returns the visible entities that are stored in a table. Where no ORM says which table
// that is, the type's name or the prefix of its key points to it, and the migrations may contradict them.
func (c *Catalog) MappedTo(name query.Name) []Entity {
	mapped := slices.Clone(c.byTable[name])
	table := c.Table(name)
	if table == nil {
		return mapped
	}
	for _, e := range c.visible {
		key := e.PrimaryKey()
		if e.Guessed && e.TableName() != name && len(key) == 1 && key[0] != "id" && slices.ContainsFunc(table.Keys, func(k schema.Key) bool {
			return k.Primary && slices.Equal(k.Columns, key)
		}) {
			mapped = append(mapped, e)
		}
	}
	for i, e := range mapped {
		if e.Guessed {
			confirmed := *e.Mapping
			confirmed.Columns = slices.DeleteFunc(slices.Clone(e.Columns), func(column entity.Column) bool { return table.Column(column.Name) == nil })
			mapped[i].Mapping = &confirmed
		}
	}
	return mapped
}
