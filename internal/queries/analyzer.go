package queries

import (
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries/flow"
	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// Analyzer yields a *Package. It depends on no settings and no migrations.
var Analyzer = &analysis.Analyzer{
	Name:       "platformqueries",
	Doc:        "find and parse the queries of a package",
	Run:        run,
	Requires:   []*analysis.Analyzer{scope.Analyzer},
	FactTypes:  append(entity.FactTypes(), flow.FactTypes()...),
	ResultType: reflect.TypeFor[*Package](),
}

// Package holds what one package stores and queries.
type Package struct {
	// Queries holds those of each function in the order in which it runs them.
	Queries []*Query
	// Structs holds the package's own struct types.
	Structs []*entity.Declaration
	// Models holds the structs of the project, from any package, that the queries go through.
	Models []Model
	// Rows holds the structs that only the schema can show to be entities, mapped to the table that they update.
	Rows []Model
	// Namings holds the ways in which the package tells GORM to name tables.
	Namings []entity.Naming
	// Warnings tells of embedded files that could not be read.
	Warnings []report.Note
	// SqlcSources maps the names of the files that sqlc wrote to those of the .sql files that it read.
	SqlcSources map[string]string
}

// Model is a struct as an ORM uses it.
type Model struct {
	render.Use
	Source entity.Source
}

// Of returns the result of [Analyzer], which the pass must require.
func Of(pass *analysis.Pass) *Package { return pass.ResultOf[Analyzer].(*Package) }

func run(pass *analysis.Pass) (any, error) {
	if !scope.Of(pass).Read {
		return &Package{}, nil
	}
	c := &collector{pass: pass, entities: entity.Read(pass), extended: map[*term.Term]bool{}, used: map[modelUse]bool{}}
	c.Structs, c.Namings = c.entities.Declarations, c.entities.Namings()
	c.SqlcSources = sqlcSources(pass)
	flow.Run(pass, c.entities, c.readEmbedded(), c)
	c.dropSuperseded()
	c.dropHousekeeping()
	return &c.Package, nil
}

// collector turns executions into queries.
type collector struct {
	Package
	pass     *analysis.Pass
	entities *entity.Reader
	extended map[*term.Term]bool
	used     map[modelUse]bool
}

type modelUse struct {
	model   *entity.Struct
	orm     entity.ORM
	written bool
}

// Executed implements [flow.Observer].
func (c *collector) Executed(e flow.Execution) term.Run {
	rendered := render.Statement(e.Statement)
	for _, use := range rendered.Models {
		c.addModel(use)
	}
	run := e.Run
	run.Needs = rendered.Needs
	if e.Guessed {
		rendered.Variants = slices.DeleteFunc(rendered.Variants, func(sql *render.SQL) bool { return !sqlparse.LooksLikeSQL(sql.Text) })
	}
	q := &Query{
		Call: e.Call, Func: e.Func, Site: report.SiteOf(c.pass, e.Call),
		Variants: parse(rendered), Truncated: rendered.Truncated,
		CountDropped: e.Count == term.Dropped, Repeated: e.Whole, Open: len(rendered.Needs) > 0,
		statement: e.Statement, tentative: e.Tentative,
	}
	if q.Has((*query.Statement).HasUnknownAssignment) && e.Statement.IsAssembled() {
		// A builder serves updates of every kind, so the list that it hides may well be the one that marks a row deleted.
		q.Variants = parse(render.Statement(&term.Term{}))
	}
	run.Whole = q.namesTable()
	run.Locks = run.Whole && q.Has(func(s *query.Statement) bool { return s.ForUpdate })
	if len(q.Variants) > 0 && (run.Whole || !e.Guessed || hasSQLPunctuation(q.Variants[0].Text)) {
		c.Queries = append(c.Queries, q)
	}
	return run
}

// hasSQLPunctuation tells a statement that cannot be parsed from a sentence that starts with "select" or "update".
func hasSQLPunctuation(text string) bool { return strings.ContainsAny(text, "=*$") }

// Extended implements [flow.Observer].
func (c *collector) Extended(statement *term.Term) { c.extended[statement] = true }

// Bound implements [flow.Observer].
func (c *collector) Bound(text *term.Term, values *entity.Struct) {
	source, ok := c.entities.Source(values)
	if !ok || !values.MayBeRow() {
		return
	}
	for _, variant := range parse(render.Statement(text)) {
		for _, statement := range variant.Statements {
			if statement.Kind == query.Update && len(statement.Tables) > 0 {
				mapping := values.Map(entity.NoORM)
				mapping.Table = statement.Tables[0].Name.String()
				c.Rows = append(c.Rows, Model{render.Use{Model: &render.Model{Struct: values, Mapping: mapping}, Written: true}, source})
				return
			}
		}
	}
}

func (c *collector) addModel(use render.Use) {
	key := modelUse{use.Struct, use.Mapping.ORM, use.Written}
	if c.used[key] {
		return
	}
	c.used[key] = true
	if source, ok := c.entities.Source(use.Struct); ok {
		c.Models = append(c.Models, Model{use, source})
	}
}

// dropSuperseded removes the queries that are only parts of others, or the same again.
func (c *collector) dropSuperseded() {
	executed := map[report.Site]bool{}
	for _, q := range c.Queries {
		if !q.tentative {
			for _, site := range q.TableSites() {
				executed[site] = true
			}
		}
	}
	c.Queries = slices.DeleteFunc(c.Queries, func(q *Query) bool {
		return c.extended[q.statement] || q.tentative && slices.ContainsFunc(q.TableSites(), func(site report.Site) bool { return executed[site] })
	})
	// A wrapper may run its argument in any of several places.
	c.Queries = slices.CompactFunc(c.Queries, func(a, b *Query) bool {
		return a.Site == b.Site && a.CountDropped == b.CountDropped && a.Variants[0].Text == b.Variants[0].Text
	})
}
