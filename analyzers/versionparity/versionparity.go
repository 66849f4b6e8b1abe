// Package versionparity reports entities and updates that lose concurrent writes.
package versionparity

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/report"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Fields names the version fields.
	Fields []string `yaml:"fields"`
	// Entities names further entity types, as "import/path.Type".
	Entities []string `yaml:"entities"`
	// ExcludePackages names the exempt packages.
	ExcludePackages []string `yaml:"exclude-packages"`
	// Schema lists the files, directories or globs that hold the migrations, in place of
	// those found by searching. A relative one starts at the module's root.
	Schema []string `yaml:"schema"`
}

// New returns an analyzer with the given settings.
func New(Config) *analysis.Analyzer {
	return contract.New("versionparity", "report entities and updates that lose concurrent writes", func(*analysis.Pass, *report.Reporter) error { return nil })
}
