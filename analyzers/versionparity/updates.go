package versionparity

import (
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/lostupdate"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// update is the verdict on one update in one variant of a query.
type update struct {
	lostupdate.Update
	variant *queries.Variant
	site    report.Site
}

// guarded is false for an upsert, which overwrites the row after its condition has failed.
func (u update) guarded() bool { return u.Guarded() && !u.variant.Upserts }

func (u update) unchecked() bool { return u.Unchecked() || u.variant.Upserts && u.SingleRow }

func (c *checker) checkQueries() {
	if c.excludes(c.pass.Pkg.Path()) {
		return
	}
	locks := findLocks(c.pass, c.catalog.Queries)
	for i, q := range c.catalog.Queries {
		var updates []update
		for _, variant := range q.Variants {
			for _, statement := range variant.Statements {
				updates = append(updates, c.judge(variant, statement)...)
			}
		}
		for _, u := range updates {
			switch {
			case u.guarded() && q.CountDropped && !q.Repeated:
				c.reportIgnoredConflict(q, u)
			case u.unchecked() && !guardedInBranch(q, u, updates) && !locks.held(u.Table.Name, i):
				c.reportUnchecked(q, u)
			}
		}
	}
}

// guardedInBranch reports whether another variant has, or may have, what u lacks.
func guardedInBranch(q *queries.Query, u update, all []update) bool {
	return slices.ContainsFunc(all, func(other update) bool {
		return other.site == u.site && other.variant != u.variant && (other.guarded() || other.Doubtful && !other.variant.Upserts)
	}) || slices.ContainsFunc(q.Variants, func(v *queries.Variant) bool {
		return v.MayUse(u.Table.Name) && v.Mentions(u.Version) > u.variant.Mentions(u.Version)
	})
}

func (c *checker) judge(variant *queries.Variant, statement *query.Statement) []update {
	models := map[query.Name]*render.Model{}
	for _, table := range variant.Tables() {
		if table.Role == query.Target {
			models[table.Name] = variant.Origin(table.Span).Model
		}
	}
	var updates []update
	for _, verdict := range lostupdate.Judge(statement, lostupdate.Facts{
		Table: func(name query.Name) (lostupdate.Table, bool) { return c.versioned(name, models[name]) },
		Bound: func(assigned query.Placeholder) lostupdate.Binding { return binding(variant, statement, assigned) },
	}) {
		if model := models[verdict.Table.Name]; model != nil {
			applyHooks(&verdict, model)
		}
		if site := variant.Origin(verdict.Table.Span).Site; site.Line > 0 && !c.excludes(site.Package) {
			updates = append(updates, update{verdict, variant, site})
		}
	}
	return updates
}

// binding finds the version that is written back as it was loaded: untouched since then, or the very value that the condition expects.
func binding(variant *queries.Variant, statement *query.Statement, assigned query.Placeholder) lostupdate.Binding {
	expects := func(part *query.Expr) bool {
		return part.Op == query.Compare && part.Text == "=" && slices.ContainsFunc(part.Args, func(side *query.Expr) bool {
			return side.Op == query.Param && variant.SameValue(assigned, side.Placeholder)
		})
	}
	if variant.AsLoaded(assigned) || slices.ContainsFunc(statement.All(), func(s *query.Statement) bool { return s.Where.Contains(expects) }) {
		return lostupdate.Loaded
	}
	return lostupdate.Untraced
}

// applyHooks gives the benefit of the doubt to a model whose update hooks deal with its version.
func applyHooks(verdict *lostupdate.Update, model *render.Model) {
	if column := model.Mapping.Column(verdict.Version); column != nil && model.Struct.HookTouches(column) {
		verdict.Advances = true
		verdict.Doubtful = verdict.Doubtful || model.Struct.HookFilters()
	}
}

func (c *checker) reportUnchecked(q *queries.Query, u update) {
	var fault string
	switch {
	case u.variant.Upserts && u.Compares:
		fault = "falls back to an upsert when %s has changed, so it overwrites the newer row; use Updates, or Select before Save"
	case u.Compares:
		fault = "compares %s but does not advance it, so the next writer sees no conflict"
	case u.Advances && !u.variant.Upserts:
		fault = "writes %s but does not compare it, so it overwrites a concurrent change"
	default:
		fault = "does not compare and advance %s, so it overwrites a concurrent change"
	}
	c.Report(report.Finding{
		Rule: rules.Unchecked, Site: u.site, Trace: q.TraceFrom(u.site),
		Message: fmt.Sprintf("update of %s "+fault, u.Table.Name, u.Version) + c.catalog.Provenance(u.site),
	})
}

// reportIgnoredConflict points at the call when the SQL is declared elsewhere, since other callers may read their counts.
// With sqlc the repair is in the SQL after all.
func (c *checker) reportIgnoredConflict(q *queries.Query, u update) {
	site, provenance := u.site, c.catalog.Provenance(u.site)
	if provenance == "" && q.Func != nil && !queries.Encloses(report.SiteOf(c.pass, q.Func), site) {
		site = q.Site
	}
	c.Report(report.Finding{
		Rule: rules.ConflictIgnored, Site: site, Trace: q.TraceFrom(site),
		Message: fmt.Sprintf("update of %s compares %s but its count of affected rows is never read, so a conflict passes for success%s", u.Table.Name, u.Version, provenance),
	})
}
