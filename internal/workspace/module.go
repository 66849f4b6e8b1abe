// Package workspace turns a command line into the modules to load and the files to report on.
package workspace

import (
	"cmp"
	"fmt"
	"go/version"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/platformlint/platformlint/internal/project"
)

// Module is a Go module on disk.
type Module struct {
	Dir  string
	Path string
	// OutsideWorkspace is true when a go.work above the module does not list it.
	OutsideWorkspace bool

	goVersion string
	// uses holds the directories of the local modules that this one may import.
	uses []string
}

// readModule reads the go.mod in dir.
func readModule(dir string) (*Module, error) {
	path := filepath.Join(dir, "go.mod")
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse(path, data, nil)
	if err != nil {
		// A newer Go may know more directives, and the go command has the last word on mistakes.
		if file, err = modfile.ParseLax(path, data, nil); err != nil {
			return nil, err
		}
	}
	m := &Module{Dir: dir, Path: modfile.ModulePath(data)}
	if file.Go != nil {
		m.goVersion = file.Go.Version
	}
	for _, replace := range file.Replace {
		if replace.New.Version == "" {
			m.uses = append(m.uses, resolve(dir, replace.New.Path))
		}
	}
	members, found, err := workspaceMembers(dir)
	if slices.Contains(members, dir) {
		m.uses = append(m.uses, members...)
	} else {
		m.OutsideWorkspace = found
	}
	return m, err
}

// CheckGoVersion fails if the module's language is newer than the type checker in this program.
func (m *Module) CheckGoVersion() error {
	built, _, _ := strings.Cut(runtime.Version(), " ")
	needed := version.Lang("go" + m.goVersion)
	if version.IsValid(built) && version.Compare(needed, version.Lang(built)) > 0 {
		return fmt.Errorf("%s needs %s, but platformlint was built with %s: build it again with %s or newer (under pre-commit, set the hook's language_version)",
			filepath.Join(m.Dir, "go.mod"), needed, built, needed)
	}
	return nil
}

func workspaceMembers(moduleDir string) (members []string, found bool, err error) {
	path := os.Getenv("GOWORK")
	if path == "" || path == "auto" {
		path = project.WorkspaceFile(moduleDir)
	}
	if path == "" || path == "off" {
		return nil, false, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, true, err
	}
	work, err := modfile.ParseWork(path, data, nil)
	if err != nil {
		return nil, true, err
	}
	for _, use := range work.Use {
		members = append(members, resolve(filepath.Dir(path), use.Path))
	}
	return members, true, nil
}

// resolve makes a path absolute and follows its symbolic links, as far as it exists.
func resolve(base, path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(base, path)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return filepath.Clean(path)
}

// modulesBelow lists the directories at or below root that have a go.mod, where the go command would look for packages.
func modulesBelow(root string) []string {
	var dirs []string
	walk(root, func(path string, entry fs.DirEntry) bool {
		if entry.Name() == "go.mod" && !entry.IsDir() {
			dirs = append(dirs, filepath.Dir(path))
		}
		return true
	})
	return dirs
}

// GoFiles lists the module's Go files, except for tests, whatever their build constraints.
func (m *Module) GoFiles() []string {
	var files []string
	walk(m.Dir, func(path string, entry fs.DirEntry) bool {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") && !project.Skipped(entry.Name()) {
			files = append(files, path)
		}
		return entry.IsDir() && project.ModuleRoot(path) == m.Dir
	})
	return files
}

// walk visits what lies below dir, and goes into a directory if the go command would and visit agrees.
func walk(dir string, visit func(path string, entry fs.DirEntry) bool) {
	entries, _ := os.ReadDir(dir) // go list reports a directory that cannot be read
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); visit(path, entry) && entry.IsDir() && !project.Skipped(entry.Name()) {
			walk(path, visit)
		}
	}
}

// Together lists a module and the others of its workspace.
func Together(moduleDir string) []string {
	members, _, _ := workspaceMembers(moduleDir) // the go command reports a bad go.work
	return sortedSet(append(members, moduleDir))
}

// Around lists the modules that a go command started in dir may reach: its own, those below it and its workspace's.
func Around(dir string) []string {
	dirs := slices.Concat(Together(cmp.Or(project.ModuleRoot(dir), dir)), modulesBelow(dir))
	return sortedSet(slices.DeleteFunc(dirs, func(dir string) bool { return project.ModuleRoot(dir) != dir }))
}

func sortedSet(dirs []string) []string {
	slices.Sort(dirs)
	return slices.Compact(dirs)
}
