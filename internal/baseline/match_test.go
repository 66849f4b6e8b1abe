package baseline_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// marked reads a file in which ‸ marks each finding that must be tolerated and ! each that must be new.
func marked(t *testing.T, rule rules.ID, name, text string) (candidates []*baseline.Candidate, wantNew []report.Site, code *baseline.Code) {
	t.Helper()
	if strings.HasSuffix(name, ".go") {
		text = "package p\n" + text
	}
	var findings []report.Finding
	var plain string
	for _, r := range strings.ReplaceAll(text, "!=", "≠") {
		if r != '‸' && r != '!' {
			plain += strings.ReplaceAll(string(r), "≠", "!=")
			continue
		}
		site := report.Site{Package: "p", File: name, Line: strings.Count(plain, "\n") + 1, Column: len(plain) - strings.LastIndex(plain, "\n")}
		findings = append(findings, report.Finding{Rule: rule, Site: site})
		if r == '!' {
			wantNew = append(wantNew, site)
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(plain), 0o644); err != nil {
		t.Fatal(err)
	}
	tree := source.NewTree(func(string) string { return dir })
	candidates, err := baseline.IdentifyAll(tree, findings)
	if err != nil {
		t.Fatal(err)
	}
	return candidates, wantNew, baseline.NewCode(tree)
}

func TestMatch(t *testing.T) {
	for _, test := range []struct {
		name          string
		rule          rules.ID
		file          string
		before, after string
	}{
		{
			"a copy above the original is the one blamed", rules.Discarded, "a.go",
			"func f() { a(); ‸save(); b() }",
			"func f() { !save(); c(); a(); ‸save(); b() }",
		},
		{
			"look-alikes are told apart by their locals", rules.Discarded, "a.go",
			"func f(x, y T) { ‸save(x) }",
			"func f(x, y T) { !save(y); ‸save(x) }",
		},
		{
			"look-alikes are told apart by their branch", rules.Discarded, "a.go",
			"func f() { if a { ‸save() } }",
			"func f() { if b { !save() }; if a { ‸save() } }",
		},
		{
			"a fix in one function does not pay for the same fault in another", rules.Discarded, "a.go",
			"func f() { ‸save() }\nfunc g() {}",
			"func f() {}\nfunc g() { !save() }",
		},
		{
			"a function that is gone leaves nothing to an unrelated one", rules.Recover, "a.go",
			"func f() { defer func() { ‸recover() }(); a() }",
			"func g(job Job) { b(); defer func() { !recover() }(); job.Run() }",
		},
		{
			"a fix for one local does not pay for the same fault on another", rules.Discarded, "a.go",
			"func f(src, dst T) { ‸src.Sync() }",
			"func f(src, dst T) { check(src.Sync()); !dst.Sync() }",
		},
		{
			"a local whose new name ends in the old", rules.Discarded, "a.go",
			"func f(s T) { ‸s.Sync() }",
			"func f(files T) { ‸files.Sync() }",
		},
		{
			"a renamed map key, and another spelling of a number", rules.Discarded, "a.go",
			"func f(k string) { ‸save(map[string]int{k: 0644}) }",
			"func f(key string) { ‸save(map[string]int{key: 0o644}) }",
		},
		{
			"SQL is wrapped and filtered in a call whose error is at fault", rules.Discarded, "a.go",
			"func f() { ‸db.Exec(`UPDATE t SET a = 1 WHERE id = 2`) }",
			"func f() { ‸db.Exec(`\n\tUPDATE t SET a = 1\n\tWHERE id = 2 AND deleted_at IS NULL`) }",
		},
		{
			"a renamed callee", rules.Discarded, "a.go",
			"func f() { ‸save(1) }\nfunc save(int) error",
			"func f() { ‸store(1) }\nfunc store(int) error",
		},
		{
			"another callee", rules.Discarded, "a.go",
			"func f() { ‸save(1) }\nfunc save(int) error\nfunc store(int) error",
			"func f() { !store(1) }\nfunc save(int) error\nfunc store(int) error",
		},
		{
			"an edit inside a callback", rules.Discarded, "a.go",
			"func f() { ‸run(func() { a() }) }",
			"func f() { ‸run(func() { b(); c() }) }",
		},
		{
			"an if that loses its initialiser and gains a log line", rules.Swallowed, "a.go",
			"func f() { if err := load(); ‸err != nil { return } }",
			"func f() { err := load()\nif ‸err != nil { log(); return } }",
		},
		{
			"the same test of another call", rules.Swallowed, "a.go",
			"func f() { err := db.Load()\nif ‸err != nil { return } }",
			"func f() { err := db.Drop()\nif !err != nil { return } }",
		},
		{
			"one of several literals is fixed", rules.Literal, "a.go",
			`var c = Claims{‸"a": 1, ‸"b": 2}`,
			`var c = Claims{A: 1, ‸"b": 2, !"c": 3}`,
		},
		{
			"an entity gains a field", rules.Missing, "a.go",
			"type ‸User struct{ ID int }",
			"type ‸User struct{ ID, Age int }\ntype !Team struct{ ID int }",
		},
		{
			"a query is reformatted, split and run differently", rules.Select, "a.go",
			`func f() { db.Query("SELECT a FROM ‸users WHERE id = $1", 1) }`,
			"func f() { db.QueryContext(ctx, `select a -- why\n\tfrom ‸users ` + \"where id=$1\", 1) }",
		},
		{
			"another query of the same table", rules.Select, "a.go",
			`func f() { db.Query("SELECT a FROM ‸users WHERE id = $1") }`,
			`func f() { db.Query("SELECT a FROM !users WHERE name = $1") }`,
		},
		{
			"one table of a query is fixed", rules.Join, "a.go",
			`const q = "SELECT 1 FROM t JOIN ‸a ON x JOIN ‸b ON y"`,
			`const q = "SELECT 1 FROM t JOIN a ON x JOIN ‸b ON y WHERE a.deleted_at IS NULL"`,
		},
		{
			"an edit outside the subquery at fault", rules.Select, "a.go",
			`const q = "SELECT a FROM t WHERE f(x) AND id IN (SELECT max(id) FROM (‸users) WHERE (b))"`,
			`const q = "SELECT a, c FROM t WHERE id IN (SELECT max(id)\nFROM (‸users) WHERE (b)) OR id IN (SELECT id FROM !users)"`,
		},
		{
			"a file of queries gains one", rules.Select, "my queries.sql",
			"-- name: A\nSELECT a FROM ‸users;\n",
			"-- name: B\nSELECT b FROM !users;\n\n-- name: Renamed\nSELECT a\nFROM ‸users;\n",
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			old, _, _ := marked(t, test.rule, test.file, test.before)
			entries, err := baseline.Parse(baseline.Format(baseline.EntriesOf(old)), "baseline")
			if err != nil {
				t.Fatal(err)
			}
			candidates, want, code := marked(t, test.rule, test.file, test.after)
			m := baseline.Match(entries, candidates, code)
			if got := newSites(m); !slices.Equal(got, want) {
				t.Errorf("new at %v, want %v", got, want)
			}
			if grown := baseline.Growth(entries, m.Tolerated, code); len(grown) > 0 {
				t.Errorf("pruning counts as growth: %v", grown)
			}
		})
	}
}
