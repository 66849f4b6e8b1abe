package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// A generic mediator keeps its handlers as empty interfaces, and asserts each back to a Handler[T].
// That yields one of the handlers that the package's generic functions were given for the same T.

// handlerOf returns the place of the handlers of a type, and the type parameter that they handle, or nil.
func (l *lowerer) handlerOf(t types.Type) (ir.Place, types.Type) {
	if param, ok := t.(*types.TypeParam); ok {
		t = param.Constraint()
	}
	place := ir.Place{Kind: ir.Erased, Symbol: ir.Symbol{Pkg: l.pass.Pkg.Path()}}
	var parts []types.Type
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		place.Name, parts = t.Obj().Name(), slices.Collect(t.TypeArgs().Types())
	case *types.Signature:
		for param := range t.Params().Variables() {
			parts = append(parts, typekind.Deref(param.Type()))
		}
	}
	for _, part := range parts {
		if _, ok := part.(*types.TypeParam); ok && paramKind(t) != ir.StructParam {
			return place, part
		}
	}
	return place, nil
}

// noteAssertions records the types of handler to which a generic function asserts.
func (l *lowerer) noteAssertions(decl *ast.FuncDecl) {
	if decl.Type.TypeParams == nil {
		return
	}
	for node := range ast.Preorder(decl.Body) {
		if assertion, ok := node.(*ast.TypeAssertExpr); ok && assertion.Type != nil && !l.carries(l.typeOf(assertion.X)) {
			if place, handled := l.handlerOf(l.typeOf(assertion.Type)); handled != nil {
				l.erased[place] = true
			}
		}
	}
}

// eraseParams files the handlers that the function being walked is given.
func (l *lowerer) eraseParams() {
	if len(l.erased) == 0 || l.fn.signature.TypeParams() == nil {
		return
	}
	for param := range l.fn.signature.Params().Variables() {
		if place, handled := l.handlerOf(elementOf(param.Type())); handled != nil && l.erased[place] {
			l.store(place, l.emit(ir.Expr{Kind: ir.Keyed, Args: []ir.Ref{l.variable(param), l.typeKey(handled)}}))
		}
	}
}

// assertion returns the value of x.(T).
func (l *lowerer) assertion(expr *ast.TypeAssertExpr) ir.Ref {
	if place, handled := l.handlerOf(l.typeOf(expr.Type)); handled != nil && l.erased[place] && !l.carries(l.typeOf(expr.X)) {
		return l.emit(ir.Expr{Kind: ir.Lookup, Args: []ir.Ref{l.load(place), l.typeKey(handled)}})
	}
	return l.asserted(expr.X)
}
