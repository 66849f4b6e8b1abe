// Package link joins per-package summaries into findings that no one package can see.
//
// Linking needs neither syntax nor types. Stock drivers do it in the package's own pass;
// the command does it over cached summaries, so an edit does not type-check the importers again.
package link

import (
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
)

// Stage is an analysis in two halves.
type Stage struct {
	// Summarize yields the package's encoded summary as a []byte, which may be nil.
	// It must require scope.Analyzer.
	Summarize *analysis.Analyzer
	// Link is called for each package of the project, possibly concurrently.
	// Its result must depend only on root and the units below it.
	Link func(root *Unit) *report.Result
}

// Unit is a package that was read.
type Unit struct {
	Path    string
	Main    bool
	Project bool
	Summary []byte
	// Imports holds the direct imports that were read, sorted by path.
	Imports []*Unit

	memos sync.Map
}

// Memo computes one value of type T for the unit, such as its decoded summary,
// and shares it, read-only, among the links of a run.
func Memo[T any](unit *Unit, compute func() T) T {
	key := (*T)(nil)
	once, ok := unit.memos.Load(key)
	if !ok {
		once, _ = unit.memos.LoadOrStore(key, sync.OnceValue(compute))
	}
	return once.(func() T)()
}
