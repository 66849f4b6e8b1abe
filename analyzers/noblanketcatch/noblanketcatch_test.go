package noblanketcatch_test

import (
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/platformlint/platformlint/analyzers/noblanketcatch"
	"github.com/platformlint/platformlint/internal/fixture"
)

const fixtures = "example.com/fixtures/noblanketcatch/"

func TestRules(t *testing.T) {
	var packages []string
	for _, name := range []string{"cmd", "depot", "depottest", "discarded", "erased", "mocks", "recovers", "shield", "swallowed", "web"} {
		packages = append(packages, fixtures+name)
	}
	analysistest.Run(t, fixture.Dir(t), noblanketcatch.Analyzer, packages...)
}

func TestSettings(t *testing.T) {
	analyzer := noblanketcatch.New(noblanketcatch.Config{
		Boundaries: []string{fixtures + "tuned.Dispatch", fixtures + "tuned.Task.Perform"},
		Allow:      []string{"(" + fixtures + "depot.Parcels).Remove"},
		Strict:     true,
	})
	analysistest.Run(t, fixture.Dir(t), analyzer, fixtures+"tuned")
}
