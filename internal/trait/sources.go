package trait

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/typekind"
)

// cause sums up why the function can fail, given the gravest cause among its calls.
func (b *body) cause(name string, safe excuse, gravest Cause) Cause {
	index := errflow.ErrorIndex(b.sig)
	if index < 0 {
		return Unknown
	}
	if safe.holds && len(safe.demands) == 0 {
		return Never
	}
	sources := b.errorSources(index)
	switch {
	case gravest == Local && (isParser(name, b.sig) || name == "UnmarshalText") && b.gravestCall(b.causeBesidesDigits) <= Probe,
		gravest == Local && HasVerb(name, "Set") && b.gravestCall(b.causeBesidesMarshalling) <= Probe:
		return Probe
	case gravest > Probe:
		return gravest
	case b.isMaker() && (gravest == Never || TakesError(b.sig)):
		return Made
	case slices.ContainsFunc(sources, b.isForeign) && !b.isTakenFromContext(sources):
		return Opaque
	case name == "UnmarshalText", gravest == Never && (isParser(name, b.sig) || b.isLookup()):
		return Probe
	case gravest == Never, slices.ContainsFunc(sources, b.isOwn) && !b.onlyWraps(gravest):
		return Refusal
	}
	return gravest
}

func (b *body) gravestCall(causeOf func(*ast.CallExpr) Cause) Cause {
	gravest := Never
	for _, call := range b.calls {
		if (errflow.ErrorIndex(b.Signature(call)) >= 0 || b.Finishes(call)) && !b.isAside(call) {
			if cause := causeOf(call); cause != Made {
				gravest = max(gravest, cause)
			}
		}
	}
	return gravest
}

// causeBesidesDigits takes hex or base64 for the spelling of a key or an ID, as in uuid.Parse, and not for a payload.
func (b *body) causeBesidesDigits(call *ast.CallExpr) Cause {
	fn := b.Callee(call)
	if fn != nil && fn.Pkg() != nil && slices.Contains([]string{"encoding/hex", "encoding/base32", "encoding/base64"}, fn.Pkg().Path()) {
		return Probe
	}
	return b.Cause(call)
}

// causeBesidesMarshalling is for a setter that keeps its value as JSON, which can only turn the value's type down.
func (b *body) causeBesidesMarshalling(call *ast.CallExpr) Cause {
	if row(b.Oracle, libs.Failures, call) == libs.FailsInMarshalling {
		return Probe
	}
	return b.Cause(call)
}

// isLookup recognises a function that takes a value out of a context, or a string apart.
func (b *body) isLookup() bool {
	if b.sig.Results().Len() < 2 || b.sig.Params().Len() == 0 {
		return false
	}
	if !hasParam(b.sig, func(t types.Type) bool { return !typekind.IsContext(t) && !b.IsResponder(t) }) {
		return true
	}
	return takesOnlyStrings(b.sig) && slices.ContainsFunc(b.calls, func(call *ast.CallExpr) bool {
		fn := b.Callee(call)
		return fn != nil && fn.Pkg() != nil && (fn.Pkg().Path() == "strings" || fn.Pkg().Path() == "regexp")
	})
}

// errorSources lists the expressions that the error result can come from, through local variables.
func (b *body) errorSources(index int) []ast.Expr {
	result := b.sig.Results().At(index)
	values := slices.Clone(b.Values(result))
	if address := b.addressOf(result); address != nil {
		values = append(values, address)
	}
	for _, ret := range b.returns {
		if len(ret.Results) > 0 {
			values = append(values, ret.Results[min(index, len(ret.Results)-1)])
		}
	}
	return b.sourcesOf(values...)
}

// sourcesOf replaces local variables by all that is assigned to them, and leaves out nil.
func (b *body) sourcesOf(values ...ast.Expr) []ast.Expr {
	var sources []ast.Expr
	seen := map[*types.Var]bool{}
	for queue := slices.Clone(values); len(queue) > 0; queue = queue[1:] {
		switch v := b.Var(queue[0]); {
		case seen[v], b.IsNil(queue[0]):
		case v != nil && b.isPlainLocal(v):
			seen[v] = true
			queue = append(queue, b.Values(v)...)
		default:
			sources = append(sources, ast.Unparen(queue[0]))
		}
	}
	return sources
}

// isPlainLocal reports whether v gets its values from this body's assignments alone.
func (b *body) isPlainLocal(v *types.Var) bool {
	inBody := v.Kind() == types.LocalVar && b.block.Pos() < v.Pos() && v.Pos() < b.block.End() && len(b.Values(v)) > 0
	return (inBody || v.Kind() == types.ResultVar) && b.addressOf(v) == nil
}

