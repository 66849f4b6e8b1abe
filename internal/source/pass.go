package source

import (
	"go/types"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/scope"
)

// ForPass returns the Tree as a stock driver's pass sees it.
func ForPass(pass *analysis.Pass) *Tree {
	tree := NewTree(func(importPath string) string { return packageDir(pass, importPath) })
	tree.read = func(path string) ([]byte, error) {
		//platformlint:ignore noblanketcatch/swallowed the pass has an editor's unsaved text, but serves only its own files
		if pass.ReadFile != nil {
			if data, err := pass.ReadFile(path); err == nil {
				return data, nil
			}
		}
		return os.ReadFile(path)
	}
	return tree
}

func packageDir(pass *analysis.Pass, importPath string) string {
	pkg := scope.Of(pass)
	if importPath == pass.Pkg.Path() {
		return pkg.Dir
	}
	if pass.Module != nil && pass.Module.Path != "" {
		if rest, ok := strings.CutPrefix(importPath+"/", pass.Module.Path+"/"); ok {
			dir := filepath.Join(pkg.ModuleDir(), filepath.FromSlash(rest))
			if _, err := os.Stat(dir); err == nil {
				return dir
			}
		}
	}
	return declaredDir(pass, pass.Pkg, importPath, map[*types.Package]bool{})
}

// declaredDir finds a package of another module by the file of one of its declarations.
func declaredDir(pass *analysis.Pass, pkg *types.Package, importPath string, seen map[*types.Package]bool) string {
	if seen[pkg] {
		return ""
	}
	seen[pkg] = true
	if pkg.Path() == importPath {
		for _, name := range pkg.Scope().Names() {
			if file := pass.Fset.File(pkg.Scope().Lookup(name).Pos()); file != nil && filepath.IsAbs(file.Name()) {
				return filepath.Dir(file.Name())
			}
		}
	}
	for _, dep := range pkg.Imports() {
		if dir := declaredDir(pass, dep, importPath, seen); dir != "" {
			return dir
		}
	}
	return ""
}
