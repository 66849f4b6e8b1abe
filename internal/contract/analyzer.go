// Package contract turns a contract's check into an ordinary go/analysis analyzer.
package contract

import (
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
)

// Check looks at one package of the project. It exports no facts: those belong to the analyzers that it requires.
type Check func(pass *analysis.Pass, r *report.Reporter) error

// New returns the analyzer for a check. Its result is a *[report.Result], before any directive is applied.
func New(name, doc string, check Check, requires ...*analysis.Analyzer) *analysis.Analyzer {
	return build(name, doc, requires, func(pass *analysis.Pass) (*report.Result, error) {
		r := report.NewReporter(pass)
		if !scope.Of(pass).Project {
			return &r.Result, nil
		}
		return &r.Result, check(pass, r)
	})
}

// NewLinked is New for a check whose findings come from linking summaries. Tag is any type that is the analyzer's own.
func NewLinked[Tag any](name, doc string, stage link.Stage) *analysis.Analyzer {
	analyzer := build(name, doc, []*analysis.Analyzer{stage.Summarize}, func(pass *analysis.Pass) (*report.Result, error) {
		return link.Run[Tag](stage, pass), nil
	})
	analyzer.FactTypes = link.FactTypes[Tag]()
	return analyzer
}

func build(name, doc string, requires []*analysis.Analyzer, run func(*analysis.Pass) (*report.Result, error)) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       name,
		Doc:        doc,
		Requires:   append([]*analysis.Analyzer{scope.Analyzer}, requires...),
		ResultType: reflect.TypeFor[*report.Result](),
		Run: func(pass *analysis.Pass) (any, error) {
			result, err := run(pass)
			if err != nil {
				return nil, err
			}
			// The suite takes Report away, because it applies the settings and the baseline first.
			if pass.Report != nil && len(result.Findings) > 0 {
				tree := source.ForPass(pass)
				Emit(pass, tree, directive.NewSieve(tree).Keep(report.Distinct(result.Findings)))
			}
			return result, nil
		},
	}
}
