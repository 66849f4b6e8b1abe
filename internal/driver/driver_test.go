package driver_test

import (
	"context"
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/driver"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/store"
)

// documented is a fact that changes with a function's comment, and so without its declaration changing.
type documented struct{ Text string }

func (*documented) AFact() {}

// echo reports the comment of each function that a package uses, and panics in a package that declares Panic.
var echo = &analysis.Analyzer{
	Name: "echo", Doc: "a test", FactTypes: []analysis.Fact{new(documented)}, ResultType: reflect.TypeFor[*report.Result](),
	Run: func(pass *analysis.Pass) (any, error) {
		if pass.Pkg.Scope().Lookup("Panic") != nil {
			panic("on purpose")
		}
		for _, comment := range pass.Files[0].Comments {
			name, text, _ := strings.Cut(strings.TrimSpace(comment.Text()), " ")
			pass.ExportObjectFact(pass.Pkg.Scope().Lookup(name), &documented{text})
		}
		result := &report.Result{}
		for _, used := range pass.TypesInfo.Uses {
			var fact documented
			if _, ok := used.(*types.Func); ok && pass.ImportObjectFact(used, &fact) {
				result.Findings = append(result.Findings, report.Finding{Message: fact.Text})
			}
		}
		return result, nil
	},
}

type module struct {
	t     *testing.T
	dir   string
	cache *store.Store
}

func newModule(t *testing.T) *module {
	t.Helper()
	t.Setenv(store.Variable, t.TempDir())
	cache, err := store.Open()
	if err != nil {
		t.Fatal(err)
	}
	m := &module{t, t.TempDir(), cache}
	m.write("go.mod", "module m\n\ngo 1.26.0\n")
	m.write("base/base.go", "package base\n\n// A one\nfunc A() {}\n\n// B one\nfunc B() {}\n\ntype T struct{}\n")
	m.write("usesa/a.go", "package usesa\n\nimport \"m/base\"\n\nvar V base.T\n\nfunc F() { base.A() }\n")
	m.write("usesb/b.go", "package usesb\n\nimport \"m/base\"\n\nfunc F() { base.B() }\n")
	m.write("top/top.go", "package top\n\nimport \"m/usesa\"\n\nvar _ = usesa.V\n")
	return m
}

func (m *module) write(name, text string) {
	path := filepath.Join(m.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		m.t.Fatal(err)
	}
}

func (m *module) replace(name, old, replacement string) {
	text, err := os.ReadFile(filepath.Join(m.dir, name))
	if err != nil {
		m.t.Fatal(err)
	}
	m.write(name, strings.Replace(string(text), old, replacement, 1))
}

func (m *module) job() driver.Job {
	graph, err := golist.Command{Dir: m.dir}.Load(m.t.Context())
	if err != nil {
		m.t.Fatal(err)
	}
	roots := slices.DeleteFunc(slices.Clone(graph.Packages), func(pkg *golist.Package) bool { return pkg.DepOnly })
	return driver.Job{Graph: graph, Roots: roots, Checks: []*analysis.Analyzer{echo}, Store: m.cache}
}

// run returns the names of the packages that were analysed afresh, and all that was said, by package.
func (m *module) run() (analysed, said string) {
	outcomes, err := driver.Run(m.t.Context(), m.job())
	if err != nil {
		m.t.Fatal(err)
	}
	var fresh, messages []string
	for _, outcome := range outcomes {
		if outcome.Analysed {
			fresh = append(fresh, outcome.Package.Name)
		}
		for _, finding := range outcome.Result.Findings {
			messages = append(messages, outcome.Package.Name+":"+finding.Message)
		}
		for _, problem := range outcome.Errors {
			first, _, _ := strings.Cut(problem, "\n")
			messages = append(messages, outcome.Package.Name+":"+first)
		}
	}
	slices.Sort(fresh)
	slices.Sort(messages)
	return strings.Join(fresh, " "), strings.Join(messages, " ")
}

