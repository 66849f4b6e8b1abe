package driver

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/types"
	"os"
	"slices"
	"sync/atomic"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/digest"
)

// checked is a package with its syntax.
type checked struct {
	files  []*ast.File
	pkg    *types.Package
	info   *types.Info
	sizes  types.Sizes
	errors []string
	// edited is set if a file has changed since it was hashed, so that the result does not belong to its key.
	edited atomic.Bool
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// typecheck is called with the universe's read lock held.
func (r *run) typecheck(n *node, imports map[string]*types.Package, bodies bool) *checked {
	pkg := types.NewPackage(n.Package.Path(), n.Package.Name)
	c := &checked{pkg: pkg, sizes: types.SizesFor("gc", r.Graph.Toolchain.Arch)}
	if !n.forTest() {
		r.universe.register(c.pkg)
	}
	r.parse(n, c, bodies)
	if n.read && bodies {
		c.info = newInfo()
	}
	parsed := len(c.errors) == 0
	config := types.Config{
		IgnoreFuncBodies: !bodies,
		// Running cgo would need a C compiler and the library's headers, and no rule looks at C.
		FakeImportC: true,
		Sizes:       c.sizes,
		Importer: importerFunc(func(path string) (*types.Package, error) {
			return resolveImport(n, imports, path)
		}),
		Error: func(err error) {
			if parsed && bodies && !fromFakeC(n, err) {
				c.errors = append(c.errors, err.Error())
			}
		},
	}
	if version := moduleOf(n.Package).GoVersion; version != "" && n.Project {
		config.GoVersion = "go" + version
	}
	_ = types.NewChecker(&config, r.universe.fset, c.pkg, c.info).Files(c.files) // config.Error has seen it
	invalidateUnknownConstants(pkg)
	return c
}

func resolveImport(n *node, imports map[string]*types.Package, path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if mapped, ok := n.Package.ImportMap[path]; ok {
		path = mapped
	}
	if pkg := imports[path]; pkg != nil && pkg.Name() != "" {
		return pkg, nil
	}
	return nil, errors.New("it could not be loaded")
}

func newInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
}

func (r *run) parse(n *node, c *checked, bodies bool) {
	paths := n.Package.Files()
	files, failures := make([]*ast.File, len(paths)), make([]error, len(paths))
	inParallel(paths, func(i int, path string) {
		src, err := os.ReadFile(path)
		if err != nil {
			failures[i] = err
			return
		}
		if hashed, ok := n.files[path]; ok && hashed != digest.Of(src) {
			c.edited.Store(true)
		}
		files[i], failures[i] = r.parseFile(path, src, bodies)
	})
	for _, failure := range failures {
		if list, ok := errors.AsType[scanner.ErrorList](failure); ok {
			for _, err := range list {
				c.errors = append(c.errors, err.Error())
			}
		} else if failure != nil {
			c.errors = append(c.errors, failure.Error())
		}
	}
	c.files = slices.DeleteFunc(files, func(file *ast.File) bool { return file == nil || file.Name.Name == "" })
}

func (r *run) parseFile(path string, src []byte, bodies bool) (*ast.File, error) {
	if !bodies {
		//platformlint:ignore noblanketcatch/swallowed only the whole text gives an error its true position
		if file, err := parser.ParseFile(r.universe.fset, path, declarations.Strip(src), parser.SkipObjectResolution); err == nil {
			return file, nil
		}
	}
	return parser.ParseFile(r.universe.fset, path, src, parser.ParseComments|parser.SkipObjectResolution)
}
