package trait

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/typekind"
)

// body is a function's code, as a whole: traits do not depend on the control flow.
type body struct {
	*Oracle
	sig   *types.Signature
	block *ast.BlockStmt
	// calls include those of nested literals, and returns do not.
	calls   []*ast.CallExpr
	returns []*ast.ReturnStmt
	// asides are the calls and literals whose errors are not the function's own.
	asides []ast.Node
}

func (o *Oracle) learn(sig *types.Signature, block *ast.BlockStmt, name string) Traits {
	if known, ok := o.learned[block]; ok {
		return *known
	}
	// This is what a recursive call sees.
	traits := &Traits{Cause: Local, unfinished: true}
	o.learned[block] = traits

	b := o.read(sig, block)
	safe := b.excuseFailure()
	*traits = Traits{
		Cause:          b.cause(name, safe, b.gravestCall(o.Cause)),
		SafeIf:         safe.demands,
		Relays:         b.relay(name, safe),
		Finishes:       b.returnsAny(o.isFinished),
		Answers:        o.TakesResponder(sig) && o.AnswersFailure(block),
		Exits:          len(b.returns) == 0 && o.endsInExit(block),
		Raises:         slices.ContainsFunc(b.calls, o.Exits),
		Survives:       slices.Contains(fatalLevels, name) && sig.Results().Len() == 0 && !slices.ContainsFunc(b.calls, o.mayExit),
		Logs:           b.logsFailures(),
		DumpsStack:     slices.ContainsFunc(b.calls, o.isStackDump),
		Spawns:         b.spawns(),
		Recovers:       b.recovery(),
		MakesRecoverer: b.madeRecovery(),
	}
	return *traits
}

func (o *Oracle) read(sig *types.Signature, block *ast.BlockStmt) *body {
	b := &body{Oracle: o, sig: sig, block: block}
	nestedUntil := block.Pos()
	for node := range ast.Preorder(block) {
		switch node := node.(type) {
		case *ast.FuncLit:
			nestedUntil = max(nestedUntil, node.End())
			// A literal with a context of its own, in a function with none, is a handler that is kept for later.
			if inner, ok := o.TypeOf(node).(*types.Signature); ok && hasParam(inner, typekind.IsContext) && !hasParam(sig, isHandle) {
				b.asides = append(b.asides, node)
			}
		case *ast.DeferStmt:
			if _, isLiteral := node.Call.Fun.(*ast.FuncLit); !isLiteral {
				b.asides = append(b.asides, node)
			}
		case *ast.CallExpr:
			b.calls = append(b.calls, node)
		case *ast.ReturnStmt:
			if node.Pos() >= nestedUntil {
				b.returns = append(b.returns, node)
			}
		}
	}
	return b
}

func (b *body) isAside(call *ast.CallExpr) bool {
	return slices.ContainsFunc(b.asides, func(aside ast.Node) bool { return errflow.Contains(aside, call) })
}

func (b *body) returnsAny(test func(ast.Expr) bool) bool {
	return slices.ContainsFunc(b.returns, func(ret *ast.ReturnStmt) bool { return len(ret.Results) == 1 && test(ret.Results[0]) })
}

func (o *Oracle) isFinished(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	return ok && o.Finishes(call)
}

// Finishes reports whether the call runs a statement and returns its error in a carrier.
func (o *Oracle) Finishes(call *ast.CallExpr) bool {
	return errflow.IsCarrier(o.TypeOf(call)) && (o.listed(libs.CarrierFinishers, call) || o.OfCall(call).Finishes)
}

func (o *Oracle) listed(table libs.Table[bool], call *ast.CallExpr) bool {
	return row(o, table, call)
}

func row[Row comparable](o *Oracle, table libs.Table[Row], call *ast.CallExpr) Row {
	var found Row
	if fn := o.Callee(call); fn != nil {
		found, _ = table.Lookup(fn)
	}
	return found
}

func (o *Oracle) isStackDump(call *ast.CallExpr) bool { return o.listed(libs.StackDumps, call) }

// Exits reports whether the call never returns.
func (o *Oracle) Exits(call *ast.CallExpr) bool {
	if o.IsBuiltin(call, "panic") || o.listed(libs.Exits, call) {
		return true
	}
	if sig := o.Signature(call); sig == nil || sig.Results().Len() > 0 {
		return false
	}
	// Loggers exit through levels and hooks that no body shows, and many of them are interfaces.
	for link := call; link != nil; link, _ = o.Receiver(link).(*ast.CallExpr) {
		if slices.Contains(fatalLevels, o.Name(link)) && o.OfCall(link).Recovers == nil && !o.OfCall(link).Survives {
			return true
		}
	}
	return o.OfCall(call).Exits
}

// mayExit holds for all calls but conversions, and those of built-ins and the standard library that are known to return.
func (o *Oracle) mayExit(call *ast.CallExpr) bool {
	if o.Signature(call) == nil {
		return o.Exits(call)
	}
	fn := o.Callee(call)
	return fn == nil || fn.Pkg() == nil || !libs.IsStandard(fn.Pkg().Path()) || typekind.IsInterfaceMethod(fn) || o.Exits(call)
}

var fatalLevels = strings.Fields("Fatal Fatalf Fatalln Fatalw FatalContext FailNow Panic Panicf Panicln Panicw")

func (o *Oracle) endsInExit(stmt ast.Stmt) bool {
	switch stmt := stmt.(type) {
	case *ast.BlockStmt:
		return len(stmt.List) > 0 && o.endsInExit(stmt.List[len(stmt.List)-1])
	case *ast.IfStmt:
		return o.endsInExit(stmt.Body) && o.endsInExit(stmt.Else)
	case *ast.ExprStmt:
		call, ok := stmt.X.(*ast.CallExpr)
		return ok && (o.Exits(call) || slices.ContainsFunc(call.Args, o.isFatalLevel))
	}
	return false
}

func (o *Oracle) isFatalLevel(e ast.Expr) bool {
	level, ok := o.Object(e).(*types.Const)
	return ok && (level.Name() == "FatalLevel" || level.Name() == "PanicLevel")
}

// Spawns reports whether the call runs its function arguments at the root of a goroutine.
func (o *Oracle) Spawns(call *ast.CallExpr) bool {
	if _, ok := libs.Spawners.Lookup(o.Object(call.Fun)); ok {
		return true
	}
	return o.OfCall(call).Spawns
}

func (b *body) spawns() bool {
	isCallback := func(node ast.Node) bool {
		v := b.Var(node)
		return b.paramIndex(v) >= 0 && IsFunc(v.Type())
	}
	if !hasParam(b.sig, IsFunc) {
		return false
	}
	return errflow.Mentions(b.block, func(node ast.Node) bool {
		_, isGo := node.(*ast.GoStmt)
		call, isCall := node.(*ast.CallExpr)
		return (isGo || isCall && b.Spawns(call)) && errflow.Mentions(node, isCallback)
	})
}

func (b *body) paramIndex(v *types.Var) int {
	for i := range b.sig.Params().Len() {
		if b.sig.Params().At(i) == v {
			return i
		}
	}
	return -1
}

// IsFunc reports whether t, which may be nil, is a function type.
func IsFunc(t types.Type) bool {
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(*types.Signature)
	return ok
}

func hasParam(sig *types.Signature, test func(types.Type) bool) bool {
	for param := range sig.Params().Variables() {
		if test(param.Type()) {
			return true
		}
	}
	return false
}

// TakesError reports whether one of the parameters is an error.
func TakesError(sig *types.Signature) bool { return hasParam(sig, errflow.IsError) }
