// Package trait learns what functions do about failure: whether they can fail and
// why, whether they answer a request, exit or recover. What it learns travels as
// facts without positions, so that an edit elsewhere in a package changes none.
package trait

import (
	"cmp"
	"go/ast"
	"go/types"
	"maps"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/scope"
)

// Analyzer yields an *Oracle, which is nil for a package whose bodies are not read.
var Analyzer = &analysis.Analyzer{
	Name:       "platformtraits",
	Doc:        "learn how functions fail, answer requests, exit and recover",
	Run:        run,
	Requires:   []*analysis.Analyzer{scope.Analyzer},
	FactTypes:  []analysis.Fact{new(Traits), new(closure.Fact[[]Accessor])},
	ResultType: reflect.TypeFor[*Oracle](),
}

// Cause is what the error of a call stands for.
type Cause uint8

// The causes, from the mildest. A function has the gravest cause among the calls in its body.
const (
	// Unknown is the cause of a function whose body was not read.
	Unknown Cause = iota
	// Never is no failure at all, in practice.
	Never
	// Output is a failure to print, or to write a response.
	Output
	// Cleanup is a failure to let go of something.
	Cleanup
	// Probe only means "no".
	Probe
	// Made is an error that the callee exists to make.
	Made
	// Refusal comes from the callee's own checks of its input, and from no other call.
	Refusal
	// Local is a failure within the process, such as that of a decoder or a validator.
	Local
	// Opaque is a failure of code that cannot be seen, and may or may not do I/O.
	Opaque
	// IO is a failure of a database, a broker or the network.
	IO
)

func (c Cause) String() string {
	return [...]string{"unknown", "never", "output", "clean-up", "probe", "made", "refusal", "local", "opaque", "I/O"}[c]
}

// Traits is what a function's body shows.
type Traits struct {
	Cause Cause `json:",omitempty"`
	// InLibrary is true if the function can fail, and is not the project's own.
	InLibrary bool `json:",omitempty"`
	// SafeIf, unless it is empty, lists demands on the arguments that together rule out any failure.
	SafeIf []Demand `json:",omitempty"`
	// Relays is set if how gravely it fails is up to its callbacks.
	Relays *Relay `json:",omitempty"`
	// Finishes is true if the function returns the carrier of a statement that it ran.
	Finishes bool `json:",omitempty"`
	// Answers is true if it can answer an HTTP request with a failure.
	Answers bool `json:",omitempty"`
	// Exits is true if it never returns, and Raises if it has a way to panic or exit.
	Exits  bool `json:",omitempty"`
	Raises bool `json:",omitempty"`
	// Survives is true if it is named like a fatal log level, but plainly returns.
	Survives bool `json:",omitempty"`
	// Logs is true if it has logged each error that it returns.
	Logs bool `json:",omitempty"`
	// DumpsStack is true if it records the stack.
	DumpsStack bool `json:",omitempty"`
	// Spawns is true if it runs a function argument in a new goroutine.
	Spawns bool `json:",omitempty"`
	// Recovers is set if it calls recover, and MakesRecoverer if it returns a function that does.
	Recovers       *Recovery `json:",omitempty"`
	MakesRecoverer *Recovery `json:",omitempty"`

	// unfinished is true while the function's body is being read.
	unfinished bool
}

// AFact marks Traits as a fact.
func (*Traits) AFact() {}

func (t *Traits) String() string { return "cause of failure: " + t.Cause.String() }

// Oracle answers questions about the calls of one package. It is not safe for concurrent use.
type Oracle struct {
	*errflow.Code
	pkg        *types.Package
	decls      map[*types.Func]*ast.FuncDecl
	learned    map[*ast.BlockStmt]*Traits
	imported   map[*types.Func]Traits
	responders map[types.Object]bool
	// behindFacade leads from an interface's method to its only implementation.
	behindFacade map[*types.Func]*types.Func
	// The accessors are keyed by name and signature.
	ownAccessors      map[string][]*types.Func
	importedAccessors map[string]Cause
}

