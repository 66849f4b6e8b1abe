// Package lower turns a package's syntax into its summary.
package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// lowerer builds the summary of one package.
type lowerer struct {
	pass *analysis.Pass
	info *types.Info
	out  *ir.Package
	// fn is the function being walked.
	fn    *function
	texts texts

	params   map[*types.Var]ir.Input
	values   map[*types.Var]ir.Ref
	keys     map[*types.Var]ir.Ref
	literals map[ast.Expr]ir.Ref
	// sources holds the expressions that are assigned to each variable, or to a part of it.
	sources map[*types.Var][]ast.Expr
	// volatile holds the variables that may change where no assignment is written.
	volatile map[*types.Var]bool
	// leaking holds the function literals that put a transaction in a variable outside them.
	leaking  map[int]bool
	carriers map[types.Type]bool
	// handles remembers the answers of mayStandForTransaction, as carriers does those of carries.
	handles    map[types.Type]bool
	known      map[ir.Symbol]bool
	annotators map[types.Object]annotations
	// erased holds the types of handler that the package asserts empty interfaces to.
	erased map[ir.Place]bool
	// converted holds the pairs of an interface and a type that are already recorded.
	converted map[[2]ir.Symbol]bool
}

// Package summarises the package of the pass.
func Package(pass *analysis.Pass) *ir.Package {
	l := &lowerer{
		pass: pass, info: pass.TypesInfo,
		out:        &ir.Package{Exprs: make([]ir.Expr, ir.Opaque+1)},
		texts:      texts{info: pass.TypesInfo, pieces: map[types.Object][]ast.Expr{}},
		params:     map[*types.Var]ir.Input{},
		values:     map[*types.Var]ir.Ref{},
		keys:       map[*types.Var]ir.Ref{},
		erased:     map[ir.Place]bool{},
		literals:   map[ast.Expr]ir.Ref{},
		sources:    map[*types.Var][]ast.Expr{},
		volatile:   map[*types.Var]bool{},
		leaking:    map[int]bool{},
		carriers:   map[types.Type]bool{},
		handles:    map[types.Type]bool{},
		known:      map[ir.Symbol]bool{},
		annotators: map[types.Object]annotations{},
		converted:  map[[2]ir.Symbol]bool{},
	}
	for _, dep := range pass.Pkg.Imports() {
		l.out.Imports = append(l.out.Imports, dep.Path())
	}
	slices.Sort(l.out.Imports)

	pkg := scope.Of(pass)
	decls := l.declarations(pkg)
	for _, decl := range decls {
		l.texts.gather(decl.Decl)
		if fn, ok := decl.Decl.(*ast.FuncDecl); ok {
			l.noteAnnotator(fn)
			l.noteAssertions(fn)
		}
	}
	l.variables(decls)
	for _, decl := range decls {
		if fn, ok := decl.Decl.(*ast.FuncDecl); ok {
			l.function(fn, decl.generated)
		}
	}
	l.out.Outboxes = l.outboxes()
	return l.out
}

type declaration struct {
	ast.Decl
	generated bool
}

// declarations lists what is worth reading in the package.
func (l *lowerer) declarations(pkg *scope.Package) []declaration {
	var decls []declaration
	ent := isEntPackage(l.pass.Pkg)
	for _, file := range pkg.Files {
		generated := pkg.Generated(file)
		for _, decl := range file.Decls {
			wanted := !ent || !generated
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				wanted = decl.Body != nil && (wanted || l.extendsEnt(decl))
			case *ast.GenDecl:
				wanted = wanted && (decl.Tok == token.VAR || decl.Tok == token.TYPE)
			}
			if wanted {
				decls = append(decls, declaration{decl, generated})
			}
		}
	}
	return decls
}

// variables lowers the declarations outside functions as if they were one function.
func (l *lowerer) variables(decls []declaration) {
	l.enter(ir.Func{Name: "init", Parent: -1}, types.NewSignatureType(nil, nil, nil, nil, nil, false))
	for _, decl := range decls {
		if decl, ok := decl.Decl.(*ast.GenDecl); ok {
			l.walk(decl)
		}
	}
	l.leave(nil)
}

func (l *lowerer) function(decl *ast.FuncDecl, generated bool) {
	obj, ok := l.info.Defs[decl.Name].(*types.Func)
	if !ok {
		return
	}
	fn := ir.Func{Name: symbol.Local(obj), Site: l.site(decl.Name), Parent: -1}
	if fn.Name == "" {
		fn.Name = obj.Name()
	}
	if generated {
		fn.Flags |= ir.Generated
	}
	if directive.Marked(directive.Relay, decl.Doc) {
		fn.Flags |= ir.Relay
	}
	before := *l.out
	l.enter(fn, obj.Signature())
	l.fn.declared = obj
	l.holdParams(obj.Name())
	l.eraseParams()
	l.walk(decl.Body)
	l.constantResult(decl)
	l.hookSchema(obj)
	l.leave(decl.Body)

	inert := !slices.ContainsFunc(l.out.Funcs[len(before.Funcs):], func(fn ir.Func) bool {
		return len(fn.Calls) > 0 || slices.ContainsFunc(fn.Results, func(result ir.Ref) bool { return result != ir.None })
	})
	if inert && len(l.out.Stores) == len(before.Stores) {
		l.out.Funcs, l.out.Exprs = l.out.Funcs[:len(before.Funcs)], l.out.Exprs[:len(before.Exprs)]
	}
	clear(l.leaking)
}

// emit adds an expression to the function being walked.
func (l *lowerer) emit(expr ir.Expr) ir.Ref {
	expr.Func = l.fn.index
	l.out.Exprs = append(l.out.Exprs, expr)
	return ir.Ref(len(l.out.Exprs) - 1)
}

func (l *lowerer) union(refs ...ir.Ref) ir.Ref {
	refs = slices.Compact(slices.DeleteFunc(refs, func(ref ir.Ref) bool { return ref == ir.None }))
	switch len(refs) {
	case 0:
		return ir.None
	case 1:
		return refs[0]
	}
	return l.emit(ir.Expr{Kind: ir.Union, Args: refs})
}

func (l *lowerer) store(place ir.Place, value ir.Ref) {
	if value == ir.None {
		return
	}
	store := ir.Store{Place: place, Value: value}
	if place.Kind == ir.Provided {
		store.Option = l.enclosingOption()
	}
	l.out.Stores = append(l.out.Stores, store)
}

func (l *lowerer) load(place ir.Place) ir.Ref {
	return l.emit(ir.Expr{Kind: ir.Load, Symbol: place.Symbol, Index: int(place.Kind)})
}

// typeOf never returns nil, even in a file that does not type-check.
func (l *lowerer) typeOf(expr ast.Expr) types.Type {
	if t := l.info.TypeOf(expr); t != nil {
		return t
	}
	return types.Typ[types.Invalid]
}
