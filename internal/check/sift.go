package check

import (
	"path/filepath"
	"slices"

	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// sift keeps what was asked for, applies the directives, and reports on those.
func (r *Run) sift() {
	sieve := directive.NewSieve(r.Tree)
	findings := sieve.Keep(slices.DeleteFunc(r.Findings, func(f report.Finding) bool { return r.packages[f.Site.Package] == nil }))
	for _, pkg := range r.byDir {
		for _, path := range pkg.directives {
			findings = append(findings, sieve.Audit(report.Site{Package: pkg.ImportPath, File: path}, func(rule rules.Rule) bool {
				return r.settled(pkg, rule)
			})...)
		}
	}
	r.Findings = report.Distinct(slices.DeleteFunc(findings, func(f report.Finding) bool {
		pkg := r.packageAt(f.Site)
		return !r.on(pkg.module, f.Rule) || !r.reportsOn(pkg, f.Site.File)
	}))

	unasked := func(note report.Note) bool {
		pkg := r.packageAt(note.Site)
		return pkg != nil && pkg.module.Settings.Excludes(note.Site.File)
	}
	r.Notes, r.Warnings = report.DistinctNotes(slices.DeleteFunc(r.Notes, unasked)), report.DistinctNotes(slices.DeleteFunc(r.Warnings, unasked))
}

// packageAt goes by the directory first, since two modules of a repository may have the same path.
func (r *Run) packageAt(site report.Site) *selected {
	if pkg := r.byDir[filepath.Dir(site.File)]; pkg != nil && pkg.ImportPath == site.Package {
		return pkg
	}
	return r.packages[site.Package]
}

func (r *Run) reportsOn(pkg *selected, file string) bool {
	return r.Selection.HasFile(file, pkg.Dir, pkg.module.Dir) && !pkg.module.Settings.Excludes(file)
}

// settled reports whether the run has seen every finding of a rule in a package.
func (r *Run) settled(pkg *selected, rule rules.Rule) bool {
	return r.on(pkg.module, rule.ID) && pkg.sound && (rule.Local || len(r.Failures) == 0)
}
