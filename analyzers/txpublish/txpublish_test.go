package txpublish_test

import (
	"fmt"
	"go/ast"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"

	"github.com/platformlint/platformlint/analyzers/txpublish"
	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/report"
)

// These tests read "want" comments themselves. analysistest expects each finding from the package that
// it is in, and fixture.Packages.Expect lets two packages report the same one, which go vet would print twice.

const fixtures = "example.com/fixtures/txpublish/"

var loaded fixture.Packages

// analyze runs the analyzer on the fixture packages in and below the named directories.
func analyze(t *testing.T, config txpublish.Config, dirs ...string) []*checker.Action {
	t.Helper()
	if loaded == nil {
		loaded = fixture.Load(t, "./txpublish/...")
	}
	var roots fixture.Packages
	for _, dir := range dirs {
		roots = append(roots, loaded.Under("txpublish/"+dir)...)
	}
	return roots.Analyze(t, txpublish.New(config))
}

// expectWants checks that the passes together report each wanted finding once, and no other.
func expectWants(t *testing.T, actions []*checker.Action) {
	t.Helper()
	balance := map[string]int{}
	for _, action := range actions {
		fset := action.Package.Fset
		key := func(at analysis.Range, rule string) string {
			position := fset.Position(at.Pos())
			return fmt.Sprintf("%s:%d: %s", position.Filename, position.Line, rule)
		}
		for _, diagnostic := range action.Diagnostics {
			balance[key(&ast.Ident{NamePos: diagnostic.Pos}, diagnostic.Category)]++
		}
		for _, file := range action.Package.Syntax {
			for _, comment := range file.Comments {
				if quoted, ok := strings.CutPrefix(strings.TrimSpace(comment.Text()), "want "); ok {
					rule, _ := strconv.Unquote(quoted)
					balance[key(comment, "txpublish/"+rule)]--
				}
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(balance)) {
		if balance[key] > 0 {
			t.Errorf("%s was not wanted, or not so often", key)
		} else if balance[key] < 0 {
			t.Errorf("%s was not reported", key)
		}
	}
}

func TestDefaults(t *testing.T) {
	expectWants(t, analyze(t, txpublish.Config{}, "radio", "unit", "openness", "learned", "libraries", "wired", "injected", "relays"))
}

func TestSettings(t *testing.T) {
	const pkg = fixtures + "settings"
	expectWants(t, analyze(t, txpublish.Config{
		Publishers:   []string{pkg + ".Mailer.Post", pkg + ".Shout"},
		Transactions: []string{"(" + pkg + ".Keeper).Guard"},
		Safe:         []string{pkg + ".Trace", pkg + ".Auditor.Record"},
	}, "settings"))
}

func TestNoOutbox(t *testing.T) {
	expectWants(t, analyze(t, txpublish.Config{NoOutbox: true}, "nooutbox"))
}

func results(t *testing.T, dirs ...string) *report.Result {
	t.Helper()
	var all report.Result
	for _, action := range analyze(t, txpublish.Config{}, dirs...) {
		all.Add(action.Result.(*report.Result))
	}
	return &all
}

func TestFindingShowsTheBeginAndEachHop(t *testing.T) {
	want := []string{
		"depot.go: port.Sessions.Open, which is adapter.Sessions.Open, begins the transaction",
		"adapter.go: sql.DB.Begin begins the transaction",
		"depot.go: calls port.Sink.Emit, which is adapter.Broker.Emit",
		"adapter.go: calls radio.Send",
		"radio.go: nats.Conn.Publish sends the message",
	}
	for _, finding := range results(t, "wired").Findings {
		var steps []string
		for _, step := range finding.Trace {
			steps = append(steps, step.Site.File+": "+step.Message)
		}
		if steps[0] != want[0] {
			continue
		}
		if !slices.Equal(steps, want) {
			t.Errorf("the trace is %q, want %q", steps, want)
		}
		if !strings.Contains(finding.Message, "nats.Conn.Publish") || !strings.Contains(finding.Message, "outbox") || finding.Fix != nil {
			t.Errorf("%+v should name the broker call and the remedy, and have no fix", finding)
		}
		return
	}
	t.Errorf("no finding starts with %q", want[0])
}

func TestNotesTellWhatWasLearned(t *testing.T) {
	notes := results(t, "wired", "relays").Notes
	for _, want := range []report.Note{
		{Topic: "transaction runners", Text: fixtures + "unit.Get"},
		{Topic: "functions that open a transaction", Text: fixtures + "unit.Begin"},
		{Topic: "functions that end a transaction", Text: fixtures + "unit.Save"},
		{Topic: "publishers", Text: fixtures + "wired/adapter.Broker.Emit"},
		{Topic: "wirings", Text: "port.Store.Put is adapter.Announcing.Put"},
		{Topic: "outbox relays", Text: fixtures + "relays.byConstant"},
		{Topic: "calls in a transaction that could not be resolved", Text: "port.Sink.Emit may reach an outbox or a broker"},
		{Topic: "calls in a transaction that could not be resolved", Text: "nothing is seen to be wired to port.Sink.Emit"},
	} {
		if !slices.ContainsFunc(notes, func(note report.Note) bool { return note.Topic == want.Topic && note.Text == want.Text }) {
			t.Errorf("%s: %q is missing", want.Topic, want.Text)
		}
	}
}

func TestCommandWithoutBrokerIsOnlyNoted(t *testing.T) {
	want := []report.Note{{Topic: "commands that use no known broker", Site: report.Site{Package: fixtures + "offline"}, Text: fixtures + "offline"}}
	if notes := results(t, "offline").Notes; !slices.Equal(notes, want) {
		t.Errorf("the notes are %v, want %v", notes, want)
	}
}
