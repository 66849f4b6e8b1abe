// Package tx finds publishes inside database transactions.
package tx

import (
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// Settings is txpublish.Config.
type Settings struct {
	Publishers   []string
	Transactions []string
	Safe         []string
	NoOutbox     bool
}

// Stage returns the two halves of the analysis.
func Stage(Settings) link.Stage {
	return link.Stage{
		Summarize: &analysis.Analyzer{
			Name:       "txsummary",
			Doc:        "summarise a package's calls and transactions",
			Requires:   []*analysis.Analyzer{scope.Analyzer},
			ResultType: reflect.TypeFor[[]byte](),
			Run:        func(*analysis.Pass) (any, error) { return []byte(nil), nil },
		},
		Link: func(*link.Unit) *report.Result { return &report.Result{} },
	}
}
