package cli

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/spell"
	"github.com/platformlint/platformlint/internal/workspace"
)

// maxSlips is the greatest edit distance at which a word is taken for a misspelt command or flag.
const maxSlips = 2

func explainFlagError(set *flag.FlagSet, err error) error {
	// Package flag gives the name only in its message.
	_, given, unknown := strings.Cut(err.Error(), "not defined: -")
	var names []string
	set.VisitAll(func(known *flag.Flag) { names = append(names, known.Name) })
	switch nearest, distance := spell.Nearest(given, names); {
	case unknown && rules.Known(given):
		return fmt.Errorf("%w: flags choose analyzers, as -%s does, and the settings choose rules", err, rules.ID(given).Analyzer())
	case unknown && distance <= min(maxSlips, len(given)/2):
		return fmt.Errorf("%w: did you mean -%s?", err, nearest)
	}
	return fmt.Errorf("%w (platformlint -h lists the flags)", err)
}

// explainNoMatch adds to the error of a check that its first argument looks like a command.
func explainNoMatch(args []string, err error) error {
	if !errors.Is(err, workspace.ErrNoMatch) || len(args) == 0 || args[0] == "" || strings.ContainsAny(args[0], `./\`) {
		return err
	}
	all := commands()
	delete(all, "")
	if _, ok := all["baseline "+args[0]]; ok {
		return fmt.Errorf("%w\ndid you mean \"platformlint baseline %s\"?", err, args[0])
	}
	names := append(slices.Sorted(maps.Keys(all)), "baseline", "multichecker", "-version")
	if nearest, distance := spell.Nearest(args[0], names); distance <= maxSlips {
		return fmt.Errorf("%w\ndid you mean \"platformlint %s\"?", err, nearest)
	}
	return fmt.Errorf("%w\nit is no command either: platformlint -h lists them", err)
}
