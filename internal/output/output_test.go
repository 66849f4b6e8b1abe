package output_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/output"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// sample has one finding, on send(), whose file, source and message all hold characters that mean something to a reader.
func sample(t *testing.T, above string) *output.Report {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "a, b%.go")
	if err := os.WriteFile(path, []byte("package p\n"+above+"func f() {\n\t_ = \"世\x1b[2J\" + send()\n}\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	line := 3 + strings.Count(above, "\n")
	site := report.Site{Package: "p", File: path, Line: line, Column: 18, EndLine: line, EndColumn: 24}
	return &output.Report{Dir: dir, Tree: source.NewTree(nil), Findings: []report.Finding{{
		Rule: rules.Unused, Site: site, Message: "100% [a](b)\n::stop-commands::x\x1b[31m",
		Trace: []report.Step{{Site: report.Site{File: path, Line: 2, Column: 1}, Message: "it begins"}},
	}}}
}

func render(t *testing.T, format output.Format, r *output.Report) string {
	t.Helper()
	var out strings.Builder
	if err := format(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSourceTextStaysText(t *testing.T) {
	const headline = `a, b%.go:3:18: 100% [a](b)\n::stop-commands::x\x1b[31m (directive/unused)` + "\n"
	for name, test := range map[string]struct {
		format output.Format
		want   string
	}{
		"text": {output.Text, headline},
		"terminal": {output.Palette(false).Terminal, headline + `   |
 3 |     _ = "世\x1b[2J" + send()
   |                       ^^^^^^
   = 1. it begins  a, b%.go:2:1
   = help: remove the directive

`},
		"github": {output.GitHub, `::error file=a%2C b%25.go,line=3,col=18,endColumn=24,title=directive/unused::100%25 [a](b)\n::stop-commands::x\x1b[31m` +
			" (directive/unused)%0A1. it begins  a, b%25.go:2:1%0Ahelp: remove the directive\n"},
	} {
		if got := render(t, test.format, sample(t, "")); got != test.want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, got, test.want)
		}
	}
}

func TestColour(t *testing.T) {
	if got := render(t, output.Palette(true).Terminal, sample(t, "")); !strings.Contains(got, "\x1b[1;31m^^^^^^\x1b[0m") {
		t.Errorf("the underline is not red: %q", got)
	}
}

func TestSARIF(t *testing.T) {
	fingerprint := func(log string) string {
		var parsed struct {
			Runs []struct {
				Results []struct{ PartialFingerprints map[string]string }
			}
		}
		if err := json.Unmarshal([]byte(log), &parsed); err != nil {
			t.Fatal(err)
		}
		return parsed.Runs[0].Results[0].PartialFingerprints["platformlint/v1"]
	}
	log := render(t, output.SARIF, sample(t, ""))
	for _, want := range []string{`"uri": "a,%20b%25.go"`, `"startColumn": 16`, `100% \\[a\\](b)`, `"threadFlows"`, `"markdown"`} {
		if !strings.Contains(log, want) {
			t.Errorf("the log lacks %s", want)
		}
	}
	if moved := render(t, output.SARIF, sample(t, "\n// moved\n")); fingerprint(log) == "" || fingerprint(moved) != fingerprint(log) {
		t.Errorf("the fingerprint %q became %q", fingerprint(log), fingerprint(moved))
	}
}

func TestMarkdownStatusEscapes(t *testing.T) {
	var out strings.Builder
	status := output.Status{Name: "debt", Entries: []baseline.Entry{{Rule: rules.Join, Package: "a|<b>_c"}}}
	if err := status.Markdown(&out); err != nil || !strings.Contains(out.String(), `| a\|\<b\>\_c | 1 |`) {
		t.Errorf("got %s, %v", out.String(), err)
	}
}
