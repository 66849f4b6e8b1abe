package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/fix"
	"github.com/platformlint/platformlint/internal/output"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/workspace"
)

func (a *app) check(ctx context.Context) (int, error) {
	selection, err := workspace.Select(ctx, a.goCommand(), a.args)
	if err != nil {
		return exitFailure, explainNoMatch(a.args, err)
	}
	return a.checkSelection(ctx, selection)
}

func (a *app) hook(ctx context.Context) (int, error) {
	selection, err := workspace.SelectHolders(a.dir, a.args, []string{config.FileName, config.LongFileName, config.BaselineName, "go.work"})
	if err != nil {
		return exitFailure, err
	}
	return a.checkSelection(ctx, selection)
}

func (a *app) checkSelection(ctx context.Context, selection *workspace.Selection) (int, error) {
	run, result, err := a.judge(ctx, selection)
	if err == nil && a.fix && !a.diff {
		var changed bool
		if changed, err = a.applyFixes(result); changed && err == nil {
			// What is left has moved, and must still compile.
			run, result, err = a.judge(ctx, selection)
		}
	}
	if err != nil {
		return exitFailure, err
	}
	if err := a.chooseFormat()(a.stdout, result); err != nil {
		return exitFailure, fmt.Errorf("writing the findings: %w", err)
	}
	a.sayProblems(run)
	a.sayFixed(result.Fixed)
	if result.Moved > 0 {
		a.sayf(`%s only moved to another package, and "platformlint baseline prune" will follow`, output.Count(result.Moved, "new finding"))
	}
	if isTerminal(a.stderr) {
		fmt.Fprintln(a.stderr, paletteFor(a.stderr).Summary(result))
	}
	switch {
	case len(run.Failures) > 0:
		return exitFailure, nil
	case len(result.Findings) > 0, a.strictBaseline && len(result.Fixed) > 0:
		return exitFindings, nil
	}
	return exitClean, nil
}

// judge analyses the selection and applies its baselines.
func (a *app) judge(ctx context.Context, selection *workspace.Selection) (*check.Run, *output.Report, error) {
	run, err := a.analyse(ctx, selection, false)
	if err != nil {
		return nil, nil, err
	}
	result := &output.Report{Dir: a.dir, Tree: run.Tree, Findings: run.Findings, Failures: run.Failures, Version: version()}
	if !a.noBaseline {
		err = a.applyBaselines(run, result)
	}
	slices.SortStableFunc(result.Findings, func(x, y report.Finding) int {
		return cmp.Or(strings.Compare(a.relative(x.Site.File), a.relative(y.Site.File)), x.Site.Compare(y.Site))
	})
	return run, result, err
}

func (a *app) applyBaselines(run *check.Run, result *output.Report) error {
	result.Findings = nil
	for _, group := range a.groupByBaseline(run.Modules) {
		verdict, err := a.judgeGroup(run, group)
		if errors.Is(err, errNoBaseline) {
			result.Findings = append(result.Findings, run.FindingsIn(group.modules)...)
			continue
		} else if err != nil {
			return err
		}
		result.Findings = append(result.Findings, verdict.NewFindings()...)
		result.Tolerated += len(verdict.Tolerated)
		result.Fixed = append(result.Fixed, verdict.Fixed...)
		if len(verdict.New) > 0 && len(verdict.Fixed) > 0 {
			result.Moved += verdict.FollowMoves()
		}
	}
	return nil
}

func (a *app) chooseFormat() output.Format {
	switch {
	case a.diff:
		return a.printDiff
	case a.json:
		return output.VetJSON
	case a.format == "json":
		return output.JSON
	case a.format == "sarif":
		return output.SARIF
	case a.format == "github":
		return output.GitHub
	case isTerminal(a.stdout):
		return paletteFor(a.stdout).Terminal
	}
	return output.Text
}

func (a *app) applyFixes(result *output.Report) (changed bool, err error) {
	changes, fixes, err := fix.Plan(result.Tree, result.Findings)
	if err != nil || fixes == 0 {
		return false, err
	}
	for _, change := range changes {
		if err := change.Write(); err != nil {
			return true, err
		}
	}
	a.sayf("applied %s in %s", output.Count(fixes, "fix"), output.Count(len(changes), "file"))
	return true, nil
}

func (a *app) printDiff(w io.Writer, result *output.Report) error {
	changes, fixes, err := fix.Plan(result.Tree, result.Findings)
	if err != nil {
		return err
	}
	for _, change := range changes {
		name := a.relative(change.Path)
		if _, err := w.Write(diff.Diff("a/"+name, change.Old, "b/"+name, change.New)); err != nil {
			return err
		}
	}
	if unfixed := len(result.Findings) - fixes; unfixed > 0 {
		a.sayf("the diff leaves %s without a fix: run without -diff to list them", output.Count(unfixed, "finding"))
	}
	return nil
}

func (a *app) sayFixed(fixed []baseline.Entry) {
	if len(fixed) == 0 {
		return
	}
	lines := []string{fmt.Sprintf(`the baseline lists %s: "platformlint baseline prune" locks that in`, output.Count(len(fixed), "fixed finding"))}
	if a.strictBaseline {
		for _, entry := range fixed {
			lines = append(lines, entry.String())
		}
	}
	a.sayf("%s", strings.Join(lines, "\n\t"))
}
