package queries_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/analyzers/softdelete"
	"github.com/platformlint/platformlint/analyzers/versionparity"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/liverows"
	"github.com/platformlint/platformlint/internal/lostupdate"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// chain is what the program in testdata/src/emitted prints for each of its functions.
type chain struct {
	File       string
	Line       int
	Deliberate bool
	Statements []string
}

// The truth about an ORM is the SQL that it emits. A library upgrade that changes it fails here.
func TestVerdictsMatchEmittedSQL(t *testing.T) {
	chains := emittedChains(t)
	found := make([][]rules.ID, len(chains))
	pkgs := fixture.Load(t, "./emitted")
	for _, analyzer := range []*analysis.Analyzer{softdelete.Analyzer, versionparity.Analyzer} {
		for _, finding := range report.Distinct(pkgs.Analyze(t, analyzer)[0].Result.(*report.Result).Findings) {
			if finding.Rule != rules.Missing {
				i := enclosingChain(t, chains, finding)
				found[i] = append(found[i], finding.Rule)
			}
		}
	}
	for i, c := range chains {
		t.Run(fmt.Sprintf("%s:%d", c.File, c.Line), func(t *testing.T) {
			want := judgeEmitted(t, c.Statements)
			if c.Deliberate {
				if len(want) == 0 {
					t.Errorf("the chain no longer reaches deleted rows: %q", c.Statements)
				}
				want = nil
			}
			slices.Sort(want)
			slices.Sort(found[i])
			if !slices.Equal(found[i], want) {
				t.Errorf("the analyzers report %v, but the library's SQL deserves %v: %q", found[i], want, c.Statements)
			}
		})
	}
}

func emittedChains(t *testing.T) (chains []chain) {
	t.Helper()
	run := exec.CommandContext(t.Context(), "go", "run", "./emitted")
	run.Dir, run.Env, run.Stderr = fixture.Dir(t), append(os.Environ(), "CGO_ENABLED=0"), t.Output()
	out, err := run.Output()
	if err == nil {
		err = json.Unmarshal(out, &chains)
	}
	if err != nil || len(chains) == 0 {
		t.Fatalf("running the chains: %d of them, error %v", len(chains), err)
	}
	return chains
}

func enclosingChain(t *testing.T, chains []chain, finding report.Finding) int {
	t.Helper()
	for i, c := range slices.Backward(chains) {
		if c.File == finding.Site.File && c.Line <= finding.Site.Line {
			return i
		}
	}
	t.Fatalf("a finding outside every chain: %v", finding)
	return 0
}

func softDeletable(name query.Name) (liverows.Marker, bool) {
	tables := []string{"users", "companies", "people", "http_api_key2", "accounts", "seats", "orgs"}
	return liverows.Marker{Column: "deleted_at"}, slices.Contains(tables, name.String())
}

func versioned(name query.Name) (lostupdate.Table, bool) {
	return lostupdate.Table{Version: "version", Keys: [][]string{{"id"}, {"slug"}}}, name.Table == "docs" || name.Table == "pages"
}

// judgeEmitted returns the rules that statements break. No chain reads its count of affected rows.
func judgeEmitted(t *testing.T, texts []string) (broken []rules.ID) {
	t.Helper()
	if len(texts) == 0 {
		t.Fatal("the chain sent nothing")
	}
	for _, text := range texts {
		statements, err := sqlparse.Parse(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if statements[0].Upsert && len(broken) > 0 {
			return []rules.ID{rules.Unchecked} // The update found no row, and the library wrote it anyway.
		}
		for _, violation := range liverows.Check(statements[0], softDeletable) {
			broken = append(broken, rules.ID("softdelete/"+violation.Rule))
		}
		for _, update := range lostupdate.Judge(statements[0], lostupdate.Facts{Table: versioned}) {
			if update.Guarded() {
				broken = append(broken, rules.ConflictIgnored)
			} else if update.Unchecked() {
				broken = append(broken, rules.Unchecked)
			}
		}
	}
	return broken
}
