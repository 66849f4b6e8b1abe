package check

import (
	"fmt"
	"maps"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
)

// unknownFindings reports the constants that name a claim outside the platform's list, if there is one.
func unknownFindings(root *link.Unit, listed []string) []report.Finding {
	if len(listed) == 0 || len(solutionOf(root).Used) == 0 {
		return nil
	}
	news := maps.Clone(solutionOf(root).Used)
	upstream := map[string]bool{}
	for _, solution := range solutionsUpstream(root) {
		maps.Copy(upstream, solution.Used)
	}
	if maps.DeleteFunc(news, func(id string, _ bool) bool { return upstream[id] }); len(news) == 0 {
		return nil
	}
	catalog, allowed := catalogOf(root), slices.Concat(listed, libs.RegisteredClaims)
	reported := map[string]bool{}
	for id := range upstream {
		reported[catalog.Origin(catalog[id]).ID] = true
	}
	var findings []report.Finding
	for _, id := range slices.Sorted(maps.Keys(news)) {
		c := catalog.Origin(catalog[id])
		if !c.Library && !c.Declared() {
			// A dependency spells it, so the repair is made where the project repeats it, if it does.
			c = catalog[id]
		}
		if c.Library || !c.Declared() || reported[c.ID] || slices.Contains(allowed, c.Value) {
			continue
		}
		reported[c.ID] = true
		findings = append(findings, report.Finding{
			Rule: rules.UnknownClaim, Site: c.Site,
			Message: fmt.Sprintf("%s names the claim %q, which is not one of the platform's; %s", c.Name, c.Value, correction(c.Value, allowed)),
		})
	}
	return findings
}

func correction(name string, allowed []string) string {
	nearest, distance := spell.Nearest(name, allowed)
	if distance > len(name)/3 {
		return fmt.Sprintf("add it to rawclaims.claims, or use a listed name (the nearest is %q)", nearest)
	}
	return fmt.Sprintf("did you mean %q?", nearest)
}
