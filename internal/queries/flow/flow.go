// Package flow runs function bodies symbolically to find the statements that they execute.
//
// Each function is run once. What it makes of its parameters is kept as a summary, which
// its callers fill in, in this package or, through a fact, in any other.
package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/scope"
)

// Execution is a call that runs a statement.
type Execution struct {
	// Func is nil for a call in the initializer of a package-level variable.
	Func *ast.FuncDecl
	Call *ast.CallExpr
	term.Run
	// Tentative says that the call only yields the statement, which another may yet extend.
	Tentative bool
}

// Observer is told of what the package executes.
type Observer interface {
	// Executed returns the run with its Needs, Whole and Locks filled in.
	// On the way in, Whole says that the callee has accounted for the statement already.
	Executed(Execution) term.Run
	// Extended says that a caller passes a chain to which a statement was only the end.
	Extended(statement *term.Term)
	// Bound says that a struct's fields fill the named placeholders of SQL text.
	Bound(text *term.Term, values *entity.Struct)
}

// interpreter holds what is known of one package.
type interpreter struct {
	pass     *analysis.Pass
	info     *types.Info
	entities *entity.Reader
	observer Observer

	bodies    map[*types.Func]*ast.FuncDecl
	summaries map[*types.Func]*term.Summary
	callees   map[*types.Func]*callee
	drafters  map[types.Object]bool
	// stores holds what is assigned to constants, package-level variables and unexported fields. A nil entry is unknown.
	stores map[types.Object][]ast.Expr
	// reassigned holds the fields that are set other than in a literal, and so may be built up piece by piece.
	reassigned map[types.Object]bool
	// initializers holds the values in the declarations of package-level variables.
	initializers map[ast.Expr]bool
	evaluated    map[ast.Expr]*term.Term
	globals      map[types.Object]*term.Term
	// additions holds what each closure appends to the variables around it.
	additions map[*term.Summary]state
	cursors   map[*ast.FuncDecl]inspector.Cursor
	names     int
}

// Run reports the package's executions to the observer, each function's in the order of its
// statements, and exports facts. Embedded holds the values of go:embed variables.
func Run(pass *analysis.Pass, entities *entity.Reader, embedded map[types.Object]*term.Term, observer Observer) {
	in := &interpreter{
		pass: pass, info: pass.TypesInfo, entities: entities, observer: observer,
		bodies: map[*types.Func]*ast.FuncDecl{}, summaries: map[*types.Func]*term.Summary{}, callees: map[*types.Func]*callee{},
		stores: map[types.Object][]ast.Expr{}, reassigned: map[types.Object]bool{}, initializers: map[ast.Expr]bool{},
		evaluated: map[ast.Expr]*term.Term{}, globals: embedded,
		additions: map[*term.Summary]state{}, cursors: map[*ast.FuncDecl]inspector.Cursor{}, drafters: map[types.Object]bool{},
	}
	var funcs []*types.Func
	var initializers []ast.Expr
	for _, file := range scope.Of(pass).Files {
		// Generated code can be most of a project, and only sqlc's holds queries that are checked.
		read := !scope.Of(pass).Generated(file) || scope.IsSqlc(file)
		for _, decl := range file.Decls {
			if values, ok := decl.(*ast.GenDecl); ok {
				in.collectStores(values)
				if read {
					initializers = append(initializers, in.addInitializers(values)...)
				}
			} else if fn, ok := decl.(*ast.FuncDecl); ok && read {
				funcs = append(funcs, in.addFunc(fn)...)
			}
		}
	}
	for _, expr := range initializers {
		in.detached(expr)
	}
	for _, fn := range funcs {
		in.exportSummary(fn, in.summary(fn))
	}
	for _, name := range pass.Pkg.Scope().Names() {
		in.exportValue(pass.Pkg.Scope().Lookup(name))
		in.exportDrafter(pass.Pkg.Scope().Lookup(name))
	}
}

func (in *interpreter) addInitializers(decl *ast.GenDecl) (added []ast.Expr) {
	for _, spec := range decl.Specs {
		if spec, ok := spec.(*ast.ValueSpec); ok && decl.Tok == token.VAR {
			added = append(added, spec.Values...)
		}
	}
	for _, expr := range added {
		in.initializers[expr] = true
	}
	return added
}

func (in *interpreter) addFunc(decl *ast.FuncDecl) (added []*types.Func) {
	fn, ok := in.info.Defs[decl.Name].(*types.Func)
	if !ok || decl.Body == nil {
		return nil
	}
	in.collectStores(decl)
	in.bodies[fn] = decl
	return []*types.Func{fn}
}

// summary returns what a function does, or nil if that is unknown, as it is while the function is being run.
func (in *interpreter) summary(fn *types.Func) *term.Summary {
	fn = fn.Origin()
	if summary, ok := in.summaries[fn]; ok {
		return summary
	}
	in.summaries[fn] = nil
	if decl := in.bodies[fn]; decl != nil {
		f := in.newFrame(decl, fn.FullName(), fn.Signature())
		in.summaries[fn] = f.run(decl.Body)
	} else if fact := new(summaryFact); fn.Pkg() != nil && fn.Pkg() != in.pass.Pkg && in.pass.ImportObjectFact(fn, fact) {
		in.summaries[fn] = &fact.Summary
	}
	return in.summaries[fn]
}
