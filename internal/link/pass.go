package link

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// record is a Unit as it travels in a fact. Two analyzers may not share a type of fact, so each has its own Tag.
type record[Tag any] struct {
	Main, Project bool
	Summary       []byte
	Imports       []string
}

// FactTypes lists the facts of an analyzer that calls [Run].
func FactTypes[Tag any]() []analysis.Fact { return []analysis.Fact{new(closure.Fact[record[Tag]])} }

// Run exports the summary of the pass's package and, in the project, links it.
func Run[Tag any](s Stage, pass *analysis.Pass) *report.Result {
	pkg := scope.Of(pass)
	if !pkg.Read {
		closure.Export[record[Tag]](pass, nil)
		return &report.Result{}
	}
	own := record[Tag]{Main: pass.Pkg.Name() == "main", Project: pkg.Project, Summary: pass.ResultOf[s.Summarize].([]byte)}
	for _, dep := range pass.Pkg.Imports() {
		own.Imports = append(own.Imports, dep.Path())
	}
	slices.Sort(own.Imports)
	closure.Export(pass, &own)
	if !pkg.Project {
		return &report.Result{}
	}

	entries := append(closure.Upstream[record[Tag]](pass), closure.Entry[record[Tag]]{Package: pass.Pkg.Path(), Value: own})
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
