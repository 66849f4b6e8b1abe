package trait

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// What a call is given and what it is called, whoever wrote the callee.

// IsComputation reports whether the call works on its arguments alone: it has no context, file or stream.
func (o *Oracle) IsComputation(call *ast.CallExpr) bool {
	if fn := o.Callee(call); fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "os" {
		return false
	}
	cause := o.Cause(call)
	return (cause == Refusal || cause == Local) && !o.takesHandle(call) && !o.readsStream(call)
}

// readsStream reports whether the call is given a reader that may fail.
func (o *Oracle) readsStream(call *ast.CallExpr) bool {
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		return HasMethod(o.TypeOf(arg), "Read") && !HasMethod(o.TypeOf(arg), "Len")
	})
}

// takesHandle reports whether the call, or one before it in a chain, is given a context or a database.
func (o *Oracle) takesHandle(call *ast.CallExpr) bool {
	for link := call; link != nil; link, _ = o.Receiver(link).(*ast.CallExpr) {
		if sig := o.Signature(link); sig != nil && hasParam(sig, isHandle) {
			return true
		}
	}
	return false
}

func isHandle(t types.Type) bool {
	name := symbol.TypeName(t)
	return typekind.IsContext(t) || name != nil && name.Pkg() != nil && libs.DoesIO(name.Pkg().Path()) &&
		slices.Contains([]string{"DB", "IDB", "Tx", "Conn", "Pool"}, name.Name())
}

// HasVerb reports whether the name begins with one of the capitalised words, exported or not.
func HasVerb(name string, verbs ...string) bool {
	return slices.ContainsFunc(verbs, func(verb string) bool {
		if len(name) < len(verb) || !strings.EqualFold(name[:1], verb[:1]) || name[1:len(verb)] != verb[1:] {
			return false
		}
		return len(name) == len(verb) || name[len(verb)] < 'a'
	})
}

// HasMethod reports whether t, which may be nil, or a pointer to it has the exported method.
func HasMethod(t types.Type, name string) bool {
	if t == nil {
		return false
	}
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	_, ok := obj.(*types.Func)
	return ok
}

// Decoding returns the input of a call that decodes a payload, and the type that it becomes, or nils.
// The AsX methods of a generated union are such calls.
func (o *Oracle) Decoding(call *ast.CallExpr) (input ast.Expr, target types.Type) {
	sig := o.Signature(call)
	switch {
	case len(call.Args) == 2 && (row(o, libs.Failures, call) == libs.FailsInDecoding || HasVerb(o.Name(call), "Unmarshal")):
		return call.Args[0], o.TypeOf(call.Args[1])
	case len(call.Args) == 0 && sig != nil && sig.Results().Len() == 2 && HasVerb(o.Name(call), "As"):
		return o.Receiver(call), sig.Results().At(0).Type()
	}
	return nil, nil
}
