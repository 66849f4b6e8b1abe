package suite_test

import (
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/suite"
)

func TestMembersRunTogether(t *testing.T) {
	var analyzers []*analysis.Analyzer
	var names []string
	for _, member := range suite.Members(&config.Settings{}) {
		analyzers, names = append(analyzers, member.Analyzer), append(names, member.Analyzer.Name)
		// The command gives facts to helpers only, and links by itself.
		if hasFacts := len(member.Analyzer.FactTypes) > 0; hasFacts != (member.Stage != nil) {
			t.Errorf("%s has facts if and only if it has a stage", member.Analyzer.Name)
		}
	}
	if err := analysis.Validate(analyzers); err != nil {
		t.Error(err)
	}
	if want := rules.Analyzers(); !slices.Equal(append(names, rules.Malformed.Analyzer()), want) {
		t.Errorf("the members are %v, and the rules name %v", names, want)
	}
}
