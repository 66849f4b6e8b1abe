// Package survey finds a module's packages of claim names on disk.
//
// Facts show a package only what it imports, but the package that spells claims out is often the very one that
// does not import their constants yet.
package survey

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/project"
)

// Constants returns, in a fixed order, the string constants of the module's packages that have "claim" in the
// name of their directory or of a file, and that import nothing of the module: no import of those can make a cycle.
// Whatever caches findings must count the result among their inputs.
func Constants(moduleDir string) []claims.Constant {
	// What cannot be read offers no constants.
	goMod, _ := os.ReadFile(filepath.Join(moduleDir, "go.mod"))
	module := modfile.ModulePath(goMod)
	if module == "" {
		return nil
	}
	return below(moduleDir, module, module)
}

func below(dir, importPath, module string) []claims.Constant {
	entries, _ := os.ReadDir(dir) // What cannot be read offers no constants.
	if importPath != module && slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == "go.mod" }) {
		return nil
	}
	var constants []claims.Constant
	var files []string
	promising := strings.Contains(path.Base(importPath), "claim")
	for _, entry := range entries {
		switch name := entry.Name(); {
		case project.Skipped(name):
		case entry.IsDir():
			constants = append(constants, below(filepath.Join(dir, name), importPath+"/"+name, module)...)
		case entry.Type().IsRegular() && strings.HasSuffix(name, ".go"):
			files = append(files, filepath.Join(dir, name))
			promising = promising || strings.Contains(name, "claim")
		}
	}
	if promising {
		constants = append(constants, inPackage(files, importPath, module)...)
	}
	return constants
}

func inPackage(files []string, importPath, module string) []claims.Constant {
	var constants []claims.Constant
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		//platformlint:ignore noblanketcatch/swallowed a broken package is not one to import, and the loader reports it
		switch {
		case err != nil:
			return nil
		case strings.HasSuffix(file.Name.Name, "_test"):
		case file.Name.Name == "main" || !standsAlone(file, module):
			return nil
		case !strings.HasSuffix(name, "_test.go") && !isConstrained(file):
			for _, decl := range file.Decls {
				if block, ok := decl.(*ast.GenDecl); ok && block.Tok == token.CONST {
					constants = append(constants, inBlock(block, importPath, file.Name.Name)...)
				}
			}
		}
	}
	return constants
}

// standsAlone also rules out users of a JWT library. Which of their constants name claims takes types to tell,
// so importing one could let a second run fix what the first had left.
func standsAlone(file *ast.File, module string) bool {
	return !slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		imported, _ := strconv.Unquote(spec.Path.Value)
		library, _ := libs.Find(imported)
		return library.Domain == libs.JWT || strings.HasPrefix(imported+"/", module+"/")
	})
}

func isConstrained(file *ast.File) bool {
	return slices.ContainsFunc(file.Comments, func(group *ast.CommentGroup) bool {
		return slices.ContainsFunc(group.List, func(comment *ast.Comment) bool { return strings.HasPrefix(comment.Text, "//go:build ") })
	})
}

func inBlock(block *ast.GenDecl, importPath, packageName string) []claims.Constant {
	var constants []claims.Constant
	first := ""
	for _, spec := range block.Specs {
		spec := spec.(*ast.ValueSpec)
		typ, known := typeName(spec.Type, importPath)
		for i, name := range spec.Names[:min(len(spec.Names), len(spec.Values))] {
			literal, ok := spec.Values[i].(*ast.BasicLit)
			if !known || !ok || literal.Kind != token.STRING {
				continue
			}
			id := importPath + "." + name.Name
			first = cmp.Or(first, id)
			value, _ := strconv.Unquote(literal.Value)
			constants = append(constants, claims.Constant{
				ID: id, Package: importPath, PackageName: packageName, Name: name.Name, Value: value, Type: typ, Block: first,
			})
		}
	}
	return constants
}

// typeName spells a constant's type, which may be nil, as [claims.Constant] does.
func typeName(expr ast.Expr, importPath string) (name string, known bool) {
	ident, ok := expr.(*ast.Ident)
	switch {
	case !ok:
		return "", expr == nil
	case ident.Name == "string":
		return ident.Name, true
	}
	return importPath + "." + ident.Name, true
}
