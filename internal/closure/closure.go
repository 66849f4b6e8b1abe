// Package closure shows a package the facts of everything that it imports, directly or not.
// go vet hands on package facts from direct imports only, so each package carries its upstream's along.
package closure

import (
	"maps"
	"slices"
	"sync/atomic"

	"golang.org/x/tools/go/analysis"
)

// Fact is the fact type to list in an analyzer's FactTypes.
type Fact[T any] struct{ Entries []Entry[T] }

// Entry is what one package said.
type Entry[T any] struct {
	Package string
	Value   T
}

// AFact marks Fact as an [analysis.Fact].
func (*Fact[T]) AFact() {}

func (*Fact[T]) String() string { return "closure" }

var transitive atomic.Bool

// AssumeTransitiveDriver turns carrying off, which otherwise costs space
// quadratic in the depth of imports. It is for drivers that hand on all package facts.
func AssumeTransitiveDriver() { transitive.Store(true) }

// Export publishes own, which is nil when the package has nothing to say.
// It must be called once in every pass, whether or not the package is read.
func Export[T any](pass *analysis.Pass, own *T) {
	var entries []Entry[T]
	if !transitive.Load() {
		entries = Upstream[T](pass)
	}
	if own != nil {
		entries = append(entries, Entry[T]{pass.Pkg.Path(), *own})
	}
	if len(entries) > 0 {
		pass.ExportPackageFact(&Fact[T]{entries})
	}
}

// Upstream returns what the package's imports exported, sorted by import path. The values are shared and read-only.
// A pass that calls it is repeated whenever one of them changes, so call it only when there is a use for them.
func Upstream[T any](pass *analysis.Pass) []Entry[T] {
	byPackage := map[string]*Entry[T]{}
	for _, imported := range pass.AllPackageFacts() {
		if fact, ok := imported.Fact.(*Fact[T]); ok {
			for i := range fact.Entries {
				byPackage[fact.Entries[i].Package] = &fact.Entries[i]
			}
		}
	}
	delete(byPackage, pass.Pkg.Path())
	entries := make([]Entry[T], 0, len(byPackage))
	for _, path := range slices.Sorted(maps.Keys(byPackage)) {
		entries = append(entries, *byPackage[path])
	}
	return entries
}
