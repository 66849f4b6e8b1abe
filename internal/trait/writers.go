package trait

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// maxWrappers bounds the writers and variables that are looked through.
const maxWrappers = 8

// consoleName tells the console from a file among the fields of a struct, where both are an *os.File.
var consoleName = regexp.MustCompile(`(?i)^(stdout|stderr|out|terminal|tty|console)$`)

// writeCause judges a write by its destination. It is Unknown for any other call, and for a write that matters.
func (o *Oracle) writeCause(call *ast.CallExpr) Cause {
	kind, writer := o.write(call)
	if kind == libs.WritesToStdout || kind == libs.WritesToBuffer {
		return Output
	}
	if writer == nil {
		return Unknown
	}
	switch to := o.destination(writer, maxWrappers); {
	case to == libs.ToMemory && kind != libs.RendersToArgument:
		if HasVerb(o.Name(call), "Encode", "Copy") {
			// Like clean-up, these may go unchecked, but a failure that was seen must not pass for success.
			return Cleanup
		}
		return Never
	case to == libs.ToConsole, to == libs.ToResponse, to != libs.ToOutside && kind == libs.PrintsToArgument:
		return Output
	}
	return Unknown
}

// write returns how the call writes and to what. The writer is nil if there is none to judge.
func (o *Oracle) write(call *ast.CallExpr) (kind libs.Write, writer ast.Expr) {
	name, recv := o.Name(call), o.Receiver(call)
	var first ast.Expr
	if len(call.Args) > 0 && HasMethod(o.TypeOf(call.Args[0]), "Write") {
		first = call.Args[0]
	}
	switch kind = row(o, libs.Writes, call); {
	case kind != 0:
		return kind, first
	case recv != nil && HasVerb(name, "Write") && HasMethod(o.TypeOf(recv), "Buffered") && HasMethod(o.TypeOf(recv), "Flush"):
		return libs.WritesToBuffer, recv
	case o.printsLikeFmt(call):
		return libs.WritesToStdout, nil
	case name == "WriteTo":
		return libs.WritesToArgument, first
	case first != nil && o.OfCall(call).Cause == Unknown && HasVerb(name, "Write", "Encode", "Render", "Fprint", "Fprintf", "Fprintln"):
		return libs.RendersToArgument, first
	case HasVerb(name, "Write", "Encode", "Flush", "Sync", "CreateFormFile", "CreateFormField", "CreatePart"):
		return libs.WritesToArgument, recv
	}
	return 0, nil
}

// printsLikeFmt recognises the Print, Printf and Println of any printer, such as a terminal's colour.
func (o *Oracle) printsLikeFmt(call *ast.CallExpr) bool {
	sig := o.Signature(call)
	return slices.Contains([]string{"Print", "Printf", "Println"}, o.Name(call)) && sig != nil && sig.Variadic()
}

// WritesBlindly reports whether the call writes to a plain io.Writer that came from elsewhere.
func (o *Oracle) WritesBlindly(call *ast.CallExpr) bool {
	kind, writer := o.write(call)
	return kind == libs.WritesToArgument && writer != nil && libs.Key(symbol.TypeName(o.TypeOf(writer))) == "io.Writer" &&
		o.destination(writer, maxWrappers) == 0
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
	case HasMethod(t, "Sum") && HasMethod(t, "BlockSize"):
		return libs.ToMemory
	case o.IsResponder(t):
		return libs.ToResponse
	}
	to, _ := libs.Destinations.Lookup(writerOf(t))
	if v, ok := o.Object(e).(*types.Var); ok && v.IsField() && to == libs.ToOutside && consoleName.MatchString(v.Name()) {
		return libs.ToConsole
	}
	return to
}

// writerOf returns the type that takes the writes to a t: the one that it embeds for its Write method, or else its own.
func writerOf(t types.Type) types.Object {
	if t != nil {
		method, index, _ := types.LookupFieldOrMethod(t, true, nil, "Write")
		if fn, ok := method.(*types.Func); ok && len(index) > 1 {
			t = fn.Signature().Recv().Type()
		}
	}
	return symbol.TypeName(t)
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
			if HasMethod(o.TypeOf(arg), "Write") {
				inner = append(inner, arg)
			}
		}
		if recv := o.Receiver(call); inner == nil && recv != nil && o.lendsWriters(recv) {
			inner = []ast.Expr{recv}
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

// lendsWriters recognises an archive, whose parts go where it goes, and a response or a part of one.
func (o *Oracle) lendsWriters(e ast.Expr) bool {
	if call, ok := e.(*ast.CallExpr); ok && o.IsResponder(o.TypeOf(o.Receiver(call))) {
		return true
	}
	return HasMethod(o.TypeOf(e), "Close") || o.IsResponder(o.TypeOf(e))
}
