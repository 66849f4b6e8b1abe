// Package rawclaims reports JWT claims named by string literals.
package rawclaims

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/claims/extract"
	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Claims lists the platform's claim names, and turns rawclaims/unknown on.
	Claims []string `yaml:"claims"`
	// Types names further claims types, as "import/path.Type".
	Types []string `yaml:"types"`
}

// New returns an analyzer with the given settings.
func New(config Config) *analysis.Analyzer {
	return contract.NewLinked("rawclaims", "report JWT claims named by string literals", link.Stage{
		Summarize: extract.New(config.Types),
		Link:      config.check,
	})
}

// check reports what is known in root and was not yet known in any of its imports.
// That includes a literal upstream, in a map that only root turns into claims.
func (c Config) check(root *link.Unit) *report.Result {
	news := newsIn(root)
	return &report.Result{
		Findings: append(literalFindings(root, news.Literals), unknownFindings(root, c.Claims)...),
		Notes:    notes(summaryOf(root), news),
	}
}
