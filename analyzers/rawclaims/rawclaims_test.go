package rawclaims_test

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/platformlint/platformlint/analyzers/rawclaims"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/report"
)

// anyFacts spares each fixture from expecting the fact that carries its summary.
type anyFacts struct{ *testing.T }

func (t anyFacts) Errorf(format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !strings.Contains(message, "unexpected fact") {
		t.Error(message)
	}
}

func TestLiteral(t *testing.T) {
	t.Parallel()
	analysistest.Run(anyFacts{t}, fixture.Dir(t), rawclaims.Analyzer,
		"./rawclaims/libraries", "./rawclaims/keys", "./rawclaims/flow", "./rawclaims/dispatch")
}

func TestFix(t *testing.T) {
	t.Parallel()
	analysistest.RunWithSuggestedFixes(anyFacts{t}, fixture.Dir(t), rawclaims.Analyzer,
		"./rawclaims/fix/edits", "./rawclaims/fix/cyclic", "./rawclaims/fix/jwx")
}

func TestSettings(t *testing.T) {
	t.Parallel()
	const pkg = "example.com/fixtures/rawclaims/settings"
	analyzer := rawclaims.New(rawclaims.Config{
		Claims: []string{"userId", "role"},
		Types:  []string{pkg + ".Assertion", "*" + pkg + ".Ticket", pkg + ".Badge"},
	})
	analysistest.Run(anyFacts{t}, fixture.Dir(t), analyzer, pkg)
}

// analysistest cannot expect a finding outside the package that reports it.
func TestEachFindingComesFromTheFirstPackageToKnow(t *testing.T) {
	t.Parallel()
	analyzer := rawclaims.New(rawclaims.Config{Claims: []string{"userId"}})
	var got []string
	for _, action := range fixture.Load(t, "./rawclaims/across/...").Analyze(t, analyzer) {
		for _, diagnostic := range action.Diagnostics {
			at := action.Package.Fset.Position(diagnostic.Pos)
			got = append(got, fmt.Sprintf("%s reports %s at %s:%d", path.Base(action.Package.PkgPath), diagnostic.Category, filepath.Base(at.Filename), at.Line))
		}
	}
	expect(t, got, []string{
		"app reports rawclaims/literal at reader.go:7",
		"app reports rawclaims/literal at reader.go:8",
		"app reports rawclaims/literal at reader.go:9",
		"issuer reports rawclaims/literal at domain.go:12",
		"issuer reports rawclaims/literal at domain.go:14",
		"issuer reports rawclaims/unknown at names.go:4",
	})
}

func TestTraceLeadsToTheToken(t *testing.T) {
	t.Parallel()
	var got []string
	for _, action := range fixture.Load(t, "./rawclaims/across/issuer").Analyze(t, rawclaims.Analyzer) {
		for _, finding := range action.Result.(*report.Result).Findings {
			for _, step := range finding.Trace {
				got = append(got, fmt.Sprintf("%s:%d by %s:%d", finding.Site.File, finding.Site.Line, step.Site.File, step.Site.Line))
			}
		}
	}
	expect(t, got, []string{"domain.go:12 by issuer.go:13", "domain.go:14 by issuer.go:20"})
}

func TestNotes(t *testing.T) {
	t.Parallel()
	var got []string
	for _, action := range fixture.Load(t, "./rawclaims/notes").Analyze(t, rawclaims.Analyzer) {
		for _, note := range action.Result.(*report.Result).Notes {
			got = append(got, note.Topic+": "+path.Base(note.Text))
		}
	}
	expect(t, got, []string{
		"claim helpers: notes.Customer.pick",
		"claim names known only at run time: fromEnvironment",
		"claim names known only at run time: settings.Group",
		"claims types: notes.Customer",
	})
}

func expect(t *testing.T, got, want []string) {
	t.Helper()
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}
