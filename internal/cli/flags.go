package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
)

type flags struct {
	chdir, config, baseline, format, tags, rule, against       string
	noBaseline, strictBaseline, json, test, fix, diff, version bool
	// analyzers holds the analyzer flags that were given.
	analyzers map[string]bool
}

// command is a subcommand, with the flags that it takes besides -C and -version.
type command struct {
	run     func(*app, context.Context) (int, error)
	flags   []string
	formats []string
	// maxArgs is negative for any number.
	maxArgs int
}

func commands() map[string]command {
	loading := append([]string{"config", "tags", "test"}, rules.Analyzers()...)
	writing := slices.Concat(loading, []string{"baseline"})
	checking := slices.Concat(writing, []string{"no-baseline", "strict-baseline", "format", "json", "fix", "diff"})
	reports := []string{"text", "json", "sarif", "github"}
	return map[string]command{
		"":                {run: (*app).check, flags: checking, formats: reports, maxArgs: -1},
		"hook":            {run: (*app).hook, flags: checking, formats: reports, maxArgs: -1},
		"init":            {run: (*app).initialise, flags: []string{"tags", "test"}},
		"baseline create": {run: (*app).create, flags: writing, maxArgs: -1},
		"baseline accept": {run: (*app).accept, flags: slices.Concat(writing, []string{"rule"}), maxArgs: -1},
		"baseline prune":  {run: (*app).prune, flags: writing, maxArgs: -1},
		"baseline status": {run: (*app).status, flags: []string{"config", "baseline", "format"}, formats: []string{"text", "markdown"}},
		"baseline verify": {run: (*app).verify, flags: []string{"config", "baseline", "against"}},
		"explain":         {run: (*app).explain, maxArgs: 1},
		"inspect":         {run: (*app).inspect, flags: slices.Concat(loading, []string{"format"}), formats: []string{"text", "json"}, maxArgs: -1},
		"help":            {run: func(*app, context.Context) (int, error) { return exitClean, flag.ErrHelp }, maxArgs: -1},
	}
}

func (f *flags) newSet() *flag.FlagSet {
	set := flag.NewFlagSet("platformlint", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	for name, value := range map[string]*string{
		"C": &f.chdir, "config": &f.config, "baseline": &f.baseline, "format": &f.format,
		"tags": &f.tags, "rule": &f.rule, "against": &f.against,
	} {
		set.StringVar(value, name, "", "")
	}
	for name, value := range map[string]*bool{
		"no-baseline": &f.noBaseline, "strict-baseline": &f.strictBaseline, "json": &f.json,
		"test": &f.test, "fix": &f.fix, "diff": &f.diff, "version": &f.version,
	} {
		set.BoolVar(value, name, false, "")
	}
	for _, name := range rules.Analyzers() {
		set.Bool(name, false, "")
	}
	return set
}

// parse takes flags before, between and after the other words.
func (a *app) parse(args []string) (command, error) {
	set := a.newSet()
	for len(args) > 0 {
		if err := set.Parse(args); err != nil {
			return command{}, explainFlagError(set, err)
		}
		rest := set.Args()
		if parsed := args[:len(args)-len(rest)]; len(rest) == 0 || len(parsed) > 0 && parsed[len(parsed)-1] == "--" {
			a.args = append(a.args, rest...)
			break
		}
		a.args, args = append(a.args, rest[0]), rest[1:]
	}
	name, chosen, err := a.takeCommand()
	if err != nil {
		return chosen, err
	}
	return chosen, a.checkUsage(set, name, chosen)
}

// checkUsage notes the analyzer flags, and returns all that does not suit the command.
func (a *app) checkUsage(set *flag.FlagSet, name string, chosen command) error {
	a.analyzers = map[string]bool{}
	var problems []error
	set.Visit(func(given *flag.Flag) {
		if given.Name != "C" && given.Name != "version" && !slices.Contains(chosen.flags, given.Name) {
			problems = append(problems, fmt.Errorf("-%s does not go with %s", given.Name, cmp.Or(name, "a check")))
		}
		if rules.Known(given.Name) {
			a.analyzers[given.Name] = given.Value.String() == "true"
		}
	})
	if chosen.maxArgs >= 0 && len(a.args) > chosen.maxArgs {
		problems = append(problems, fmt.Errorf("%s does not take the argument %q", name, a.args[chosen.maxArgs]))
	}
	if len(problems) == 0 && a.format != "" && !slices.Contains(chosen.formats, a.format) {
		problems = append(problems, fmt.Errorf("unknown -format %q: use one of %s", a.format, strings.Join(chosen.formats, ", ")))
	}
	return errors.Join(append(problems, a.conflict())...)
}

func (a *app) takeCommand() (string, command, error) {
	all := commands()
	for words := min(2, len(a.args)); words > 0; words-- {
		name := strings.Join(a.args[:words], " ")
		if chosen, ok := all[name]; ok && name != "" {
			a.args = a.args[words:]
			return name, chosen, nil
		}
	}
	if len(a.args) > 0 && a.args[0] == "baseline" {
		err := errors.New("baseline needs one of create, accept, prune, status and verify")
		if len(a.args) > 1 {
			nearest, _ := spell.Nearest("baseline "+a.args[1], slices.Sorted(maps.Keys(all)))
			err = fmt.Errorf("%w, not %q: did you mean %q?", err, a.args[1], nearest)
		}
		return "", command{}, err
	}
	if len(a.args) > 0 && a.args[0] == "multichecker" {
		return "", command{}, errors.New("multichecker must be the first argument, and takes only its own flags")
	}
	return "", all[""], nil
}

func (f *flags) conflict() error {
	switch {
	case f.noBaseline && (f.baseline != "" || f.strictBaseline):
		return errors.New("-no-baseline does not go with -baseline or -strict-baseline")
	case f.json && f.format != "":
		return errors.New("-json and -format are different formats: give one")
	case f.diff && (f.json || f.format != "" && f.format != "text"):
		return errors.New("-diff prints a diff, and does not go with another format")
	}
	return nil
}

// wantedAnalyzers follows multichecker: any flag that is true selects, and otherwise those that are false deselect.
func (f *flags) wantedAnalyzers() func(name string) bool {
	if len(f.analyzers) == 0 {
		return nil
	}
	selecting := slices.Contains(slices.Collect(maps.Values(f.analyzers)), true)
	return func(name string) bool {
		wanted, given := f.analyzers[name]
		return wanted || !given && !selecting
	}
}
