package manual_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/manual"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/workspace"
)

var example = regexp.MustCompile("(?s)```go\n// (bad|good)\n(.*?)```")

// The examples of a page stand, word for word, in testdata/src/manual/ANALYZER, where they compile.
func TestExamplesAreTrue(t *testing.T) {
	for _, analyzer := range rules.Analyzers() {
		t.Run(analyzer, func(t *testing.T) {
			dir := filepath.Join(fixture.Dir(t), "manual", analyzer)
			findings := findingsIn(t, dir, analyzer)
			for _, rule := range rules.All {
				if rule.ID.Analyzer() == analyzer {
					checkExamples(t, rule.ID, dir, findings)
				}
			}
		})
	}
}

func checkExamples(t *testing.T, rule rules.ID, dir string, findings []report.Finding) {
	t.Helper()
	help, err := manual.Help(rule)
	if err != nil {
		t.Fatal(err)
	}
	verdicts := map[string]bool{}
	for _, match := range example.FindAllStringSubmatch(help, -1) {
		verdict, code := match[1], match[2]
		verdicts[verdict] = true
		place := locate(t, dir, code)
		reported := slices.ContainsFunc(findings, func(f report.Finding) bool {
			return f.Site.File == place.File && place.Line <= f.Site.Line && f.Site.Line < place.EndLine && (verdict == "good" || f.Rule == rule)
		})
		if reported != (verdict == "bad") {
			t.Errorf("%s: reported is %t for the %s example:\n%s", rule, reported, verdict, code)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("%s needs a bad and a good example", rule)
	}
}

func locate(t *testing.T, dir, code string) report.Site {
	t.Helper()
	paths, err := doublestar.FilepathGlob(filepath.Join(dir, "**", "*.go"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if before, _, found := strings.Cut(string(text), code); found {
			line := strings.Count(before, "\n") + 1
			return report.Site{File: path, Line: line, EndLine: line + strings.Count(code, "\n")}
		}
	}
	t.Fatalf("no file in %s holds the example:\n%s", dir, code)
	return report.Site{}
}

func findingsIn(t *testing.T, dir, analyzer string) []report.Finding {
	t.Helper()
	command := golist.Command{Dir: dir}
	selection, err := workspace.Select(t.Context(), command, nil)
	if err != nil {
		t.Fatal(err)
	}
	settings, err := config.Find(dir)
	if err != nil {
		t.Fatal(err)
	}
	run, err := check.Check(t.Context(), check.Options{Selection: selection, Go: command, Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	for _, failure := range run.Failures {
		t.Error(failure)
	}
	return slices.DeleteFunc(run.Findings, func(f report.Finding) bool { return f.Rule.Analyzer() != analyzer })
}

func TestPagesAreComplete(t *testing.T) {
	for _, analyzer := range rules.Analyzers() {
		page, err := manual.Explain(analyzer)
		if err != nil || !strings.HasPrefix(page, "# "+analyzer+"\n") || !strings.Contains(page, "\n## Blind spots\n") {
			t.Errorf("the page of %s lacks its title or its blind spots: %v", analyzer, err)
		}
	}
}
