package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/history"
	"github.com/platformlint/platformlint/internal/output"
	"github.com/platformlint/platformlint/internal/source"
	"github.com/platformlint/platformlint/internal/workspace"
)

const trendCommits = 20

// baselinesHere reads the baselines of the modules in and below the working directory, without analysing anything.
func (a *app) baselinesHere(ctx context.Context) ([]*baseline.File, error) {
	if a.baseline != "" {
		file, err := baseline.Load(a.absolute(a.baseline))
		return []*baseline.File{file}, err
	}
	selection, err := workspace.Select(ctx, a.goCommand(), nil)
	if err != nil {
		return nil, err
	}
	settings, err := a.givenSettings()
	if err != nil {
		return nil, err
	}
	modules, err := check.Configure(selection.Modules, settings)
	if err != nil {
		return nil, err
	}
	var files []*baseline.File
	groups := a.groupByBaseline(modules)
	for _, group := range groups {
		if file, err := baseline.Load(group.path); err == nil {
			files = append(files, file)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	if len(files) == 0 {
		return nil, noBaselineError(groups[0].path)
	}
	return files, nil
}

func (a *app) status(ctx context.Context) (int, error) {
	files, err := a.baselinesHere(ctx)
	if err != nil {
		return exitFailure, err
	}
	for i, file := range files {
		status := &output.Status{Name: a.relative(file.Path), Entries: file.Entries}
		switch status.Trend, err = history.Trend(ctx, file.Path, trendCommits); {
		case errors.Is(err, history.ErrShallow):
			status.TrendNote = fmt.Sprintf("The trend is incomplete: %v.", err)
		case err != nil:
			status.TrendNote = fmt.Sprintf("No trend: %v.", err)
		case len(status.Trend) == 0:
			status.TrendNote = "No trend: the baseline is not in the git history yet."
		}
		if i > 0 {
			fmt.Fprintln(a.stdout)
		}
		write := status.Text
		if a.format == "markdown" {
			write = status.Markdown
		}
		if err := write(a.stdout); err != nil {
			return exitFailure, err
		}
	}
	return exitClean, ctx.Err()
}

func (a *app) verify(ctx context.Context) (int, error) {
	if a.against == "" {
		return exitFailure, errors.New("baseline verify needs -against REV, such as origin/main")
	}
	files, err := a.baselinesHere(ctx)
	if errors.Is(err, errNoBaseline) {
		a.sayf("there is no baseline, so nothing is tolerated")
		return exitClean, nil
	} else if err != nil {
		return exitFailure, err
	}
	status := exitClean
	for _, file := range files {
		if grown, err := a.verifyFile(ctx, file); err != nil {
			return exitFailure, err
		} else if grown {
			status = exitFindings
		}
	}
	return status, nil
}

// verifyFile prints what a baseline tolerates and did not at -against, and reports whether there is any.
func (a *app) verifyFile(ctx context.Context, file *baseline.File) (bool, error) {
	before, existed, err := history.At(ctx, file.Path, a.against)
	if err != nil {
		return false, err
	}
	modules := append(workspace.ReadAround(filepath.Dir(file.Path)), workspace.ReadAround(a.dir)...)
	code := baseline.NewCode(source.NewTree(modules.DirOf))
	grown := baseline.Growth(before, file.Entries, code)
	if len(grown) > 0 {
		// The entries may have come with the file from another place.
		removed, err := history.Removed(ctx, file.Path, a.against)
		if err != nil {
			return false, err
		}
		before = append(before, removed...)
		grown = baseline.Growth(before, file.Entries, code)
	}
	for _, entry := range grown {
		fmt.Fprintln(a.stdout, output.Printable(entry.String()))
	}
	switch name := a.relative(file.Path); {
	case len(grown) == 0:
		a.sayf("%s tolerates nothing that it did not at %s (%d then, %d now)", name, a.against, len(before), len(file.Entries))
	case existed || len(before) > 0:
		a.sayf("%s tolerates %s that it did not at %s", name, output.Count(len(grown), "finding"), a.against)
	default:
		a.sayf("%s did not exist at %s, and tolerates %s now", name, a.against, output.Count(len(grown), "finding"))
	}
	return len(grown) > 0, nil
}
