package catalog

import (
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/schema"
	"github.com/platformlint/platformlint/internal/scope"
)

// Catalog holds a package's queries and entities, and the tables that it can see.
type Catalog struct {
	// Queries holds those that are to be checked.
	Queries []*queries.Query
	// Entities holds those that the package declares or reveals.
	Entities []Located
	// Schema is empty for a package without queries.
	Schema *schema.Schema

	pass *analysis.Pass
	seen *seen
	// byTable holds what maps to each table.
	byTable map[query.Name][]Entity
	// byKey holds the entities whose table is guessed, by a primary key such as repo_id.
	byKey map[string][]Entity
}

// Open returns the catalog of the pass's package, and notes for inspect how much of its queries is understood.
// Named lists further entity types, and patterns is as for [schema.Load].
func Open(pass *analysis.Pass, r *report.Reporter, named, patterns []string) (*Catalog, error) {
	visible := pass.ResultOf[Analyzer].(*seen)
	c := &Catalog{
		Schema: &schema.Schema{}, pass: pass, seen: visible,
		byTable: make(map[query.Name][]Entity, len(visible.upstream)), byKey: map[string][]Entity{},
	}
	c.addEntities(named)
	r.Warnings = append(r.Warnings, c.seen.queries.Warnings...)
	if len(c.seen.queries.Queries) == 0 {
		return c, nil
	}
	var err error
	if c.Schema, err = schema.Load(scope.Of(pass).ModuleDir(), patterns); err != nil {
		return nil, err
	}
	c.addRows()
	c.Queries = slices.DeleteFunc(slices.Clone(c.seen.queries.Queries), c.isMigration)
	c.noteQueries(r)
	return c, nil
}

// isMigration reports whether a query is the text of an embedded migration.
func (c *Catalog) isMigration(q *queries.Query) bool {
	return slices.ContainsFunc(append(q.TableSites(), q.Site), func(site report.Site) bool {
		return c.Schema.IsMigration(filepath.Join(scope.Of(c.pass).Dir, filepath.FromSlash(site.File)))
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
		if q.Truncated {
			r.Note("queries checked in part", q.Site, "too many branches build it")
		}
		if err := q.Limit(); err != nil {
			r.Warn(q.Site, "query not checked in full: "+err.Error())
		}
	}
	for _, problem := range c.Schema.Problems {
		r.Note("migrations not understood", SiteOf(problem.Origin), problem.Reason)
		if problem.Serious {
			r.Warn(SiteOf(problem.Origin), "migration not read in full: "+problem.Reason)
		}
	}
}

// Provenance returns the words that a message adds about a site in a file that sqlc wrote, or "".
func (c *Catalog) Provenance(site report.Site) string {
	if source := c.seen.queries.SqlcSources[site.File]; source != "" && site.Package == c.pass.Pkg.Path() {
		return " (generated from " + source + ")"
	}
	return ""
}

// SiteOf locates a place in a migration.
func SiteOf(origin schema.Origin) report.Site {
	return report.Site{File: origin.File, Line: origin.Line}
}

// Table returns what the migrations make of a table, or nil.
func (c *Catalog) Table(name query.Name) *schema.Table {
	return c.Schema.Lookup(name, scope.Of(c.pass).Dir)
}
