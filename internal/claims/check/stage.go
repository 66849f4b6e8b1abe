// Package check turns what is known of claims into the findings of rawclaims.
package check

import (
	"github.com/platformlint/platformlint/internal/claims/extract"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
)

// Settings is rawclaims.Config.
type Settings struct {
	Claims []string
	Types  []string
}

// Stage returns the two halves of the analysis.
func Stage(settings Settings) link.Stage {
	return link.Stage{Summarize: extract.New(settings.Types), Link: settings.check}
}

// check reports what is known in root and was not yet known in any of its imports.
// That includes a literal upstream, in a map that only root turns into claims.
func (s Settings) check(root *link.Unit) *report.Result {
	news := knownIn(root).solution.News(solutionsUpstream(root))
	return &report.Result{
		Findings: append(literalFindings(root, news.Literals), unknownFindings(root, news.Used, s.Claims)...),
		Notes:    notes(summaryOf(root), news),
	}
}
