// Package scope decides which packages and files the analyzers read. Every driver
// applies the same test, so findings never depend on what happened to be loaded.
package scope

import (
	"go/ast"
	"go/token"
	"path/filepath"
	"reflect"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/project"
)

// Analyzer yields a *Package.
var Analyzer = &analysis.Analyzer{
	Name:       "platformscope",
	Doc:        "decide whether a package's function bodies are read",
	Run:        run,
	FactTypes:  []analysis.Fact{new(reaches)},
	ResultType: reflect.TypeFor[*Package](),
}

// Package says how the package of a pass is treated.
type Package struct {
	// Project is true for the user's own code, the only place for findings.
	Project bool
	// Read is true when function bodies are available. When it is false,
	// Files is empty and an analyzer must export no facts of its own.
	Read bool
	// Reaches holds the kinds of library that the package imports, directly or not.
	Reaches libs.Domain
	// Files are the files to analyse: generated ones too, but no tests.
	Files []*ast.File
	// Dir is the package's directory.
	Dir string

	moduleDir string
	generated map[*ast.File]bool
}

// Of returns the result of [Analyzer], which the pass must require.
func Of(pass *analysis.Pass) *Package { return pass.ResultOf[Analyzer].(*Package) }

// Generated reports whether a tool wrote the file.
func (p *Package) Generated(file *ast.File) bool { return p.generated[file] }

// ModuleDir returns the directory of the package's go.mod, or Dir without one.
func (p *Package) ModuleDir() string {
	if p.moduleDir != "" {
		return p.moduleDir
	}
	if root := project.ModuleRoot(p.Dir); root != "" {
		return root
	}
	return p.Dir
}

// reaches claims that a package imports these kinds of library, directly or not.
type reaches struct{ Domain libs.Domain }

func (*reaches) AFact() {}

func (*reaches) String() string { return "reaches a library" }

func run(pass *analysis.Pass) (any, error) {
	pkg := &Package{generated: map[*ast.File]bool{}}
	var files []*ast.File
	for _, file := range pass.Files {
		name := Position(pass.Fset, file, file.Package).Filename
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && !isCgoSupport(file) {
			files = append(files, file)
			pkg.Dir = filepath.Dir(name)
		}
	}
	if len(files) == 0 || strings.HasSuffix(pass.Pkg.Path(), ".test") {
		return pkg, nil
	}

	var imported libs.Domain
	for _, dep := range pass.Pkg.Imports() {
		var fact reaches
		pass.ImportPackageFact(dep, &fact)
		imported |= Offered(dep.Path(), fact.Domain)
	}
	pkg.Project = IsProject(pass.Pkg.Path(), pkg.Dir, pass.Module)
	pkg.Reaches, pkg.Read = Decide(pass.Pkg.Path(), pkg.Project, imported)
	if !pkg.Read {
		return pkg, nil
	}
	if pkg.Reaches != 0 {
		pass.ExportPackageFact(&reaches{pkg.Reaches})
	}
	if pass.Module != nil {
		pkg.moduleDir = pass.Module.Dir
	}
	pkg.Files = files
	for _, file := range files {
		pkg.generated[file] = IsGenerated(file)
	}
	return pkg, nil
}

// Offered returns the kinds of library that importing a package brings in,
// given those that the package reaches.
func Offered(path string, reached libs.Domain) libs.Domain {
	if library, ok := libs.Find(path); ok {
		return library.Domain
	}
	return reached
}

// Decide returns the kinds of library that a package reaches and whether its
// bodies are read, given what its imports offer.
func Decide(path string, inProject bool, imported libs.Domain) (reached libs.Domain, read bool) {
	if inProject {
		return imported, true
	}
	if library, ok := libs.Find(path); ok {
		return imported | library.Domain, library.Read
	}
	return imported, imported != 0
}

// IsProject reports whether the package in dir is the user's own: in a main
// module, or in one that is replaced by a local directory.
func IsProject(path, dir string, module *analysis.Module) bool {
	if module == nil || module.Path == "" {
		// Drivers without modules, and the standard library, whose paths have no dot.
		first, _, _ := strings.Cut(path, "/")
		if !strings.Contains(first, ".") {
			return path == "command-line-arguments"
		}
	} else if module.Version == "" {
		return true
	}
	// go vet does not say whether a module is replaced, so the place has to tell.
	return !project.InModuleCache(dir) && !strings.HasSuffix(filepath.ToSlash(dir), "/vendor/"+path)
}

// Position locates pos, which lies in file, in the text that the user edits:
// it follows cgo's //line directives and no others.
func Position(fset *token.FileSet, file *ast.File, pos token.Pos) token.Position {
	return fset.PositionFor(pos, isCgoOutput(file))
}
