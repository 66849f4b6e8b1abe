package check

import (
	"path/filepath"
	"slices"
	"sync"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/workspace"
)

// Verdict is how the findings of some modules stand against their baseline.
type Verdict struct {
	File *baseline.File
	*baseline.Matching
	// Fixed and Unjudged divide Left: the run shows that the first are gone, and cannot tell for the others.
	Fixed, Unjudged []baseline.Entry

	run  *Run
	code *baseline.Code
	// governed lists the modules beside and below the baseline, loaded or not.
	governed func() workspace.Modules
	unloaded func() []*source.File
}

// FindingsIn returns the findings that lie in the modules.
func (r *Run) FindingsIn(modules []*Module) []report.Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f report.Finding) bool {
		return !slices.Contains(modules, r.packageAt(f.Site).module)
	})
}

// Candidates fingerprints findings.
func (r *Run) Candidates(findings []report.Finding) ([]*baseline.Candidate, error) {
	return baseline.IdentifyAll(r.Tree, baseline.Ungroup(findings))
}

// Judge applies a baseline to the findings of the modules that it governs.
func (r *Run) Judge(file *baseline.File, modules []*Module) (*Verdict, error) {
	candidates, err := r.Candidates(r.FindingsIn(modules))
	if err != nil {
		return nil, err
	}
	v := &Verdict{File: file, run: r, code: baseline.NewCode(r.Tree)}
	v.governed = sync.OnceValue(func() workspace.Modules {
		return slices.Concat(workspace.ReadAround(filepath.Dir(file.Path)), r.Selection.Modules, r.Selection.Importers)
	})
	v.unloaded = sync.OnceValue(v.findUnloaded)
	v.Matching = baseline.Match(file.Entries, candidates, v.code)
	v.divide()
	return v, nil
}

// FollowMoves lets the entries of code that moved to another package go with it, and returns how many did.
func (v *Verdict) FollowMoves() int {
	before := len(v.Tolerated)
	v.Matching.FollowMoves(v.code, v.isFixed)
	v.divide()
	return len(v.Tolerated) - before
}

func (v *Verdict) divide() {
	v.Fixed, v.Unjudged = nil, nil
	for _, entry := range v.Left {
		if v.isFixed(entry) {
			v.Fixed = append(v.Fixed, entry)
		} else {
			v.Unjudged = append(v.Unjudged, entry)
		}
	}
}
