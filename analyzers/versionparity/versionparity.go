// Package versionparity reports entities and updates that lose concurrent writes.
package versionparity

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/report"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Fields names the version fields, in place of the usual names.
	Fields []string `yaml:"fields"`
	// Entities names further entity types, as "import/path.Type".
	Entities []string `yaml:"entities"`
	// ExcludePackages names the exempt packages, in place of audit and replica. An entry
	// is one or more elements of an import path, and may hold the wildcards * and **.
	ExcludePackages []string `yaml:"exclude-packages"`
	// Schema lists the files, directories or globs that hold the migrations, in place of
	// those found by searching. A relative one starts at the module's root.
	Schema []string `yaml:"schema"`
}

// New returns an analyzer with the given settings.
func New(config Config) *analysis.Analyzer {
	if len(config.Fields) == 0 {
		config.Fields = entity.VersionFields
	}
	if config.ExcludePackages == nil {
		config.ExcludePackages = []string{"audit", "replica"}
	}
	return contract.New("versionparity", "report entities and updates that lose concurrent writes", func(pass *analysis.Pass, r *report.Reporter) error {
		seen, err := catalog.Open(pass, r, config.Entities, config.Schema)
		if err != nil {
			return err
		}
		c := &checker{Reporter: r, pass: pass, config: config, catalog: seen}
		if r.NotesWanted() {
			c.noteTables()
		}
		for _, e := range seen.Entities {
			c.checkEntity(e)
		}
		c.checkQueries()
		return nil
	}, catalog.Analyzer)
}

type checker struct {
	*report.Reporter
	pass    *analysis.Pass
	config  Config
	catalog *catalog.Catalog
}
