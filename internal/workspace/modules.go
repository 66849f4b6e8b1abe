package workspace

import (
	"path/filepath"
	"strings"
)

// Modules places packages by their import paths alone, so it knows of packages that were not loaded or are gone.
type Modules []*Module

// ReadAround reads those of the modules [Around] dir that can be read.
func ReadAround(dir string) Modules {
	var modules Modules
	for _, moduleDir := range Around(dir) {
		if module, err := readModule(moduleDir); err == nil { //platformlint:ignore noblanketcatch/swallowed a run that loads the module reports it
			modules = append(modules, module)
		}
	}
	return modules
}

// ModuleOf returns the module with the longest path that holds a package, or nil.
func (modules Modules) ModuleOf(importPath string) *Module {
	var found *Module
	for _, module := range modules {
		if strings.HasPrefix(importPath+"/", module.Path+"/") && (found == nil || len(module.Path) > len(found.Path)) {
			found = module
		}
	}
	return found
}

// DirOf returns the directory where a package belongs, or "".
func (modules Modules) DirOf(importPath string) string {
	module := modules.ModuleOf(importPath)
	if module == nil {
		return ""
	}
	return filepath.Join(module.Dir, filepath.FromSlash(strings.TrimPrefix(importPath, module.Path)))
}
