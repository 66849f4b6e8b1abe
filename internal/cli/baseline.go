package cli

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/atomicfile"
	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/output"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/rules"
)

//go:embed settings.yml
var firstSettings []byte

// governed is a baseline, which need not exist, with the modules that it is for.
type governed struct {
	path    string
	modules []*check.Module
}

func (a *app) groupByBaseline(modules []*check.Module) []*governed {
	var groups []*governed
	for _, module := range modules {
		path := a.baselinePath(module)
		i := slices.IndexFunc(groups, func(g *governed) bool { return g.path == path })
		if i < 0 {
			i, groups = len(groups), append(groups, &governed{path: path})
		}
		groups[i].modules = append(groups[i].modules, module)
	}
	return groups
}

// baselinePath returns where a module's baseline is, or else where a new one will be found again.
func (a *app) baselinePath(module *check.Module) string {
	if a.baseline != "" {
		return a.absolute(a.baseline)
	}
	home := a.homeOf(module.Dir)
	if module.Settings.Dir != "" && project.Within(module.Dir, module.Settings.Dir) && a.config == "" {
		home = module.Settings.Dir
	}
	return cmp.Or(module.Settings.BaselinePath(module.Dir), filepath.Join(home, config.BaselineName))
}

// homeOf returns the working directory if a search upward from the module reaches it, and otherwise the module's.
func (a *app) homeOf(moduleDir string) string {
	if project.Within(moduleDir, a.dir) && project.Within(a.dir, cmp.Or(project.RepositoryRoot(moduleDir), a.dir)) {
		return cmp.Or(project.ModuleRoot(a.dir), a.dir)
	}
	return moduleDir
}

// analyseToWrite refuses a run with failures: what it did not see would be missing from the file.
func (a *app) analyseToWrite(ctx context.Context) (*check.Run, error) {
	run, err := a.analyseArgs(ctx, false)
	if err == nil && len(run.Failures) > 0 {
		err = errors.New("nothing was written, because not everything could be checked")
	}
	return run, err
}

func (a *app) create(ctx context.Context) (int, error) {
	run, err := a.analyseToWrite(ctx)
	if err == nil {
		_, err = a.createBaselines(run)
	}
	return exitClean, err
}

func (a *app) createBaselines(run *check.Run) (paths []string, err error) {
	groups := a.groupByBaseline(run.Modules)
	for _, group := range groups {
		if _, err := os.Lstat(group.path); err == nil {
			return nil, baseline.ExistsError(group.path)
		}
	}
	for _, group := range groups {
		candidates, err := run.Candidates(run.FindingsIn(group.modules))
		if err != nil {
			return nil, err
		}
		if err := baseline.Create(group.path, baseline.EntriesOf(candidates)); err != nil {
			return nil, err
		}
		a.sayf("wrote %s, which tolerates %s", a.relative(group.path), output.Count(len(candidates), "finding"))
		paths = append(paths, a.relative(group.path))
	}
	return paths, nil
}

func (a *app) initialise(ctx context.Context) (int, error) {
	// The baseline will govern the whole module, wherever in it the user stands.
	a.args = []string{a.relative(cmp.Or(project.ModuleRoot(a.dir), a.dir)) + "/..."}
	run, err := a.analyseToWrite(ctx)
	if err != nil {
		return exitFailure, err
	}
	written, err := a.createBaselines(run)
	if err != nil {
		return exitFailure, err
	}
	for _, group := range a.groupByBaseline(run.Modules) {
		if group.modules[0].Settings.Source == "" {
			path := filepath.Join(filepath.Dir(group.path), config.FileName)
			if err := atomicfile.Create(path, firstSettings); err != nil {
				return exitFailure, err
			}
			a.sayf("wrote %s", a.relative(path))
			written = append(written, a.relative(path))
		}
	}
	a.sayf("from now on only new findings fail. Commit the files:\n\tgit add %s\n"+
		`"platformlint -no-baseline" lists what is tolerated, and "platformlint baseline prune" locks in each fix.`, strings.Join(written, " "))
	return exitClean, nil
}

// rewrite replaces each baseline of a run with the entries that edit returns for its verdict.
func (a *app) rewrite(ctx context.Context, missing func(path string) error, edit func(*check.Verdict) (entries []baseline.Entry, news string)) error {
	run, err := a.analyseToWrite(ctx)
	if err != nil {
		return err
	}
	for _, group := range a.groupByBaseline(run.Modules) {
		file, err := baseline.Load(group.path)
		if errors.Is(err, fs.ErrNotExist) && a.baseline == "" {
			if err := missing(group.path); err != nil {
				return err
			}
			continue
		} else if err != nil {
			return err
		}
		verdict, err := run.Judge(file, group.modules)
		if err != nil {
			return err
		}
		verdict.FollowMoves()
		entries, news := edit(verdict)
		if err := file.Replace(entries); err != nil {
			return err
		}
		a.sayf("%s; %s tolerates %s", news, a.relative(group.path), output.Count(len(entries), "finding"))
	}
	return nil
}

var errNoBaseline = errors.New("there is no baseline")

func noBaselineError(path string) error {
	return fmt.Errorf(`%w at %s: "platformlint baseline create" writes the first`, errNoBaseline, path)
}

func (a *app) accept(ctx context.Context) (int, error) {
	names := strings.FieldsFunc(a.rule, func(r rune) bool { return r == ',' })
	for _, name := range names {
		if err := rules.Check(name); err != nil {
			return exitFailure, fmt.Errorf("-rule: %w", err)
		}
	}
	return exitClean, a.rewrite(ctx, noBaselineError, func(v *check.Verdict) ([]baseline.Entry, string) {
		accepted := slices.DeleteFunc(baseline.EntriesOf(v.New), func(e baseline.Entry) bool {
			return len(names) > 0 && !slices.ContainsFunc(names, e.Rule.Matches)
		})
		return slices.Concat(v.Tolerated, v.Left, accepted), "accepted " + output.Count(len(accepted), "new finding")
	})
}

func (a *app) prune(ctx context.Context) (int, error) {
	nothingToDo := func(path string) error {
		a.sayf("there is no baseline at %s, so nothing to prune", path)
		return nil
	}
	return exitClean, a.rewrite(ctx, nothingToDo, func(v *check.Verdict) ([]baseline.Entry, string) {
		return slices.Concat(v.Tolerated, v.Unjudged), "removed " + output.Count(len(v.Fixed), "fixed finding")
	})
}
