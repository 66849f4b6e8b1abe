package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/claims/remedy"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

func literalFindings(root *link.Unit, literals []claims.RawClaim) []report.Finding {
	names := map[*link.Unit]*remedy.Names{}
	var findings []report.Finding
	editors := map[[2]string]*remedy.Editor{}
	for _, literal := range slices.SortedFunc(slices.Values(literals), func(x, y claims.RawClaim) int { return x.Site.Compare(y.Site) }) {
		// The remedy depends on the literal's own package alone, so it is the same whichever importer reports it.
		home, file := knownIn(root).units.Get(literal.Site.Package), [2]string{literal.Site.Package, literal.Site.File}
		if home == nil {
			continue
		}
		if editors[file] == nil {
			editors[file] = remedy.NewEditor(summaryOf(home).Files[literal.Site.File])
		}
		if names[home] == nil {
			names[home] = remedy.NewNames(summaryOf(home), &knownIn(home).solution.Catalog)
		}
		fits := names[home].For(literal.Literal)
		finding := report.Finding{
			Rule: rules.Literal, Site: literal.Site,
			Message: fmt.Sprintf("claim %q is named by a string literal; %s", literal.Value, advice(literal.Literal, fits)),
		}
		if at := literal.Evidence; at.Line != 0 && (at.Line != literal.Site.Line || [2]string{at.Package, at.File} != file) {
			finding.Trace = []report.Step{{Site: at, Message: "it meets a token's claims here"}}
		}
		if len(fits) == 1 {
			finding.Fix = editors[file].Replace(literal.Literal, fits[0])
		}
		findings = append(findings, finding)
	}
	return findings
}

func advice(literal *claims.Literal, fits []*claims.Constant) string {
	if len(fits) == 0 {
		return fmt.Sprintf("declare const %s = %q where the issuer and the readers can share it", remedy.Suggest(literal.Value), literal.Value)
	}
	names := make([]string, len(fits))
	for i, c := range fits {
		if names[i] = c.Name; c.Package != literal.Site.Package {
			names[i] = c.PackageName + "." + c.Name
		}
	}
	return "use " + strings.Join(names, " or ")
}
