package trait

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// maxWrappers bounds the writers and variables that are looked through.
const maxWrappers = 8

// writeCause judges a write by its destination. It is Unknown for any other call, and for a write that matters.
func (o *Oracle) writeCause(call *ast.CallExpr) Cause {
	kind := row(o, libs.Writes, call)
	var to libs.Destination
	switch {
	case kind == libs.WritesToStdout:
		return Output
	case kind == libs.WritesToBuffer:
		return Output
	case kind != 0 && len(call.Args) > 0:
		to = o.destination(call.Args[0], maxWrappers)
	case o.Receiver(call) != nil && HasVerb(o.Name(call), "Write", "Encode", "Flush", "Sync", "CreateFormFile", "CreateFormField", "CreatePart"):
		to = o.destination(o.Receiver(call), maxWrappers)
	case len(call.Args) > 0 && o.OfCall(call).Cause == Unknown && HasVerb(o.Name(call), "Write", "Encode", "Render", "Fprint", "Fprintf", "Fprintln"):
		kind, to = libs.RendersToArgument, o.destination(call.Args[0], maxWrappers)
	}
	switch {
	case to == libs.ToMemory && kind != libs.RendersToArgument:
		if isEncoding := HasVerb(o.Name(call), "Encode", "Copy"); isEncoding {
			// These have failures of their own, which a caller that does look must not hide.
			return Cleanup
		}
		return Never
	case to == libs.ToConsole, to == libs.ToResponse, to != libs.ToOutside && kind == libs.PrintsToArgument:
		return Output
	}
	return Unknown
}

// destination follows a writer or an encoder back to where its bytes end up.
func (o *Oracle) destination(e ast.Expr, depth int) libs.Destination {
	e = ast.Unparen(e)
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		e = address.X
	}
	if to, ok := libs.Destinations.Lookup(o.Object(e)); ok {
		return to
	}
	if depth > 0 {
		if to := o.wrapped(e, depth-1); to != 0 {
			return to
		}
	}
	t := o.TypeOf(e)
	if results, ok := t.(*types.Tuple); ok && results.Len() > 0 {
		t = results.At(0).Type()
	}
	switch {
	case hasMethod(t, "Sum") && hasMethod(t, "BlockSize"):
		return libs.ToMemory
	case o.IsResponder(t):
		return libs.ToResponse
	}
	to, _ := libs.Destinations.Lookup(symbol.TypeName(t))
	return to
}

// wrapped returns the destination behind a variable, or behind a call that builds one writer on others.
func (o *Oracle) wrapped(e ast.Expr, depth int) libs.Destination {
	var inner []ast.Expr
	if v := o.Var(e); v != nil && v.Kind() != types.ParamVar {
		inner = o.Values(v)
	} else if call, ok := e.(*ast.CallExpr); ok {
		if to := row(o, libs.Destinations, call); to != 0 {
			return to
		}
		for _, arg := range call.Args {
			if hasMethod(o.TypeOf(arg), "Write") {
				inner = append(inner, arg)
			}
		}
		if recv := o.Receiver(call); inner == nil && recv != nil && (hasMethod(o.TypeOf(recv), "Close") || o.IsResponder(o.TypeOf(recv))) {
			inner = []ast.Expr{recv} // A part of an archive, or the writer of a response.
		}
	}
	var gravest libs.Destination
	for _, writer := range inner {
		to := o.destination(writer, depth)
		if to == 0 {
			return 0
		}
		gravest = max(gravest, to)
	}
	return gravest
}
