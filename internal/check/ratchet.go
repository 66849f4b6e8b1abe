package check

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/workspace"
)

// Verdict is how the findings of some modules stand against their baseline.
type Verdict struct {
	*baseline.Matching
	// Fixed and Unjudged divide Left: the run shows that the first are gone, and cannot tell for the others.
	Fixed, Unjudged []baseline.Entry

	run  *Run
	file *baseline.File
	code *baseline.Code
	// governed lists the modules beside and below the baseline, loaded or not.
	governed func() workspace.Modules
}

// FindingsIn returns the findings that lie in the modules.
func (r *Run) FindingsIn(modules []*Module) []report.Finding {
	return slices.DeleteFunc(slices.Clone(r.Findings), func(f report.Finding) bool {
		return !slices.Contains(modules, r.packageAt(f.Site).module)
	})
}

// Candidates fingerprints findings.
func (r *Run) Candidates(findings []report.Finding) ([]*baseline.Candidate, error) {
	candidates, err := baseline.IdentifyAll(r.Tree, baseline.Ungroup(findings))
	for _, candidate := range candidates {
		if rule, _ := rules.Lookup(candidate.Rule); !rule.Local {
			candidate.Tags = r.tags()
		}
	}
	return candidates, err
}

func (r *Run) tags() string {
	tags := strings.Fields(strings.ReplaceAll(r.Go.Tags, ",", " "))
	slices.Sort(tags)
	return strings.Join(slices.Compact(tags), ",")
}

// Judge applies a baseline to the findings of the modules that it governs.
func (r *Run) Judge(file *baseline.File, modules []*Module) (*Verdict, error) {
	candidates, err := r.Candidates(r.FindingsIn(modules))
	if err != nil {
		return nil, err
	}
	v := &Verdict{run: r, file: file, code: baseline.NewCode(r.Tree)}
	v.governed = sync.OnceValue(func() workspace.Modules {
		return append(workspace.ReadAround(filepath.Dir(file.Path)), r.Selection.Modules...)
	})
	v.Matching = baseline.Match(file.Entries, candidates, v.code)
	v.divide()
	return v, nil
}

// FollowMoves lets the entries of code that moved to another package go with it.
func (v *Verdict) FollowMoves() {
	v.Matching.FollowMoves(v.code, v.isFixed)
	v.divide()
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

// isFixed reports whether the run would have seen the finding of an unmatched entry, had it still been there.
func (v *Verdict) isFixed(entry baseline.Entry) bool {
	r := v.run
	rule, known := rules.Lookup(entry.Rule)
	if !known {
		return false // a later release wrote it
	}
	pkg, loaded := r.packages[entry.Package]
	if !loaded {
		return len(r.Failures) == 0 && v.coversAbsent(entry) && !v.code.Holds(entry, v.code.Files(entry.Package))
	}
	if !r.settled(pkg, rule) || entry.Rule == rules.Unused && r.Analyzers != nil {
		return false
	}
	analysed := slices.Concat(pkg.Files(), pkg.EmbeddedSQL())
	unseen := slices.DeleteFunc(append(v.code.Files(entry.Package), pkg.EmbeddedSQL()...), func(path string) bool {
		// Under other tags, the same code may be wired differently.
		return slices.Contains(analysed, path) && r.reportsOn(pkg, path) && (rule.Local || entry.Tags == r.tags())
	})
	return !v.code.Holds(entry, unseen)
}

// coversAbsent reports whether the run would have loaded the entry's package, had it been there.
func (v *Verdict) coversAbsent(entry baseline.Entry) bool {
	r := v.run
	module := r.moduleOf(entry.Package)
	if module == nil {
		// The module is gone or has a new path. Only a run on all that the baseline governs can tell.
		dir := filepath.Dir(v.file.Path)
		return r.Selection.HasTree(dir) && r.Analyzers == nil && !slices.ContainsFunc(r.Modules, func(m *Module) bool {
			return !m.Settings.Enabled(entry.Rule) || !project.Within(m.Dir, dir)
		})
	}
	dir := r.Tree.Dir(entry.Package)
	return r.on(module, entry.Rule) && r.Selection.HasFile("", dir, module.Dir) && project.ModuleRoot(dir) == module.Dir &&
		!module.Settings.Excludes(filepath.Join(dir, "any.go")) && v.governed().ModuleOf(entry.Package).Path == module.Path
}
