package baseline_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// program is a package that can be written in many ways that mean the same.
type program []function

type function struct {
	name, local, file string
	statements        []statement
}

type statement struct {
	// shape is an index of shapes, and argument tells calls apart, or makes them look alike.
	shape, argument int
	// layout is harmless.
	layout   int
	inserted bool
}

// In a shape, ‸ marks the finding, and ~ is where space and comments may go.
var shapes = []struct {
	rule rules.ID
	text string
}{
	{"", "println(~LOCAL, ARG)"},
	{rules.Discarded, "_ = ‸LOCAL.Save(~ARG,~LOCAL)"},
	{rules.Swallowed, "if LOCALErr := LOCAL.Load(~ARG); ‸LOCALErr != nil {~return\n}"},
	{rules.Literal, `_ = LOCAL.claims[~‸"claimARG"]`},
	{rules.Select, "LOCAL.Query(~`SELECT cARG~FROM ‸users~WHERE id = $1`,~LOCAL)"},
	{rules.InTransaction, "check(~‸LOCAL.Publish(~Event{Kind: ARG,~Owner: LOCAL}))"},
}

var layouts = []string{" ", "\n\t\t", " /* a remark */ ", "\r\n"}

// write saves the program, and returns its findings and which of them were inserted.
func (p program) write(t *rapid.T, dir string) (findings []report.Finding, inserted []report.Site) {
	files := map[string]string{}
	for _, f := range p {
		text := files[f.file]
		if text == "" {
			text = "package p\n"
		}
		text += fmt.Sprintf("\nfunc %s(%s *T) {\n", f.name, f.local)
		for _, s := range f.statements {
			code := strings.NewReplacer("LOCAL", f.local, "ARG", fmt.Sprint(s.argument), "~", layouts[s.layout]).Replace(shapes[s.shape].text)
			before, after, marked := strings.Cut(code, "‸")
			text += strings.Repeat("// a comment\n", s.layout) + before
			if marked {
				site := report.Site{Package: "p", File: f.file, Line: strings.Count(text, "\n") + 1, Column: len(text) - strings.LastIndex(text, "\n")}
				findings = append(findings, report.Finding{Rule: shapes[s.shape].rule, Site: site})
				if s.inserted {
					inserted = append(inserted, site)
				}
			}
			text += after + "\n"
		}
		files[f.file] = text + "}\n"
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return findings, inserted
}

func (p program) identify(t *rapid.T, root string) ([]*baseline.Candidate, []report.Site, *baseline.Code) {
	dir, err := os.MkdirTemp(root, "")
	if err != nil {
		t.Fatal(err)
	}
	findings, inserted := p.write(t, dir)
	tree := source.NewTree(func(string) string { return dir })
	candidates, err := baseline.IdentifyAll(tree, findings)
	if err != nil {
		t.Fatal(err)
	}
	return candidates, inserted, baseline.NewCode(tree)
}

func drawProgram(t *rapid.T) program {
	p := make(program, rapid.IntRange(1, 5).Draw(t, "functions"))
	for i := range p {
		p[i] = function{name: fmt.Sprint("F", i), local: "s", file: "a.go"}
		for range rapid.IntRange(0, 6).Draw(t, "statements") {
			p[i].statements = append(p[i].statements, statement{
				shape: rapid.IntRange(0, len(shapes)-1).Draw(t, "shape"), argument: rapid.IntRange(0, 2).Draw(t, "argument"),
			})
		}
	}
	return p
}

func (p program) editHarmlessly(t *rapid.T) program {
	edited := rapid.Permutation(p).Draw(t, "order")
	for i := range edited {
		f := &edited[i]
		f.name += rapid.SampledFrom([]string{"", "Renamed"}).Draw(t, "rename")
		f.local = rapid.SampledFrom([]string{"s", "store", "Owner"}).Draw(t, "local")
		f.file = rapid.SampledFrom([]string{"a.go", "b.go"}).Draw(t, "file")
		f.statements = rapid.Permutation(f.statements).Draw(t, "statement order")
		for j := range f.statements {
			f.statements[j].layout = rapid.IntRange(0, len(layouts)-1).Draw(t, "layout")
		}
	}
	return edited
}

func checkSeeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	fixture.Seed(t, 200)
	rapid.Check(t, property)
}

// record passes the entries through their stored form.
func record(t *rapid.T, p program, root string) []baseline.Entry {
	candidates, _, _ := p.identify(t, root)
	entries, err := baseline.Parse(baseline.Format(baseline.EntriesOf(candidates)), "baseline")
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestHarmlessEditsReviveNothing(t *testing.T) {
	root := t.TempDir()
	checkSeeded(t, func(t *rapid.T) {
		p := drawProgram(t)
		entries := record(t, p, root)
		candidates, _, code := p.editHarmlessly(t).identify(t, root)
		if m := baseline.Match(entries, candidates, code); len(m.New) > 0 || len(m.Left) > 0 {
			t.Fatalf("new: %v\nfixed: %v", baseline.EntriesOf(m.New), m.Left)
		}
	})
}

func TestExactlyTheInsertedViolationsAreNew(t *testing.T) {
	root := t.TempDir()
	checkSeeded(t, func(t *rapid.T) {
		p := drawProgram(t)
		entries := record(t, p, root)
		p = p.editHarmlessly(t)
		for i := range p {
			// Old violations are fixed too, which must not pay for the new ones.
			p[i].statements = p[i].statements[rapid.IntRange(0, len(p[i].statements)).Draw(t, "fixed"):]
			for range rapid.IntRange(0, 2).Draw(t, "insertions") {
				added := statement{shape: rapid.IntRange(1, len(shapes)-1).Draw(t, "shape"), argument: 9, inserted: true}
				p[i].statements = slices.Insert(p[i].statements, rapid.IntRange(0, len(p[i].statements)).Draw(t, "at"), added)
			}
		}
		candidates, inserted, code := p.identify(t, root)
		if got := newSites(baseline.Match(entries, candidates, code)); !slices.Equal(got, inserted) {
			t.Fatalf("new at %v, inserted at %v", got, inserted)
		}
	})
}

func TestEachCopyIsNew(t *testing.T) {
	root := t.TempDir()
	checkSeeded(t, func(t *rapid.T) {
		p := drawProgram(t)
		entries := record(t, p, root)
		for i := range p {
			for _, s := range p[i].statements {
				s.inserted = true
				into := &p[rapid.IntRange(0, i).Draw(t, "into")]
				into.statements = append(into.statements, s)
			}
		}
		candidates, inserted, code := p.identify(t, root)
		if got := newSites(baseline.Match(entries, candidates, code)); len(got) != len(inserted) {
			t.Fatalf("new at %v, copies at %v", got, inserted)
		}
	})
}

func newSites(m *baseline.Matching) []report.Site {
	var sites []report.Site
	for _, c := range m.New {
		sites = append(sites, c.Finding.Site)
	}
	return sites
}
