// Package project finds the boundaries of the code being checked on disk.
package project

import (
	"os"
	"path/filepath"
	"strings"
)

// ModuleRoot returns the nearest directory at or above dir that has a go.mod, or "".
func ModuleRoot(dir string) string { return nearest(dir, "go.mod") }

// RepositoryRoot returns the nearest directory at or above dir that is the top of a checkout, or "".
func RepositoryRoot(dir string) string { return nearest(dir, ".git", ".hg", ".jj") }

func nearest(dir string, names ...string) string {
	for {
		for _, name := range names {
			if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
				return dir
			}
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

// Upward returns those of the named files that lie in the nearest directory that has any,
// from dir up to the repository's root.
func Upward(dir string, names ...string) []string {
	holder := nearest(dir, names...)
	if holder == "" || len(holder) < len(RepositoryRoot(dir)) {
		return nil
	}
	var found []string
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(holder, name)); err == nil {
			found = append(found, filepath.Join(holder, name))
		}
	}
	return found
}

// Within reports whether path is dir or lies below it. Both are clean and absolute.
func Within(path, dir string) bool {
	rest, ok := strings.CutPrefix(path, dir)
	return ok && (rest == "" || os.IsPathSeparator(rest[0]) || os.IsPathSeparator(dir[len(dir)-1]))
}

// WorkspaceFile returns the nearest go.work at or above dir, or "".
func WorkspaceFile(dir string) string {
	if holder := nearest(dir, "go.work"); holder != "" {
		return filepath.Join(holder, "go.work")
	}
	return ""
}

// Skipped reports whether a search for the project's packages passes over a file or directory of this name.
func Skipped(name string) bool {
	return name[0] == '.' || name[0] == '_' || name == "testdata" || name == "vendor" || name == "node_modules"
}