// Of returns an oracle of the pass's own, from the result of [Analyzer].
func Of(pass *analysis.Pass) *Oracle {
	own := *pass.ResultOf[Analyzer].(*Oracle)
	own.learned, own.responders = maps.Clone(own.learned), maps.Clone(own.responders)
	return &own
}

func run(pass *analysis.Pass) (any, error) {
	pkg := scope.Of(pass)
	if !pkg.Read {
		closure.Export[[]Accessor](pass, nil)
		return (*Oracle)(nil), nil
	}
	o := &Oracle{
		Code: errflow.NewCode(pass.TypesInfo, pkg.Files), pkg: pass.Pkg,
		decls: map[*types.Func]*ast.FuncDecl{}, learned: map[*ast.BlockStmt]*Traits{}, imported: importTraits(pass),
		responders: map[types.Object]bool{}, behindFacade: map[*types.Func]*types.Func{},
		ownAccessors: map[string][]*types.Func{}, importedAccessors: importAccessors(pass),
	}
	funcs := o.declare(pkg.Files)
	for _, fn := range append(funcs, o.findFacades(funcs)...) {
		if !fn.Exported() {
			continue
		}
		if traits := o.ofFunc(fn); !reflect.ValueOf(traits).IsZero() {
			traits.InLibrary = !pkg.Project && traits.Cause > Probe
			pass.ExportObjectFact(fn, &traits)
		}
	}
	closure.Export(pass, o.accessors())
	return o, nil
}

// declare indexes the functions that have a body, and returns them in order.
func (o *Oracle) declare(files []*ast.File) []*types.Func {
	var funcs []*types.Func
	for _, file := range files {
		for _, decl := range file.Decls {
			decl, ok := decl.(*ast.FuncDecl)
			if !ok || decl.Body == nil {
				continue
			}
			if fn, ok := o.Defs[decl.Name].(*types.Func); ok {
				o.decls[fn], funcs = decl, append(funcs, fn)
				if key := accessorKey(fn); key != "" {
					o.ownAccessors[key] = append(o.ownAccessors[key], fn)
				}
			}
		}
	}
	return funcs
}

// importTraits reads the facts up front: another analyzer, which has no access to them, asks the questions.
func importTraits(pass *analysis.Pass) map[*types.Func]Traits {
	imported := map[*types.Func]Traits{}
	for _, obj := range pass.TypesInfo.Uses {
		fn, ok := obj.(*types.Func)
		if !ok || fn.Pkg() == nil || fn.Pkg() == pass.Pkg {
			continue
		}
		if _, done := imported[fn.Origin()]; !done {
			var traits Traits
			pass.ImportObjectFact(fn.Origin(), &traits)
			imported[fn.Origin()] = traits
		}
	}
	return imported
}

// ofFunc returns the traits of a function, which may be nil. They are zero if its body was not read.
func (o *Oracle) ofFunc(fn *types.Func) Traits {
	fn = cmp.Or(o.behindFacade[fn], fn)
	if decl := o.decls[fn]; decl != nil {
		return o.learn(fn.Signature(), decl.Body, fn.Name())
	}
	return o.imported[fn]
}

// OfCall returns the traits of what is called: a function, or a literal that is in sight.
func (o *Oracle) OfCall(call *ast.CallExpr) Traits {
	if fn := o.Callee(call); fn != nil {
		return o.ofFunc(fn)
	}
	return o.ofLiteral(call.Fun)
}

func (o *Oracle) ofLiteral(e ast.Expr) Traits {
	if lit, ok := o.Resolve(e).(*ast.FuncLit); ok {
		if sig, ok := o.TypeOf(lit).(*types.Signature); ok {
			return o.learn(sig, lit.Body, "")
		}
	}
	return Traits{}
}

// Name returns the name of the function, method or variable that is called, or "".
func (o *Oracle) Name(call *ast.CallExpr) string {
	if fn := o.Callee(call); fn != nil {
		return fn.Name()
	}
	if obj := o.Object(call.Fun); obj != nil {
		return obj.Name()
	}
	return ""
}
