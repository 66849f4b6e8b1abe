package check

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/driver"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/suite"
)

// analyse runs the analyzers on what one module contributes, and adds its packages' directories to dirs.
func (r *Run) analyse(ctx context.Context, module *Module, dirs map[string]string) (*golist.Graph, error) {
	if module.Settings.Excludes(filepath.Join(module.Dir, "go.mod")) && module.Dir != module.Settings.Dir {
		return &golist.Graph{}, nil
	}
	if err := module.CheckGoVersion(); err != nil {
		return nil, err
	}
	// Searching the disk is independent of go list, and the two take most of a run in which nothing changed.
	var inputs, factInputs digest.Sum
	var search errgroup.Group
	search.Go(func() (err error) {
		factInputs = suite.FactInputs(module.Dir)
		inputs, err = suite.Inputs(module.Settings, module.Dir)
		return err
	})
	command := r.Go
	command.Dir, command.NoWorkspace = module.Dir, module.OutsideWorkspace
	graph, err := command.Load(ctx, r.Selection.Hidden(module.Dir)...)
	if err = errors.Join(err, search.Wait()); err != nil {
		return nil, err
	}
	job := r.newJob(module, graph)
	job.Inputs, job.FactInputs = inputs, map[string]digest.Sum{module.Dir: factInputs}
	for _, pkg := range graph.Packages {
		if other := pkg.Module; other != nil && scope.IsProject(pkg.Path(), pkg.Dir, other) && job.FactInputs[other.Dir] == (digest.Sum{}) {
			job.FactInputs[other.Dir] = suite.FactInputs(other.Dir)
		}
	}
	outcomes, err := driver.Run(ctx, job)
	if err != nil {
		return nil, err
	}
	r.collect(module, outcomes, dirs)
	return graph, nil
}

func (r *Run) newJob(module *Module, graph *golist.Graph) driver.Job {
	job := driver.Job{Graph: graph, Roots: r.roots(graph), Notes: r.Inspect, Store: r.Store, Progress: r.Progress}
	settings := digest.New().Sums(module.Settings.AnalyzerDigest())
	for _, member := range suite.Members(module.Settings) {
		if !member.Needed(func(rule rules.ID) bool { return r.on(module, rule) }) {
			continue
		}
		settings.Strings(member.Analyzer.Name)
		if member.Stage != nil {
			job.Stages = append(job.Stages, *member.Stage)
		} else {
			job.Checks = append(job.Checks, member.Analyzer)
		}
	}
	job.Settings = settings.Sum()
	return job
}

// roots returns the module's packages that are selected or import one that is: a finding may be completed in any importer.
func (r *Run) roots(graph *golist.Graph) []*golist.Package {
	var roots []*golist.Package
	involved := map[string]bool{}
	for _, pkg := range graph.Packages {
		involved[pkg.ImportPath] = r.selects(pkg) || slices.ContainsFunc(pkg.Imports, func(path string) bool { return involved[path] })
		if !pkg.DepOnly && (involved[pkg.ImportPath] || pkg.Dir == "") {
			roots = append(roots, pkg)
		}
	}
	return roots
}

func (r *Run) selects(pkg *golist.Package) bool {
	return pkg.Dir != "" && slices.ContainsFunc(r.Modules, func(module *Module) bool {
		owned := pkg.Module != nil && pkg.Module.Dir == module.Dir || pkg.Module == nil && !pkg.DepOnly
		return owned && r.Selection.HasPackage(pkg.Dir, module.Dir)
	})
}

func (r *Run) collect(module *Module, outcomes []*driver.Outcome, dirs map[string]string) {
	here := map[string]string{}
	for _, outcome := range outcomes {
		here[outcome.Package.ImportPath] = outcome.Package.Dir
		dirs[outcome.Package.ImportPath] = outcome.Package.Dir
	}
	tree := source.NewTree(func(path string) string { return here[path] })
	unsound := map[string]bool{}
	for _, outcome := range outcomes {
		pkg := outcome.Package
		unsound[pkg.ImportPath] = len(outcome.Errors) > 0 || slices.ContainsFunc(pkg.Imports, func(path string) bool { return unsound[path] })
		r.fail(pkg.Path(), outcome.Errors)
		if pkg.DepOnly || pkg.ForTest != "" {
			continue
		}
		outcome.Result.Relocate(func(site report.Site) report.Site {
			site.File = tree.Path(site)
			return site
		})
		if r.selects(pkg) {
			chosen := &selected{Package: pkg, module: module, directives: outcome.Directives, sound: !unsound[pkg.ImportPath]}
			r.packages[pkg.ImportPath], r.byDir[pkg.Dir] = chosen, chosen
		} else {
			outcome.Result = r.aboutSelection(outcome.Result)
		}
		r.Add(&outcome.Result)
	}
}

// aboutSelection keeps what an importer has to say about the selected packages, which come before it.
func (r *Run) aboutSelection(result report.Result) report.Result {
	elsewhere := func(note report.Note) bool { return r.packages[note.Site.Package] == nil }
	return report.Result{
		Findings: result.Findings,
		Notes:    slices.DeleteFunc(result.Notes, elsewhere),
		Warnings: slices.DeleteFunc(result.Warnings, elsewhere),
	}
}

// fail records a package's errors once, however many modules and tests include the package.
func (r *Run) fail(name string, messages []string) {
	if len(messages) == 0 {
		return
	}
	i := slices.IndexFunc(r.Failures, func(f Failure) bool { return f.Name == name })
	if i < 0 {
		i, r.Failures = len(r.Failures), append(r.Failures, Failure{Name: name})
	}
	for _, err := range messages {
		if err = strings.TrimSpace(err); !slices.Contains(r.Failures[i].Errors, err) {
			r.Failures[i].Errors = append(r.Failures[i].Errors, err)
		}
	}
}
