package softdelete

import (
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/liverows"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// use identifies one use of a table in all the variants of a query.
type use struct {
	// site and name are as in [render.Origin].
	site, name report.Site
	role       query.Role
}

func useOf(origin render.Origin, table *query.Table) use {
	return use{origin.Site, origin.Name, table.Role}
}

// verdict holds the violations in one variant of a query.
type verdict struct {
	*queries.Variant
	uses       []use
	violations map[use]liverows.Violation
	// deliberate holds the uses for which the chain asked for deleted rows.
	deliberate map[use]bool
}

func (c *checker) checkQuery(q *queries.Query) {
	verdicts := make([]verdict, len(q.Variants))
	for i, variant := range q.Variants {
		verdicts[i] = c.judge(variant)
	}
	var faulty []use
	violations := map[use]liverows.Violation{}
	for _, v := range verdicts {
		for _, u := range v.uses {
			violation, broken := v.violations[u]
			if broken && !slices.Contains(faulty, u) && !slices.ContainsFunc(verdicts, func(other verdict) bool { return other.excuses(v, u) }) {
				faulty, violations[u] = append(faulty, u), violation
			}
		}
	}
	for _, u := range faulty {
		// Baselines know a lone finding in a string with escapes by the string's start. Several need a place each.
		site := u.site
		if slices.ContainsFunc(faulty, func(other use) bool { return other.site == u.site && other != u }) {
			site = u.name
		}
		c.reportViolation(q, site, violations[u])
	}
}

// excuses reports whether v shows that a branch adds the filter which is missing from broken.
// A variant that is clean only for want of a stray OR shows no such thing.
func (v verdict) excuses(broken verdict, u use) bool {
	violation := broken.violations[u]
	present := slices.Contains(v.uses, u) || v.MayUse(violation.Table.Name)
	if _, alsoBroken := v.violations[u]; alsoBroken || !present {
		return false
	}
	column := violation.Marker.Column
	return v.deliberate[u] || v.Mentions(column) > broken.Mentions(column)
}

func (c *checker) judge(variant *queries.Variant) verdict {
	v := verdict{Variant: variant, violations: map[use]liverows.Violation{}, deliberate: map[use]bool{}}
	// A model need not be an entity to show that its own table is soft-deletable.
	modelled := map[query.Name]liverows.Marker{}
	for _, table := range variant.Tables() {
		origin := variant.Origin(table.Span)
		u := useOf(origin, table)
		v.uses = append(v.uses, u)
		v.deliberate[u] = origin.Unscoped && table.Role != query.Joined || c.isModelsFault(origin.Model, table)
		if _, configured := c.configured[table.Name]; !configured && isModelsTable(origin.Model, table) && origin.Model.Mapping.Deletion() != nil {
			modelled[table.Name] = liverows.Marker{Column: origin.Model.Mapping.Deletion().Name}
		}
	}
	lookup := func(name query.Name) (liverows.Marker, bool) {
		if marker, ok := modelled[name]; ok {
			return marker, true
		}
		return c.marker(name)
	}
	for _, statement := range variant.Statements {
		for _, violation := range liverows.Check(statement, lookup) {
			if u := useOf(variant.Origin(violation.Table.Span), violation.Table); !v.deliberate[u] && u.site.Line > 0 {
				v.violations[u] = violation
			}
		}
	}
	return v
}

func isModelsTable(model *render.Model, table *query.Table) bool {
	return model != nil && model.Mapping.TableName() == table.Name
}

// isModelsFault reports whether the table is reached through an entity that is reported itself.
func (c *checker) isModelsFault(model *render.Model, table *query.Table) bool {
	return model != nil && (table.Role != query.Joined || isModelsTable(model, table)) &&
		c.modelFault(model.Mapping) != nil && c.catalog.IsEntity(model.Mapping)
}

func (c *checker) reportViolation(q *queries.Query, site report.Site, violation liverows.Violation) {
	table, column := violation.Table, violation.Marker.Column
	filter := "a condition on " + column
	if table.Alias != "" {
		filter = "a condition on " + table.Alias + "." + column
	}
	finding := report.Finding{Site: site}
	switch violation.Rule {
	case liverows.Select:
		finding.Rule, finding.Message = rules.Select, fmt.Sprintf("select from %s returns soft-deleted rows; add %s", table.Name, filter)
	case liverows.Join:
		finding.Rule, finding.Message = rules.Join, fmt.Sprintf("join with %s matches soft-deleted rows; add %s", table.Name, filter)
	case liverows.Update:
		finding.Rule, finding.Message = rules.Update, fmt.Sprintf("update of %s changes soft-deleted rows; add %s", table.Name, filter)
	case liverows.HardDelete:
		finding.Rule, finding.Message = rules.HardDelete, fmt.Sprintf("delete from %s removes live rows for good; set %s instead", table.Name, column)
	}
	finding.Message += c.catalog.Provenance(site)
	finding.Trace = q.TraceFrom(site)
	c.Report(finding)
}
