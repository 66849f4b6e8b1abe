package lower

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// arguments fills in the Args, Callbacks and Keys of a call. fn is nil for a call of a function value.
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

// argumentKeys returns the Keys of a call.
func (l *lowerer) argumentKeys(expr *ast.CallExpr, fn *types.Func) []ir.Ref {
	params := fn.Signature().Params()
	instance := l.info.Instances[calleeName(expr.Fun)]
	keys := make([]ir.Ref, 1+params.Len()+instance.TypeArgs.Len())
	for i, arg := range expr.Args {
		slot := min(i+1, params.Len())
		if slot == 0 {
			break
		}
		key := l.argumentKey(arg, elementOf(params.At(slot-1).Type()), fn)
		if slot > i {
			keys[slot] = key
		} else if keys[slot] != ir.None {
			keys[slot] = l.union(keys[slot], cmp.Or(key, ir.Opaque))
		}
	}
	for i := range instance.TypeArgs.Len() {
		keys[1+params.Len()+i] = l.typeKey(instance.TypeArgs.At(i))
	}
	return trimNone(keys)
}

// argumentKey leaves out what is unlikely to be a key, since most arguments are not.
func (l *lowerer) argumentKey(arg ast.Expr, want types.Type, callee *types.Func) ir.Ref {
	have := l.typeOf(arg)
	_, passedOn := l.params[l.local(arg)]
	switch {
	case isEmptyInterface(want) && typekind.Struct(have) != nil:
		return l.typeKey(have)
	case l.carries(want):
		// It is followed as a value already.
		return ir.None
	case passedOn && (callee.Pkg() != l.pass.Pkg || typekind.IsInterfaceMethod(callee)):
		return ir.None
	case typekind.IsBasic(want, types.IsString), isEmptyInterface(want), typekind.Struct(want) != nil,
		symbol.TypeName(want) != nil && typekind.IsBasic(want, types.IsInteger), typekind.IsNamed(want, "reflect", "Type"):
		return l.key(arg)
	}
	return ir.None
}
