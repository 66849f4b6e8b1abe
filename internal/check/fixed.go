package check

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/workspace"
)

// isFixed reports whether the run would have seen the finding of an unmatched entry, had it still been there.
func (v *Verdict) isFixed(entry baseline.Entry) bool {
	r := v.run
	rule, known := rules.Lookup(entry.Rule)
	if !known || v.hasNamesake(entry) {
		return false
	}
	files := v.code.Files(entry.Package)
	pkg, loaded := r.packages[entry.Package]
	if !loaded {
		_, remains := v.code.Find(entry, files)
		return len(r.Failures) == 0 && !remains && v.coversAbsent(entry)
	}
	if !r.settled(pkg, rule) || entry.Rule == rules.Unused && r.Analyzers != nil {
		return false
	}
	files = append(files, pkg.EmbeddedSQL()...)
	analysed := slices.Concat(pkg.Files(), pkg.EmbeddedSQL())
	if _, unseen := v.code.Find(entry, slices.DeleteFunc(slices.Clone(files), func(path string) bool {
		return slices.Contains(analysed, path) && r.reportsOn(pkg, path)
	})); unseen {
		return false
	}
	return rule.Local || !v.hangsOnUnseen(entry, files)
}

// hasNamesake reports whether a module that the run did not load has a package of the same path.
func (v *Verdict) hasNamesake(entry baseline.Entry) bool {
	owner := v.governed().ModuleOf(entry.Package)
	return owner != nil && slices.ContainsFunc(v.governed(), func(m *workspace.Module) bool {
		return m.Path == owner.Path && !slices.ContainsFunc(v.run.Modules, func(loaded *Module) bool { return loaded.Dir == m.Dir })
	})
}

// coversAbsent reports whether the run would have loaded the entry's package, had it been there.
func (v *Verdict) coversAbsent(entry baseline.Entry) bool {
	r := v.run
	module := r.moduleOf(entry.Package)
	if module == nil {
		// The module is gone or has a new path. Only a run on all that the baseline governs can tell.
		dir := filepath.Dir(v.File.Path)
		return r.Selection.HasTree(dir) && r.Analyzers == nil && !slices.ContainsFunc(r.Modules, func(m *Module) bool {
			return !m.Settings.Enabled(entry.Rule) || !project.Within(m.Dir, dir)
		})
	}
	dir := r.Tree.Dir(entry.Package)
	return r.on(module, entry.Rule) && r.Selection.HasFile("", dir, module.Dir) && project.ModuleRoot(dir) == module.Dir &&
		!module.Settings.Excludes(filepath.Join(dir, "any.go"))
}

// hangsOnUnseen reports whether the entry's code is as it was, and what made it a fault may lie in
// something that the run did not read: wiring or a use under another build tag, or a migration that was skipped.
func (v *Verdict) hangsOnUnseen(entry baseline.Entry, files []string) bool {
	inPackage := func(file *source.File) bool { return filepath.Dir(file.Path) == v.run.Tree.Dir(entry.Package) }
	now, remains := v.code.Find(entry, files)
	switch {
	case !remains:
		return strings.EqualFold(filepath.Ext(entry.Declaration), ".sql") && slices.ContainsFunc(v.unloaded(), func(file *source.File) bool {
			return inPackage(file) && strings.Contains(file.Text, "//go:embed")
		})
	case entry.Rule.Analyzer() == rules.InTransaction.Analyzer():
		// A publish that moved behind the commit has other neighbours.
		inPlace := now.SharesNeighbour(entry) || now.Before == entry.Before && now.After == entry.After
		module := v.run.moduleOf(entry.Package)
		return inPlace && module != nil && slices.ContainsFunc(v.unloaded(), func(file *source.File) bool {
			return inPackage(file) || strings.Contains(file.Text, `"`+module.Path)
		})
	case entry.Rule.AboutQuery() && slices.ContainsFunc(v.run.Warnings, isAboutSQL):
		return true
	}
	name := entry.Declaration[strings.LastIndexByte(entry.Declaration, '.')+1:]
	use := regexp.MustCompile(`\b` + regexp.QuoteMeta(name) + `\b`)
	return slices.ContainsFunc(v.unloaded(), func(file *source.File) bool {
		return (inPackage(file) || strings.Contains(file.Text, `"`+entry.Package+`"`)) && use.MatchString(file.Text)
	})
}

func isAboutSQL(warning report.Note) bool {
	return slices.Contains([]string{".sql", ".xml"}, strings.ToLower(filepath.Ext(warning.Site.File)))
}

// neverBuilt matches the constraints of files that are no part of any program.
var neverBuilt = regexp.MustCompile(`(?m)^//go:build (ignore|tools|wireinject|generate|mage)\s*$`)

// findUnloaded returns the Go files of the baseline's modules that build constraints or settings kept out of the run.
func (v *Verdict) findUnloaded() []*source.File {
	var files []*source.File
	for _, module := range v.governed() {
		for _, path := range module.GoFiles() {
			if v.run.listed[path] {
				continue
			}
			if file, err := v.run.Tree.File(path); err == nil && !neverBuilt.MatchString(file.Text) { //platformlint:ignore noblanketcatch/swallowed no build could read it either
				files = append(files, file)
			}
		}
	}
	return files
}
