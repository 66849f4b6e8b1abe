package cli

import (
	"context"
	"fmt"

	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/output"
	"github.com/platformlint/platformlint/internal/store"
	"github.com/platformlint/platformlint/internal/workspace"
)

func (a *app) goCommand() golist.Command {
	return golist.Command{Dir: a.dir, Tags: a.tags, Tests: a.test}
}

// givenSettings returns the settings that -config names, or nil.
func (a *app) givenSettings() (*config.Settings, error) {
	if a.config == "" {
		return nil, nil
	}
	return config.Load(a.absolute(a.config))
}

// analyseArgs analyses the packages that the command line names.
func (a *app) analyseArgs(ctx context.Context, inspect bool) (*check.Run, error) {
	selection, err := workspace.Select(ctx, a.goCommand(), a.args)
	if err != nil {
		return nil, err
	}
	run, err := a.analyse(ctx, selection, inspect)
	if err == nil {
		a.sayProblems(run)
	}
	return run, err
}

func (a *app) analyse(ctx context.Context, selection *workspace.Selection, inspect bool) (*check.Run, error) {
	settings, err := a.givenSettings()
	if err != nil {
		return nil, err
	}
	cache, err := store.Open()
	if err != nil {
		a.sayf("warning: running without a cache: %v (%s moves it, or turns it off)", err, store.Variable)
	}
	defer cache.Trim()
	progress := newProgress(a.stderr)
	defer progress.clear()
	return check.Check(ctx, check.Options{
		Selection: selection, Go: a.goCommand(), Settings: settings, Analyzers: a.wantedAnalyzers(),
		Inspect: inspect, Store: cache, Progress: progress.update,
	})
}

func (a *app) sayProblems(run *check.Run) {
	for _, warning := range run.Warnings {
		a.sayf("warning: %s", output.Noted(a.dir, warning))
	}
	for _, failure := range run.Failures {
		a.sayf("%s", failure)
	}
}

func (a *app) inspect(ctx context.Context) (int, error) {
	run, err := a.analyseArgs(ctx, true)
	if err != nil {
		return exitFailure, err
	}
	switch {
	case a.format == "json":
		err = output.NotesJSON(a.stdout, a.dir, run.Notes)
	case len(run.Notes) == 0:
		_, err = fmt.Fprintln(a.stdout, "Nothing was learned: no transactions, brokers, tables, entities or claims were found.")
	default:
		err = output.Notes(a.stdout, a.dir, run.Notes)
	}
	if len(run.Failures) > 0 {
		return exitFailure, err
	}
	return exitClean, err
}
