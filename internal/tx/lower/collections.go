package lower

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// A collection stands for its elements, so what moves them from one to another is an assignment.

// elementIterators yield the elements of their only argument.
var elementIterators = []string{"maps.All", "maps.Values", "slices.All", "slices.Backward", "slices.Values"}

// iterated returns the collection whose elements a standard iterator yields, or else the expression itself.
func (l *lowerer) iterated(expr ast.Expr) ast.Expr {
	if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok && len(call.Args) == 1 && slices.Contains(elementIterators, libs.Key(typeutil.Callee(l.info, call))) {
		return call.Args[0]
	}
	return expr
}

// collection returns the elements of a slice, array or map literal.
func (l *lowerer) collection(lit *ast.CompositeLit, t types.Type) ir.Ref {
	var elements []ir.Ref
	for _, element := range lit.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			elements = append(elements, l.keyed(l.valueAs(pair.Value, elementOf(t)), t, pair.Key), l.member(pair.Key, t))
		} else {
			elements = append(elements, l.valueAs(element, elementOf(t)))
		}
	}
	return l.union(elements...)
}

// member returns the value of a key that is put in a map, if the map is a set.
func (l *lowerer) member(key ast.Expr, t types.Type) ir.Ref {
	if set, ok := t.Underlying().(*types.Map); ok && !l.carries(set.Elem()) {
		return l.valueAs(key, set.Key())
	}
	return ir.None
}

// copyElements lowers a call of copy or maps.Copy.
func (l *lowerer) copyElements(call *ast.CallExpr) {
	if name := lastName(call); len(call.Args) != 2 || name != "copy" && name != "Copy" {
		return
	}
	if l.info.Types[call.Fun].IsBuiltin() || libs.Key(typeutil.Callee(l.info, call)) == "maps.Copy" {
		l.assign(call.Args[0], l.value(call.Args[1]))
	}
}

// passedThrough guesses the result of a function that is not read. A generic one,
// such as Must or slices.Clone, can only return what it is given.
func (l *lowerer) passedThrough(call *ast.CallExpr, t types.Type) ir.Ref {
	fn, ok := typeutil.Callee(l.info, call).(*types.Func)
	if !ok || fn.Origin().Signature().TypeParams().Len() == 0 {
		return ir.Opaque
	}
	var given []ir.Ref
	for _, arg := range call.Args {
		arg = l.iterated(arg)
		have := l.typeOf(arg)
		if tuple, ok := have.(*types.Tuple); ok && tuple.Len() > 0 {
			have = tuple.At(0).Type()
		}
		if types.Identical(elementOf(have), elementOf(t)) {
			given = append(given, l.nth([]ast.Expr{arg}, 0, have))
		} else if types.AssignableTo(have, t) {
			given = append(given, l.nth([]ast.Expr{arg}, 0, t))
		}
	}
	return cmp.Or(l.union(given...), ir.Opaque)
}

func (l *lowerer) builtin(name string, call *ast.CallExpr, t types.Type) ir.Ref {
	switch name {
	case "new":
		return l.zero(typekind.Deref(t))
	case "append":
		var elements []ir.Ref
		for i, arg := range call.Args {
			if i == 0 || call.Ellipsis.IsValid() {
				elements = append(elements, l.value(arg))
			} else {
				elements = append(elements, l.valueAs(arg, elementOf(t)))
			}
		}
		return l.union(elements...)
	}
	return ir.None
}
