package driver

import (
	"bytes"
	"fmt"
	"go/token"
	"go/types"
	"sync"

	"golang.org/x/tools/go/gcexportdata"
)

// universe holds the one *types.Package of each import path, whether it came from source or from the cache.
//
// Export data is deep: reading it adds declarations to the packages that it mentions. Those have all been
// processed by then, so none of them is still to be checked from source.
type universe struct {
	fset *token.FileSet
	// inUse is held for reading while types are looked at, and for writing while export data adds to them.
	inUse sync.RWMutex
	// registry guards packages among the holders of a read lock.
	registry sync.Mutex
	packages map[string]*types.Package
}

func newUniverse() *universe {
	return &universe{fset: token.NewFileSet(), packages: map[string]*types.Package{"unsafe": types.Unsafe}}
}

// register is called with inUse held.
func (u *universe) register(pkg *types.Package) {
	u.registry.Lock()
	defer u.registry.Unlock()
	u.packages[pkg.Path()] = pkg
}

func (u *universe) release() { u.fset, u.packages = nil, nil }

// shed drops what importers never look at, and export data does not have either: line tables,
// and the scopes of files and functions. They are half of what a checked package keeps alive.
func (u *universe) shed(c *checked) {
	for _, file := range c.files {
		if lines := u.fset.File(file.FileStart); lines != nil {
			u.fset.RemoveFile(lines)
		}
	}
	for scope := range c.pkg.Scope().Children() {
		for inner := range scope.Children() {
			*inner = types.Scope{}
		}
		*scope = types.Scope{}
	}
}

// importsOf returns the types of a node's imports by import path, from the cache where they were not checked in this run.
func (r *run) importsOf(n *node) (map[string]*types.Package, error) {
	imports := make(map[string]*types.Package, len(n.imports))
	for _, dep := range n.imports {
		pkg, err := dep.types()
		if err != nil {
			return nil, err
		}
		imports[dep.Package.ImportPath] = pkg
	}
	return imports, nil
}

// lazyTypes gets the types of a package that was not checked in this run, when they are first needed.
func (r *run) lazyTypes(n *node, exportData func() ([]byte, bool)) func() (*types.Package, error) {
	return sync.OnceValues(func() (pkg *types.Package, err error) {
		if n.tall() {
			err = r.withTypes(n, false, func(c *checked) error {
				pkg = c.pkg
				return nil
			})
			return pkg, err
		}
		data, ok := exportData()
		if !ok {
			return nil, errDamaged
		}
		u := r.universe
		u.inUse.Lock()
		defer u.inUse.Unlock()
		pkg, err = gcexportdata.Read(bytes.NewReader(data), u.fset, u.packages, n.Package.Path())
		if err != nil {
			return nil, fmt.Errorf("%w: %w", errDamaged, err)
		}
		return pkg, nil
	})
}
