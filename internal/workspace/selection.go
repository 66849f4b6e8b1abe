package workspace

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/project"
)

// Selection is what a run reports on, and what it must load for that.
type Selection struct {
	Targets []Target
	// Modules hold the targets. Importers are other local modules whose wiring may complete a finding in them.
	Modules, Importers Modules
}

// HasPackage reports whether any of the package's files are selected.
func (s *Selection) HasPackage(dir, moduleDir string) bool {
	return slices.ContainsFunc(s.Targets, func(t Target) bool { return t.hasPackage(dir, moduleDir) })
}

// HasFile reports whether a file of the package in dir is selected. With an empty name, whether all of them are.
func (s *Selection) HasFile(file, dir, moduleDir string) bool {
	return slices.ContainsFunc(s.Targets, func(t Target) bool {
		return t.hasPackage(dir, moduleDir) && (t.file == "" || t.file == file)
	})
}

// HasTree reports whether everything below dir is selected.
func (s *Selection) HasTree(dir string) bool {
	return slices.ContainsFunc(s.Targets, func(t Target) bool {
		return t.below && t.file == "" && t.within == "" && project.Within(dir, t.dir)
	})
}

// Hidden returns the patterns of a module's targets that "./..." passes over, such as one in testdata.
func (s *Selection) Hidden(moduleDir string) []string {
	var patterns []string
	for _, t := range s.Targets {
		if isSkippedBelow(moduleDir, t.dir) && project.ModuleRoot(t.dir) == moduleDir {
			pattern := "." + filepath.ToSlash(strings.TrimPrefix(t.dir, moduleDir))
			if t.below {
				pattern += "/..."
			}
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

// Select resolves package patterns and file names, given in the directory of the command.
func Select(ctx context.Context, command golist.Command, args []string) (*Selection, error) {
	if len(args) == 0 {
		args = []string{"./..."}
	}
	var targets []Target
	for _, arg := range args {
		found, err := targetsOf(ctx, command, arg)
		if err != nil {
			return nil, err
		}
		targets = append(targets, found...)
	}
	return newSelection(targets)
}

// SelectHolders selects, whole, each module that holds one of the files, which need not exist any more.
// A file that lies outside every module, or that is one of shared, stands for the modules below it.
func SelectHolders(dir string, files, shared []string) (*Selection, error) {
	if len(files) == 0 {
		return newSelection([]Target{{Argument: "./...", dir: dir, below: true}})
	}
	var targets []Target
	for _, file := range files {
		holder := resolve(dir, filepath.Dir(file))
		module := project.ModuleRoot(holder)
		for module != "" && isSkippedBelow(dir, module) {
			module = project.ModuleRoot(filepath.Dir(module))
		}
		if module == "" {
			for holder != dir && project.Within(holder, dir) && len(modulesBelow(holder)) == 0 {
				holder = filepath.Dir(holder)
			}
			targets = append(targets, Target{dir: holder, below: true})
			continue
		}
		targets = append(targets, Target{dir: module, below: true, within: module})
		if slices.Contains(shared, filepath.Base(file)) && !isSkippedBelow(dir, holder) {
			targets = append(targets, Target{dir: holder, below: true})
		}
	}
	return newSelection(slices.Compact(targets))
}

func isSkippedBelow(root, dir string) bool {
	rest, ok := strings.CutPrefix(dir, root+string(filepath.Separator))
	return ok && slices.ContainsFunc(strings.Split(filepath.ToSlash(rest), "/"), project.Skipped)
}

func newSelection(targets []Target) (*Selection, error) {
	s := &Selection{Targets: targets}
	var dirs []string
	for _, target := range targets {
		found := []string{project.ModuleRoot(target.dir)}
		if target.below && target.within == "" {
			found = append(found, modulesBelow(target.dir)...)
		}
		if found = slices.DeleteFunc(found, func(dir string) bool { return dir == "" }); len(found) == 0 {
			return nil, fmt.Errorf("no packages match: there is no go.mod in, above or below %s", target.dir)
		}
		dirs = append(dirs, found...)
	}
	dirs = sortedSet(dirs)
	for _, dir := range dirs {
		module, err := readModule(dir)
		if err != nil {
			return nil, err
		}
		s.Modules = append(s.Modules, module)
	}
	s.findImporters(dirs)
	return s, nil
}

func (s *Selection) findImporters(selected []string) {
	var candidates, searched []string
	for _, module := range s.Modules {
		candidates = append(candidates, module.uses...)
		if root := project.RepositoryRoot(module.Dir); root != "" && !s.HasTree(root) && !slices.Contains(searched, root) {
			searched = append(searched, root)
			candidates = append(candidates, modulesBelow(root)...)
		}
	}
	for _, dir := range sortedSet(candidates) {
		if slices.Contains(selected, dir) {
			continue
		}
		// A module that nobody asked for may be broken without failing the run.
		module, err := readModule(dir)
		if err == nil && slices.ContainsFunc(module.uses, func(used string) bool { return slices.Contains(selected, used) }) {
			s.Importers = append(s.Importers, module)
		}
	}
}
