package trait_test

import (
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/trait"
)

func TestCauses(t *testing.T) {
	analysistest.Run(t, fixture.Dir(t), trait.Analyzer, "example.com/fixtures/noblanketcatch/causes")
}

func TestHasVerbMatchesWholeWords(t *testing.T) {
	for name, want := range map[string]bool{
		"Close": true, "close": true, "CloseSend": true, "closeAll": true,
		"Closest": false, "Disclose": false, "Clo": false, "": false,
	} {
		if got := trait.HasVerb(name, "Stop", "Close"); got != want {
			t.Errorf("HasVerb(%q) = %v, want %v", name, got, want)
		}
	}
}
