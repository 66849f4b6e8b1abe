package cli

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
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

// rewrite replaces a baseline with the entries that edit returns for its verdict.
func (a *app) rewrite(run *check.Run, group *governed, edit func(*check.Verdict) (entries []baseline.Entry, news string)) error {
	verdict, err := a.judgeGroup(run, group)
	if err != nil {
		return err
	}
	moved := verdict.FollowMoves()
	entries, news := edit(verdict)
	if err := verdict.File.Replace(entries); err != nil {
		return err
	}
	if moved > 0 {
		news += fmt.Sprintf(" and followed %d to another package", moved)
	}
	a.sayf("%s; %s tolerates %s", news, a.relative(group.path), output.Count(len(entries), "finding"))
	return nil
}

func (a *app) accept(ctx context.Context) (int, error) {
	names := strings.Fields(strings.ReplaceAll(a.rule, ",", " "))
	for _, name := range names {
		if err := rules.Check(name); err != nil {
			return exitFailure, fmt.Errorf("-rule: %w", err)
		}
	}
	run, err := a.analyseToWrite(ctx)
	if err != nil {
		return exitFailure, err
	}
	withNew := func(v *check.Verdict) ([]baseline.Entry, string) {
		accepted := slices.DeleteFunc(baseline.EntriesOf(v.New), func(e baseline.Entry) bool {
			return len(names) > 0 && !slices.ContainsFunc(names, e.Rule.Matches)
		})
		return slices.Concat(v.Tolerated, v.Left, accepted), "accepted " + output.Count(len(accepted), "new finding")
	}
	for _, group := range a.groupByBaseline(run.Modules) {
		if err := a.rewrite(run, group, withNew); err != nil {
			return exitFailure, err
		}
	}
	return exitClean, nil
}

func (a *app) prune(ctx context.Context) (int, error) {
	run, err := a.analyseToWrite(ctx)
	if err != nil {
		return exitFailure, err
	}
	withoutFixed := func(v *check.Verdict) ([]baseline.Entry, string) {
		return slices.Concat(v.Tolerated, v.Unjudged), "removed " + output.Count(len(v.Fixed), "fixed finding")
	}
	for _, group := range a.groupByBaseline(run.Modules) {
		if err := a.rewrite(run, group, withoutFixed); errors.Is(err, errNoBaseline) {
			a.sayf("there is no baseline at %s, so nothing to prune", group.path)
		} else if err != nil {
			return exitFailure, err
		}
	}
	return exitClean, nil
}
