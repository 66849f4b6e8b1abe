// Package link joins per-package summaries into findings that no one package can see.
//
// Linking needs neither syntax nor types. Stock drivers do it in the package's own pass;
// the command does it over cached summaries, so an edit does not type-check the importers again.
package link

import (
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// Stage is an analysis in two halves.
type Stage struct {
	// Summarize yields the package's encoded summary as a []byte, which may be nil.
	// It must require [scope.Analyzer].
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

// Closure returns the unit and all below it, each after its imports.
func (u *Unit) Closure() []*Unit {
	var units []*Unit
	seen := map[*Unit]bool{}
	var visit func(*Unit)
	visit = func(unit *Unit) {
		if seen[unit] {
			return
		}
		seen[unit] = true
		for _, dep := range unit.Imports {
			visit(dep)
		}
		units = append(units, unit)
	}
	visit(u)
	return units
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

// record is a Unit as it travels in a fact.
type record struct {
	Main, Project bool
	Summary       []byte
	Imports       []string
}

// FactTypes lists the facts of an analyzer that calls [Stage.Run].
func FactTypes() []analysis.Fact { return []analysis.Fact{new(closure.Fact[record])} }

// Run exports the summary of the pass's package and, in the project, links it.
func (s Stage) Run(pass *analysis.Pass) *report.Result {
	pkg := scope.Of(pass)
	if !pkg.Read {
		closure.Export[record](pass, nil)
		return &report.Result{}
	}
	own := record{Main: pass.Pkg.Name() == "main", Project: pkg.Project, Summary: pass.ResultOf[s.Summarize].([]byte)}
	for _, dep := range pass.Pkg.Imports() {
		own.Imports = append(own.Imports, dep.Path())
	}
	slices.Sort(own.Imports)
	closure.Export(pass, &own)
	if !pkg.Project {
		return &report.Result{}
	}

	entries := append(closure.Upstream[record](pass), closure.Entry[record]{Package: pass.Pkg.Path(), Value: own})
	units := make(map[string]*Unit, len(entries))
	for _, entry := range entries {
		units[entry.Package] = &Unit{Path: entry.Package, Main: entry.Value.Main, Project: entry.Value.Project, Summary: entry.Value.Summary}
	}
	for _, entry := range entries {
		unit := units[entry.Package]
		for _, path := range entry.Value.Imports {
			if dep, ok := units[path]; ok {
				unit.Imports = append(unit.Imports, dep)
			}
		}
	}
	return s.Link(units[pass.Pkg.Path()])
}
