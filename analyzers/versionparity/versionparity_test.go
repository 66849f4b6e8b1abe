package versionparity_test

import (
	"testing"

	"github.com/platformlint/platformlint/analyzers/versionparity"
	"github.com/platformlint/platformlint/internal/fixture"
)

func TestFixtures(t *testing.T) {
	pkgs := fixture.Load(t, "./versionparity/...")
	t.Run("defaults", func(t *testing.T) { pkgs.Under("versionparity/defaults").Expect(t, versionparity.Analyzer) })
	t.Run("configured", func(t *testing.T) {
		pkgs.Under("versionparity/configured").Expect(t, versionparity.New(versionparity.Config{
			Fields:          []string{"Generation"},
			Entities:        []string{"example.com/fixtures/versionparity/configured.Note"},
			ExcludePackages: []string{"read/*"},
		}))
	})
}
