package lower

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

var (
	stepRoles = map[libs.TxStep]ir.Role{libs.TxBegin: ir.Begin, libs.TxCommit: ir.Commit, libs.TxRollback: ir.Rollback, libs.TxRun: ir.Run}
	sendRoles = map[libs.Sending]ir.Role{libs.ByCall: ir.Send, libs.ByChannel: ir.Channel}

	// keepingWords are in the names of functions that store a callback rather than run it.
	keepingWords = []string{
		"add", "after", "append", "defer", "enqueue", "handle", "handler", "new", "on", "push",
		"register", "schedule", "set", "store", "subscribe", "consume", "use", "once", "value",
	}
	announcingWords = []string{"announce", "emit", "notify", "produce", "publish", "send"}
	// openingWords are in the names of functions that may begin a transaction whatever they return.
	openingWords = []string{"begin", "start", "open", "tx", "txn", "transaction", "unit", "uow"}
)

// roleOf returns what the tables know of a function, and notes a send.
func (l *lowerer) roleOf(fn *types.Func) ir.Role {
	key := libs.Key(fn)
	if sending, ok := libs.Sends[key]; ok {
		l.out.Sends = true
		return sendRoles[sending]
	}
	if step, ok := libs.TxSteps[key]; ok {
		return stepRoles[step]
	}
	// An interface that stands for a connection pool needs no wiring to be understood.
	if results := fn.Signature().Results(); typekind.IsInterfaceMethod(fn) && results.Len() > 0 &&
		handleOf(results.At(0).Type()) == libs.TxHandle && hasWord(fn.Name(), "begin", "beginx") {
		return ir.Begin
	}
	return entRole(fn)
}

func (l *lowerer) call(expr *ast.CallExpr) {
	signature, ok := l.typeOf(expr.Fun).Underlying().(*types.Signature)
	fun := l.info.Types[expr.Fun]
	if fun.IsType() && types.IsInterface(fun.Type) && !l.inBlankDeclaration() {
		// The conversion wires an implementation, wherever the value goes next.
		l.value(expr)
	}
	if !ok || fun.IsType() || fun.IsBuiltin() {
		return
	}
	var call ir.Call
	fn, _ := typeutil.Callee(l.info, expr).(*types.Func)
	if fn != nil {
		l.provide(expr, fn)
		l.hookClient(expr, fn)
		call.Role = l.roleOf(fn)
	} else if step, ok := libs.TxSteps.Lookup(symbol.TypeName(l.typeOf(expr.Fun))); ok {
		call.Role = stepRoles[step]
	}
	access := l.access(expr, fn)
	call.Flags, call.Sources = access.flags, access.sources
	if fn != nil && call.Role == ir.Plain && !l.follows(fn) && !l.passesFunc(expr) {
		if call.Flags == 0 {
			return
		}
		call.Role = ir.Access
	}
	call.Site = l.callSite(expr)
	call.Flags |= l.manner(expr)
	if fn == nil {
		l.valueCallee(&call, expr.Fun)
	} else {
		l.namedCallee(&call, expr, fn)
	}
	if call.Role == ir.Plain || call.Role == ir.Run {
		l.arguments(&call, expr, signature, fn)
	}
	if call.Role == ir.Begin || call.Role == ir.Plain {
		call.Flags |= l.opening(&call, signature)
	}
	l.noteSweep(expr, l.record(expr, call))
	if call.Flags&ir.Writes != 0 && fn != nil {
		l.runHooks(expr, fn)
	}
}

// valueCallee describes the callee of a call of a function value.
func (l *lowerer) valueCallee(call *ir.Call, fun ast.Expr) {
	if call.Text = spelling(fun); call.Role == ir.Plain {
		call.Fun = l.value(fun)
	}
	call.Flags |= when(l.isElement(fun), ir.Each) | when(hasWord(call.Text, announcingWords...), ir.Announces)
}

