// Package source reads the files that findings point at. A finding may lie in a package
// whose syntax the driver no longer has, so directives and fingerprints come from the text.
package source

import (
	"os"
	"path/filepath"
	"sync"

	"github.com/platformlint/platformlint/internal/report"
)

// Tree maps sites to files, and reads each file once. It is safe for concurrent use.
type Tree struct {
	dirOf func(importPath string) string
	read  func(path string) ([]byte, error)
	files sync.Map
}

// NewTree returns a Tree that finds packages with dirOf, which answers "" for an unknown one.
func NewTree(dirOf func(importPath string) string) *Tree {
	return &Tree{dirOf: dirOf, read: os.ReadFile}
}

// Dir returns a package's directory, or "".
func (t *Tree) Dir(importPath string) string { return t.dirOf(importPath) }

// Path returns the absolute name of the site's file, or "".
func (t *Tree) Path(site report.Site) string {
	if site.Package == "" || filepath.IsAbs(site.File) {
		return site.File
	}
	dir := t.dirOf(site.Package)
	if dir == "" {
		return ""
	}
	return filepath.Join(dir, filepath.FromSlash(site.File))
}

// File returns the file with the given absolute name.
func (t *Tree) File(path string) (*File, error) {
	once, ok := t.files.Load(path)
	if !ok {
		once, _ = t.files.LoadOrStore(path, sync.OnceValues(func() (*File, error) {
			data, err := t.read(path)
			if err != nil {
				return nil, err
			}
			return newFile(path, data)
		}))
	}
	return once.(func() (*File, error))()
}
