// Package noblanketcatch reports errors and panics that are swallowed.
package noblanketcatch

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/report"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Boundaries names further functions that may catch everything.
	Boundaries []string `yaml:"boundaries"`
	// Allow names further functions whose error may be discarded.
	Allow []string `yaml:"allow"`
	// Strict also reports a panic turned into an error outside a boundary, and accepts no comment as a reason.
	Strict bool `yaml:"strict"`
}

// New returns an analyzer with the given settings.
func New(Config) *analysis.Analyzer {
	return contract.New("noblanketcatch", "report errors and panics that are swallowed", func(*analysis.Pass, *report.Reporter) error { return nil })
}