// namedCallee describes the callee of a call of a function or method.
func (l *lowerer) namedCallee(call *ir.Call, expr *ast.CallExpr, fn *types.Func) {
	call.Callee = symbolOf(fn)
	call.Flags |= when(hasWord(fn.Name(), keepingWords...), ir.Keeps)
	if call.Role != ir.Plain || !l.follows(fn) {
		return
	}
	if typekind.IsInterfaceMethod(fn) && !isBroker(fn.Pkg()) {
		call.Flags |= ir.Invoke | when(mayDrain(call.Callee, fn.Signature()), ir.MayDrain)
	}
	l.noteOutbox(call, expr, fn)
}

// inBlankDeclaration reports whether the node being visited is the value in a "var _ = ...".
func (l *lowerer) inBlankDeclaration() bool {
	spec, ok := l.fn.innermost().(*ast.ValueSpec)
	return ok && spec.Names[0].Name == "_"
}

func when(condition bool, flags ir.CallFlags) ir.CallFlags {
	if condition {
		return flags
	}
	return 0
}

// record adds a call that is made for a node, and returns its index.
func (l *lowerer) record(node ast.Node, call ir.Call) int {
	index := len(l.fn.Calls)
	l.fn.callsAt[node] = append(l.fn.callsAt[node], index)
	l.fn.Calls = append(l.fn.Calls, call)
	return index
}

// follows reports whether a function may have a summary, or may be named in the settings.
func (l *lowerer) follows(fn *types.Func) bool {
	signature := fn.Signature()
	if recv := signature.Recv(); recv != nil {
		if kind := entKindOf(recv.Type()); kind != notEnt {
			return kind != entBuilder
		}
	}
	if results := signature.Results(); results.Len() == 1 {
		if result, ok := results.At(0).Type().Underlying().(*types.Signature); ok && buildsEntQuery(result) {
			return false
		}
	}
	return !l.isLibrary(fn.Pkg()) || isBroker(fn.Pkg()) || libs.Key(fn) == entMutate ||
		fn.Pkg() != nil && strings.HasPrefix(fn.Pkg().Path(), "net/") && !typekind.IsInterfaceMethod(fn)
}

func (l *lowerer) passesFunc(expr *ast.CallExpr) bool {
	return slices.ContainsFunc(expr.Args, func(arg ast.Expr) bool {
		return paramKind(l.typeOf(arg)) == ir.FuncParam && l.carries(l.typeOf(arg))
	})
}

// callSite covers the callee, or only its name at the end of a chain over several lines.
func (l *lowerer) callSite(expr *ast.CallExpr) report.Site {
	switch fun := ast.Unparen(expr.Fun).(type) {
	case *ast.FuncLit:
		return l.site(fun.Type)
	case *ast.SelectorExpr:
		if site := l.site(fun); site.Line == site.EndLine {
			return site
		}
		return l.site(fun.Sel)
	}
	return l.site(expr.Fun)
}

func spelling(fun ast.Expr) string {
	if _, ok := ast.Unparen(fun).(*ast.FuncLit); ok {
		return "a function literal"
	}
	return types.ExprString(fun)
}

// manner says whether the call being visited is deferred, or starts a goroutine.
func (l *lowerer) manner(expr *ast.CallExpr) ir.CallFlags {
	switch parent := l.fn.innermost().(type) {
	case *ast.DeferStmt:
		return when(parent.Call == expr, ir.Deferred|when(l.worksOnFailure(expr), ir.AlsoOnFailure))
	case *ast.GoStmt:
		return when(parent.Call == expr, ir.Go)
	}
	return 0
}

// opening says whether a call may leave a transaction open, going by its name, its results and its callbacks.
func (l *lowerer) opening(call *ir.Call, signature *types.Signature) ir.CallFlags {
	name := call.Text + call.Callee.Last()
	may, handle := call.Role == ir.Begin || hasWord(name, openingWords...), false
	for _, callback := range call.Callbacks {
		passed := &l.out.Exprs[callback.Value]
		may = may || passed.Kind == ir.Closure && l.leaking[passed.Index]
	}
	for result := range signature.Results().Variables() {
		handle = handle || !typekind.IsError(result.Type()) && !isBasic(result.Type())
		may = may || l.mayStandForTransaction(result.Type())
	}
	return when(may, ir.MayOpen) | when(may && !handle, ir.NoHandle)
}
