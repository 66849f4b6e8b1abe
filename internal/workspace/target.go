package workspace

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/project"
)

// ErrNoMatch ends the sentence about an argument that selects nothing.
var ErrNoMatch = errors.New("matches no packages")

// Target is the code that one argument selects.
type Target struct {
	// Argument is as the user wrote it, or empty if the target need not match anything.
	Argument string
	dir      string
	// below adds the directories under dir; within, if set, limits them to that module.
	below  bool
	within string
	// file, if set, narrows the report to that file.
	file string
}

// hasPackage reports whether the target includes the package in dir, which belongs to the module in moduleDir.
func (t Target) hasPackage(dir, moduleDir string) bool {
	return (dir == t.dir || t.below && project.Within(dir, t.dir)) && (t.within == "" || t.within == moduleDir)
}

// Matches reports whether the target selects any of a package's files.
func (t Target) Matches(pkg *golist.Package, moduleDir string) bool {
	return t.hasPackage(pkg.Dir, moduleDir) && (filepath.Ext(t.file) != ".go" || strings.HasSuffix(t.file, "_test.go") || slices.Contains(pkg.Files(), t.file))
}

func targetsOf(ctx context.Context, command golist.Command, arg string) ([]Target, error) {
	if arg == "" {
		// It is most likely an unset shell variable, and must not pass for a clean run.
		return nil, fmt.Errorf("an empty argument %w", ErrNoMatch)
	}
	slashed := filepath.ToSlash(arg)
	base, below := strings.CutSuffix(slashed, "/...")
	path := resolve(command.Dir, filepath.FromSlash(base))
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() {
		// A file that is a link belongs to the package that holds the link.
		path = filepath.Join(resolve(command.Dir, filepath.Dir(arg)), filepath.Base(arg))
	}
	isPath := build.IsLocalImport(slashed) || filepath.IsAbs(arg) || strings.HasSuffix(arg, ".go")
	switch {
	case err == nil && info.IsDir():
		return []Target{{Argument: arg, dir: path, below: below}}, nil
	case err == nil && strings.HasSuffix(path, ".go"):
		return []Target{{Argument: arg, dir: filepath.Dir(path), file: path}}, nil
	case err == nil && strings.EqualFold(filepath.Ext(path), ".sql") && project.ModuleRoot(path) != "":
		// Any package of the module may embed it.
		module := project.ModuleRoot(path)
		return []Target{{Argument: arg, dir: module, below: true, within: module, file: path}}, nil
	case err == nil:
		return nil, fmt.Errorf("%s is neither a package nor a Go or SQL file of a module", arg)
	case isPath && !strings.Contains(base, "..."):
		return nil, fmt.Errorf("%s %w: %w", arg, ErrNoMatch, err)
	}
	return targetsOfPattern(ctx, command, arg)
}

func targetsOfPattern(ctx context.Context, command golist.Command, pattern string) ([]Target, error) {
	var targets []Target
	reason := ""
	places := Around(command.Dir)
	if len(places) == 0 || build.IsLocalImport(pattern) {
		places = []string{command.Dir}
	}
	for _, command.Dir = range places {
		packages, err := command.Find(ctx, pattern)
		if err != nil {
			return nil, err
		}
		for _, pkg := range packages {
			switch {
			case pkg.Dir == "" && pkg.Error != nil:
				reason = ": " + pkg.Error.Err
			case pkg.Standard && pattern != "all" && !strings.HasPrefix(pkg.ImportPath, "vendor/"), pkg.Module != nil && pkg.Module.Main:
				targets = append(targets, Target{Argument: pattern, dir: resolve("", pkg.Dir)})
			case reason == "":
				reason = " of the project, only dependencies"
			}
		}
	}
	if len(targets) == 0 {
		return nil, fmt.Errorf("%s %w%s", pattern, ErrNoMatch, reason)
	}
	return targets, nil
}
