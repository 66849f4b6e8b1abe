// Package rawclaims reports JWT claims named by string literals.
package rawclaims

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/claims/check"
	"github.com/platformlint/platformlint/internal/contract"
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
	return contract.NewLinked[Config]("rawclaims", "report JWT claims named by string literals", check.Stage(check.Settings(config)))
}