func (b *body) addressOf(v *types.Var) ast.Expr {
	for _, call := range b.calls {
		for _, arg := range call.Args {
			if address, ok := arg.(*ast.UnaryExpr); ok && address.Op == token.AND && b.Var(address.X) == v {
				return address
			}
		}
	}
	return nil
}

func (b *body) canFail(source ast.Expr) bool {
	call, ok := source.(*ast.CallExpr)
	// A context's error is no failure of the call that fetches it, but is one of a function that returns it.
	return !ok || b.Cause(call) != Never || b.IsContextError(call)
}

// IsContextError reports whether the call asks a context why it is done.
func (o *Oracle) IsContextError(call *ast.CallExpr) bool {
	fn := o.Callee(call)
	return fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "context"
}

// isForeign reports whether the error was made elsewhere, and came through a field, a channel or reflection.
func (b *body) isForeign(source ast.Expr) bool {
	switch source := source.(type) {
	case *ast.UnaryExpr:
		return source.Op == token.ARROW
	case *ast.TypeAssertExpr, *ast.IndexExpr:
		return true
	}
	v, ok := b.Object(source).(*types.Var)
	return ok && v.Kind() != types.PackageVar && types.IsInterface(v.Type())
}

// isTakenFromContext recognises a function that hands out what a middleware left in the context, its error included.
func (b *body) isTakenFromContext(sources []ast.Expr) bool {
	return b.isLookup() && !slices.ContainsFunc(sources, func(source ast.Expr) bool {
		assertion, ok := source.(*ast.TypeAssertExpr)
		if !ok {
			return b.isForeign(source)
		}
		read, ok := b.Resolve(assertion.X).(*ast.CallExpr)
		return !ok || libs.Key(b.Callee(read)) != "context.Context.Value"
	})
}

func (b *body) isOwn(source ast.Expr) bool {
	call, ok := source.(*ast.CallExpr)
	return !ok || b.Cause(call) == Made
}

// onlyWraps reports whether the function's own errors add nothing graver to those of its calls.
// A parser that also checks a range still answers no more than "no".
func (b *body) onlyWraps(gravest Cause) bool {
	if gravest == Probe && b.sig.Results().Len() > 1 {
		return true
	}
	return !slices.ContainsFunc(b.block.List, func(stmt ast.Stmt) bool {
		check, ok := stmt.(*ast.IfStmt)
		return ok && !errflow.Mentions(check.Cond, b.isErrorValue) && errflow.Mentions(check.Body, b.isErrorValue)
	})
}

func (b *body) isErrorValue(node ast.Node) bool {
	e, ok := node.(ast.Expr)
	return ok && errflow.ImplementsError(b.TypeOf(e))
}

// isMaker reports whether the function's only job is to return an error.
func (b *body) isMaker() bool {
	return b.sig.Results().Len() == 1 && len(b.returns) > 0 && (TakesError(b.sig) ||
		!slices.ContainsFunc(b.returns, func(ret *ast.ReturnStmt) bool {
			return len(ret.Results) == 0 || b.IsNil(ret.Results[0]) || !b.IsFixedError(ret.Results[0])
		}))
}

// IsFixedError reports whether e is an error that is certainly there: a sentinel, a literal or a constructor's.
func (o *Oracle) IsFixedError(e ast.Expr) bool {
	if !errflow.ImplementsError(o.TypeOf(e)) {
		return false
	}
	e = o.PassedThrough(e)
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return true
	case *ast.UnaryExpr:
		return e.Op == token.AND
	case *ast.CallExpr:
		if o.Types[e.Fun].IsType() {
			return !slices.ContainsFunc(e.Args, o.IsNil)
		}
		// Join yields nil when it has nothing to join.
		return o.Cause(e) == Made && o.Name(e) != "Join"
	}
	switch obj := o.Object(e).(type) {
	case *types.Const:
		return true
	case *types.Var:
		return obj.Kind() == types.PackageVar
	}
	return false
}

// PassedThrough returns the argument of a wrapper that yields nil for nil, or else e.
func (o *Oracle) PassedThrough(e ast.Expr) ast.Expr {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok && len(call.Args) > 0 && o.listed(libs.NilWrappers, call) {
		return call.Args[0]
	}
	return e
}

// IsPureWrapper reports whether the call is to a library's function that makes an error and does nothing else.
func (o *Oracle) IsPureWrapper(call *ast.CallExpr) bool {
	return row(o, libs.Failures, call) == libs.FailsByDesign
}
