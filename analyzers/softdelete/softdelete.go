// Package softdelete reports queries that see soft-deleted rows.
package softdelete

import (
	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/catalog"
	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/liverows"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Tables adds soft-deletable tables.
	Tables []Table `yaml:"tables"`
	// ExcludeTables names tables that are not soft-deletable, whatever their columns.
	ExcludeTables []string `yaml:"exclude-tables"`
	// Schema lists the files, directories or globs that hold the migrations, in place of
	// those found by searching. A relative one starts at the module's root.
	Schema []string `yaml:"schema"`
	// Entities names further entity types, as "import/path.Type".
	Entities []string `yaml:"-"`
}

// Table describes a soft-deletable table.
type Table struct {
	Name string `yaml:"name"`
	// Column marks deletion. It is deleted_at by default.
	Column string `yaml:"column"`
	// Live is the SQL condition that holds for live rows. It is "Column IS NULL" by default.
	Live string `yaml:"live"`
}

// New returns an analyzer with the given settings.
func New(config Config) *analysis.Analyzer {
	configured, invalid := config.markers()
	return contract.New("softdelete", "report queries that see soft-deleted rows", func(pass *analysis.Pass, r *report.Reporter) error {
		if invalid != nil {
			return invalid
		}
		seen, err := catalog.Open(pass, r, config.Entities, config.Schema)
		if err != nil {
			return err
		}
		c := &checker{Reporter: r, catalog: seen, configured: configured}
		if r.NotesWanted() {
			c.noteTables()
		}
		for _, e := range seen.Entities {
			c.checkEntity(e)
		}
		for _, q := range seen.Queries {
			c.checkQuery(q)
		}
		return nil
	}, catalog.Analyzer)
}

type checker struct {
	*report.Reporter
	catalog *catalog.Catalog
	// configured holds the tables of the settings. An excluded one has no column.
	configured map[query.Name]liverows.Marker
}
