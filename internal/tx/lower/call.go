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
	if results := fn.Signature().Results(); isInterfaceMethod(fn) && results.Len() > 0 &&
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
	if isInterfaceMethod(fn) && !isBroker(fn.Pkg()) {
		call.Flags |= ir.Invoke | when(mayDrain(call.Callee, fn.Signature()), ir.MayDrain)
	}
	l.noteOutbox(call, expr, fn)
}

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
		fn.Pkg() != nil && strings.HasPrefix(fn.Pkg().Path(), "net/") && !isInterfaceMethod(fn)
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

func (l *lowerer) manner(expr *ast.CallExpr) ir.CallFlags {
	switch parent := l.fn.innermost().(type) {
	case *ast.DeferStmt:
		return when(parent.Call == expr, ir.Deferred)
	case *ast.GoStmt:
		return when(parent.Call == expr, ir.Go)
	}
	return 0
}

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

func (l *lowerer) arguments(call *ir.Call, expr *ast.CallExpr, signature *types.Signature, fn *types.Func) {
	args, params := expr.Args, slices.Collect(signature.Params().Variables())
	call.Args = make([]ir.Ref, 1+len(params))
	if selector, ok := ast.Unparen(expr.Fun).(*ast.SelectorExpr); ok && fn != nil {
		switch selection := l.info.Selections[selector]; {
		case selection == nil:
		case selection.Kind() == types.MethodVal:
			call.Args[0] = l.receiver(selector, selection)
			call.Flags |= when(l.isElement(selector.X), ir.Each)
		case len(args) > 0 && len(params) > 0:
			call.Args[0] = l.valueAs(args[0], params[0].Type())
			args, params = args[1:], params[1:]
		}
	}
	count := len(args)
	if count == 1 {
		if tuple, ok := l.typeOf(args[0]).(*types.Tuple); ok {
			count = tuple.Len()
		}
	}
	for i := 0; i < count && len(params) > 0; i++ {
		slot := min(i, len(params)-1)
		want := declaredType(params[slot])
		if signature.Variadic() && slot == len(params)-1 && !expr.Ellipsis.IsValid() {
			want = elementOf(want)
		}
		value := l.nth(args, i, want)
		call.Args[slot+1] = l.union(call.Args[slot+1], value)
		l.callbacks(call, slot+1, value, want)
	}
	call.Args = trimNone(call.Args)
	if fn != nil && count == len(expr.Args) && !l.isLibrary(fn.Pkg()) {
		call.Keys = l.argumentKeys(expr, fn)
	}
}

func trimNone(refs []ir.Ref) []ir.Ref {
	for len(refs) > 0 && refs[len(refs)-1] == ir.None {
		refs = refs[:len(refs)-1]
	}
	return refs
}

// callbacks lists an argument if it is a function, and the function literals written in its fields.
func (l *lowerer) callbacks(call *ir.Call, slot int, value ir.Ref, t types.Type) {
	if value != ir.None && paramKind(t) == ir.FuncParam {
		call.Callbacks = append(call.Callbacks, ir.Callback{Arg: slot, Value: value})
	}
	if object := l.out.Exprs[value]; object.Kind == ir.Object {
		for _, ref := range object.Args {
			if init := l.out.Exprs[ref]; l.out.Exprs[init.Args[0]].Kind == ir.Closure {
				call.Callbacks = append(call.Callbacks, ir.Callback{Arg: slot, Field: init.Symbol, Value: init.Args[0]})
			}
		}
	}
}
