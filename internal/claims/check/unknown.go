package check

import (
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
)

// unknownFindings reports, of the constants with the IDs in used, those that name a claim outside the platform's list, if there is one.
func unknownFindings(root *link.Unit, used, listed []string) []report.Finding {
	if len(listed) == 0 {
		return nil
	}
	catalog, allowed := &knownIn(root).solution.Catalog, slices.Concat(listed, libs.RegisteredClaims)
	upstream := solutionsUpstream(root)
	isUsedUpstream := func(c *claims.Constant) bool {
		return slices.ContainsFunc(upstream, func(solution *claims.Solution) bool { return solution.Catalog.IsUsed(c) })
	}
	reported := map[string]bool{}
	var findings []report.Finding
	for _, id := range used {
		c := catalog.Origin(catalog.Constant(id))
		if !c.Library && !c.Declared() {
			// A dependency spells it, so the repair is made where the project repeats it, if it does.
			c = catalog.Constant(id)
		}
		if c.Library || !c.Declared() || reported[c.ID] || slices.Contains(allowed, c.Value) {
			continue
		}
		reported[c.ID] = true
		if isUsedUpstream(c) || slices.ContainsFunc(catalog.Repeats(c), isUsedUpstream) {
			continue
		}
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
