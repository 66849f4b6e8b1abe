// Package project finds the boundaries of the code being checked on disk.
package project

import (
	"os"
	"path/filepath"
)

// ModuleRoot returns the nearest directory at or above dir that has a go.mod, or "".
func ModuleRoot(dir string) string { return nearest(dir, "go.mod") }

// RepositoryRoot returns the nearest directory at or above dir that is the top of a checkout, or "".
func RepositoryRoot(dir string) string { return nearest(dir, ".git", ".hg", ".jj") }

func nearest(dir string, names ...string) string {
	for {
		for _, name := range names {
			if _, err := os.Stat(filepath.Join(dir, name)); err == nil {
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
