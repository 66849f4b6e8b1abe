// Package tx finds publishes inside database transactions.
//
// Each package is summarised alone (lower, ir). Linking then resolves
// the calls (wiring) and follows the transactions through them (judge).
package tx

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/judge"
	"github.com/platformlint/platformlint/internal/tx/lower"
)

// Settings is txpublish.Config.
type Settings struct {
	Publishers   []string
	Transactions []string
	Safe         []string
	NoOutbox     bool
}

// Stage returns the two halves of the analysis.
func Stage(settings Settings) link.Stage {
	l := linker{
		options:    judge.Options{Roles: settings.roles(), NoOutbox: settings.NoOutbox},
		publishers: len(settings.Publishers) > 0,
	}
	return link.Stage{
		Summarize: &analysis.Analyzer{
			Name:       "txsummary",
			Doc:        "summarise a package's calls and transactions",
			Requires:   []*analysis.Analyzer{scope.Analyzer},
			ResultType: reflect.TypeFor[[]byte](),
			Run:        func(pass *analysis.Pass) (any, error) { return summarize(pass), nil },
		},
		Link: func(root *link.Unit) *report.Result { return l.verdict(root).result },
	}
}

func (s Settings) roles() map[string]ir.Role {
	roles := map[string]ir.Role{}
	assign := func(names []string, role ir.Role) {
		for _, name := range names {
			roles[symbol.Normalize(name)] = role
		}
	}
	assign(s.Publishers, ir.Send)
	assign(s.Transactions, ir.Run)
	assign(s.Safe, ir.Plain)
	return roles
}

func summarize(pass *analysis.Pass) []byte {
	if !scope.Of(pass).Read {
		return nil
	}
	return ir.Encode(lower.Package(pass))
}

type linker struct {
	options judge.Options
	// publishers is true if the settings name any: they can be called from any package.
	publishers bool
}

// verdict is what a unit adds to the findings of the units below it.
type verdict struct{ result *report.Result }

func (l linker) verdict(unit *link.Unit) verdict {
	return link.Memo(unit, func() verdict {
		if !unit.Project {
			return verdict{&report.Result{}}
		}
		if !l.publishers && !canSend(unit) {
			return verdict{judge.Skip(unit)}
		}
		result := judge.Check(unit, l.options)
		result.Findings = slices.DeleteFunc(report.Distinct(result.Findings), l.reportedBelow(unit))
		return verdict{result}
	})
}

// sending is true if a broker's send is within reach of a unit.
type sending bool

func canSend(unit *link.Unit) bool {
	return bool(link.Memo(unit, func() sending {
		return sending(ir.Sends(unit.Summary) || slices.ContainsFunc(unit.Imports, canSend))
	}))
}

// reportedBelow returns a test for the findings that one of the root's imports has already
// made, because go vet would print them twice. It looks no further than it has to.
func (l linker) reportedBelow(root *link.Unit) func(report.Finding) bool {
	queue, seen := []*link.Unit{root}, map[*link.Unit]bool{}
	reported := map[report.Site]bool{}
	return func(finding report.Finding) bool {
		for ; finding.Site.Package != root.Path && !reported[finding.Site] && len(queue) > 0; queue = queue[1:] {
			for _, dep := range queue[0].Imports {
				if seen[dep] {
					continue
				}
				seen[dep], queue = true, append(queue, dep)
				for _, made := range l.verdict(dep).result.Findings {
					reported[made.Site] = true
				}
			}
		}
		return reported[finding.Site]
	}
}
