package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/project"
)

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

var errNoBaseline = errors.New("there is no baseline")

func noBaselineError(path string) error {
	return fmt.Errorf(`%w at %s: "platformlint baseline create" writes the first`, errNoBaseline, path)
}

// judgeGroup applies a baseline to its modules. A file that is missing is errNoBaseline, unless -baseline named it.
func (a *app) judgeGroup(run *check.Run, group *governed) (*check.Verdict, error) {
	file, err := baseline.Load(group.path)
	if errors.Is(err, fs.ErrNotExist) && a.baseline == "" {
		return nil, noBaselineError(group.path)
	} else if err != nil {
		return nil, err
	}
	return run.Judge(file, group.modules)
}