func TestAnEditCostsWhatItTouched(t *testing.T) {
	m := newModule(t)
	for _, step := range []struct{ name, file, old, replacement, analysed, said string }{
		{"first run", "go.mod", "", "", "base top usesa usesb", "usesa:one usesb:one"},
		{"no change", "go.mod", "", "", "", "usesa:one usesb:one"},
		{"a body, and the lines below it", "base/base.go", "A() {}", "A() {\n\tprintln()\n}", "base", "usesa:one usesb:one"},
		{"a body above cached types", "usesa/a.go", "base.A()", "base.A()\nprintln()", "usesa", "usesa:one usesb:one"},
		{"a fact that one importer read", "base/base.go", "B one", "B two", "base usesb", "usesa:one usesb:two"},
		{"no change after a fact", "go.mod", "", "", "", "usesa:one usesb:two"},
		{"a fact that is gone", "base/base.go", "// B two", "", "base usesb", "usesa:one"},
		{"a fact that was missed", "base/base.go", "func B", "// B three\nfunc B", "base usesb", "usesa:one usesb:three"},
		{"a declaration that goes no further", "base/base.go", "type T", "const C = 1\ntype T", "base usesa usesb", "usesa:one usesb:three"},
		{"a type that does", "base/base.go", "struct{}", "struct{ X int }", "base top usesa usesb", "usesa:one usesb:three"},
		{"a new dependency", "top/top.go", "var _", "import \"strings\"\nvar _ strings.Builder\nvar _", "top", "usesa:one usesb:three"},
		{"one that shares its imports", "top/top.go", "var _", "import \"io\"\nvar _ io.Writer = new(strings.Builder)\nvar _", "top", "usesa:one usesb:three"},
	} {
		m.replace(step.file, step.old, step.replacement)
		if analysed, said := m.run(); analysed != step.analysed || said != step.said {
			t.Errorf("%s: analysed %q and said %q, want %q and %q", step.name, analysed, said, step.analysed, step.said)
		}
	}
}

func TestADeepChainIsCachedToo(t *testing.T) {
	m := newModule(t)
	const top = 60
	m.write("p0/p.go", "package p0\n\ntype T struct{ X int }\n")
	for i := 1; i <= top; i++ {
		m.write(fmt.Sprintf("p%d/p.go", i), fmt.Sprintf("package p%d\n\nimport \"m/p%d\"\n\ntype T struct{ p%[2]d.T }\n\nfunc F(t T) int { return t.X }\n", i, i-1))
	}
	m.run()
	m.replace("p50/p.go", "return", "println()\nreturn")
	m.replace("p60/p.go", "return", "println()\nreturn")
	if analysed, said := m.run(); analysed != "p50 p60" || said != "usesa:one usesb:one" {
		t.Errorf("after editing two bodies, analysed %q and said %q", analysed, said)
	}
	m.replace("p58/p.go", "p57.T }", "p57.T; X string }")
	if _, said := m.run(); !strings.Contains(said, "p60:") {
		t.Errorf("a changed type did not reach the top: %q", said)
	}
}

func TestAFileEditedDuringARunIsNotCached(t *testing.T) {
	m := newModule(t)
	job := m.job()
	// By the time that its import is analysed, usesa has been hashed and not yet parsed.
	editor := *echo
	editor.Run = func(pass *analysis.Pass) (any, error) {
		if pass.Pkg.Name() == "base" {
			m.replace("usesa/a.go", "base.A()", "print()")
		}
		return echo.Run(pass)
	}
	job.Checks = []*analysis.Analyzer{&editor}
	if _, err := driver.Run(t.Context(), job); err != nil {
		t.Fatal(err)
	}
	m.replace("usesa/a.go", "print()", "base.A()")
	if _, said := m.run(); said != "usesa:one usesb:one" {
		t.Errorf("said %q", said)
	}
}

func TestAPanicSparesOtherPackagesAndIsNotCached(t *testing.T) {
	m := newModule(t)
	m.replace("usesa/a.go", "var V", "var Panic, V")
	for range 2 {
		if _, said := m.run(); said != "usesa:echo: internal error: on purpose usesb:one" {
			t.Errorf("said %q", said)
		}
	}
}

func TestCancellationIsAnError(t *testing.T) {
	job := newModule(t).job()
	ctx, cancel := context.WithCancel(t.Context())
	job.Progress = func(int, int) { cancel() }
	defer cancel()
	if _, err := driver.Run(ctx, job); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
