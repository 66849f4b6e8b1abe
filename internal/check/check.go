// Package check is the command's path from arguments to findings: settings, loading, analysis and directives.
package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/store"
	"github.com/platformlint/platformlint/internal/workspace"
)

// Options says what to check, and how.
type Options struct {
	Selection *workspace.Selection
	// Go has the working directory and the build tags.
	Go golist.Command
	// Settings, if set, stands in for each module's own.
	Settings *config.Settings
	// Analyzers, if set, tells which analyzers the command line wants.
	Analyzers func(name string) bool
	Inspect   bool
	Store     *store.Store
	Progress  func(done, total int)
}

// Run is the outcome of a check, before any baseline is applied. The files of its sites are absolute.
type Run struct {
	Options
	Tree *source.Tree
	report.Result
	// Failures tell what could not be checked.
	Failures []Failure
	// Modules are those that hold the selection.
	Modules []*Module

	packages map[string]*selected
	byDir    map[string]*selected
	// listed holds the Go files that the loaded modules' build includes.
	listed map[string]bool
}

// Module is a module with its settings.
type Module struct {
	*workspace.Module
	Settings *config.Settings
}

// Failure is a package, or a whole module, that could not be checked in full.
type Failure struct {
	Name   string
	Errors []string
}

// selected is a package that the user asked for.
type selected struct {
	*golist.Package
	module     *Module
	directives []string
	// sound is false if the package or one below it has errors.
	sound bool
}

// Check analyses the selection. An error means that nothing could be said.
func Check(ctx context.Context, options Options) (*Run, error) {
	r := &Run{Options: options, packages: map[string]*selected{}, byDir: map[string]*selected{}, listed: map[string]bool{}}
	modules, err := Configure(slices.Concat(options.Selection.Modules, options.Selection.Importers), options.Settings)
	if err != nil {
		return nil, err
	}
	r.Modules = modules[:len(options.Selection.Modules)]
	dirs := map[string]string{}
	r.Tree = source.NewTree(func(path string) string { return cmp.Or(dirs[path], options.Selection.Modules.DirOf(path)) })
	names := newNameCheck()
	for _, module := range modules {
		graph, err := r.analyse(ctx, module, dirs)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			r.Failures = append(r.Failures, Failure{Name: module.Path, Errors: []string{err.Error()}})
			continue
		}
		names.resolve(module.Settings, graph)
		r.noteListed(graph)
	}
	r.noteUnmatched()
	if len(r.Failures) == 0 {
		r.Warnings = append(r.Warnings, names.unresolved()...)
	}
	r.sift()
	return r, nil
}

// Configure gives each module its own settings, or the given ones if they are not nil.
func Configure(found workspace.Modules, given *config.Settings) ([]*Module, error) {
	var modules []*Module
	for _, module := range found {
		settings := given
		if settings == nil {
			var err error
			if settings, err = config.Find(module.Dir); err != nil {
				return nil, err
			}
		}
		modules = append(modules, &Module{module, settings})
	}
	return modules, nil
}

// on reports whether a rule is checked in a module.
func (r *Run) on(module *Module, rule rules.ID) bool {
	return module.Settings.Enabled(rule) && (r.Analyzers == nil || r.Analyzers(rule.Analyzer()))
}

// moduleOf returns the selected module that a package belongs to, going by its path alone, or nil.
func (r *Run) moduleOf(importPath string) *Module {
	owner := r.Selection.Modules.ModuleOf(importPath)
	if i := slices.Index(r.Selection.Modules, owner); i >= 0 {
		return r.Modules[i]
	}
	return nil
}

func (r *Run) noteListed(graph *golist.Graph) {
	for _, pkg := range graph.Packages {
		if !pkg.DepOnly {
			for _, path := range pkg.Files() {
				r.listed[path] = true
			}
		}
	}
}

func (r *Run) noteUnmatched() {
	if len(r.Failures) > 0 && len(r.packages) == 0 {
		return // the failure is the cause
	}
	var arguments []string
	matched := map[string]bool{}
	for _, target := range r.Selection.Targets {
		arguments = append(arguments, target.Argument)
		for _, pkg := range r.byDir {
			matched[target.Argument] = matched[target.Argument] || target.Matches(pkg.Package, pkg.module.Dir)
		}
	}
	for _, argument := range slices.Compact(arguments) {
		if argument != "" && !matched[argument] {
			r.Failures = append(r.Failures, Failure{Errors: []string{argument + " matches no packages: there are no Go files there, or build constraints exclude them"}})
		}
	}
}

// String describes the failure over one or more lines.
func (f Failure) String() string {
	const most = 10
	if f.Name == "" {
		return strings.Join(f.Errors, "\n")
	}
	lines := append([]string{f.Name + " could not be checked:"}, f.Errors[:min(most, len(f.Errors))]...)
	if len(f.Errors) > most {
		lines = append(lines, fmt.Sprintf("and %d more errors", len(f.Errors)-most))
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\n", "\n\t")
}
