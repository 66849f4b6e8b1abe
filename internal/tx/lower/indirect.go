package lower

import (
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// The calls here are made by the language, and have no call expression in the source.

// methodExpression lowers T.M as a function literal that calls M on its first argument.
func (l *lowerer) methodExpression(expr *ast.SelectorExpr, selection *types.Selection) ir.Ref {
	method := selection.Obj().(*types.Func)
	signature, ok := selection.Type().(*types.Signature)
	if !ok || l.roleOf(method) != ir.Plain || !l.follows(method) {
		return l.funcValue(method, ir.None)
	}
	closure := l.emit(ir.Expr{Kind: ir.Closure, Index: len(l.out.Funcs)})
	wrapper := l.nextLiteral(expr)
	wrapper.Flags |= ir.Generated
	// The signature shares its variables with the method's declaration, so they cannot stand for these parameters.
	l.enter(wrapper, types.NewSignatureType(nil, nil, nil, nil, nil, false))
	call := ir.Call{Site: wrapper.Site, Callee: symbolOf(method), Flags: when(typekind.IsInterfaceMethod(method), ir.Invoke)}
	for i := range signature.Params().Len() {
		arg, t := ir.None, signature.Params().At(i).Type()
		if l.carries(t) {
			arg = l.emit(ir.Expr{Kind: ir.Param, Index: i + 1, Result: int(paramKind(t))})
		}
		call.Args = append(call.Args, arg)
		l.callbacks(&call, i, arg, t)
	}
	for _, field := range fieldPath(selection.Recv(), selection.Index()[:len(selection.Index())-1]) {
		call.Args[0] = l.field(call.Args[0], field)
	}
	index := l.record(expr, call)
	for i := range signature.Results().Len() {
		l.fn.Results = append(l.fn.Results, l.emit(ir.Expr{Kind: ir.Result, Index: index, Result: i}))
	}
	l.leave(nil)
	return closure
}

// iterate lowers the operand of a range statement as a call, if it is a function.
func (l *lowerer) iterate(operand ast.Expr) {
	if _, ok := l.typeOf(operand).Underlying().(*types.Signature); !ok {
		return
	}
	call := ir.Call{Site: l.site(operand), Flags: ir.Implied, Fun: l.value(operand), Text: spelling(operand)}
	if maker, ok := ast.Unparen(operand).(*ast.CallExpr); ok {
		call.Site, call.Text = l.callSite(maker), spelling(maker.Fun)
	}
	if call.Fun > ir.Opaque {
		l.record(operand, call)
	}
}

// send lowers a send statement as a call of its channel, which only a producer's channel answers.
func (l *lowerer) send(stmt *ast.SendStmt) {
	if channel := l.value(stmt.Chan); channel != ir.None {
		l.record(stmt, ir.Call{Site: l.site(stmt.Chan), Flags: ir.Implied, Fun: channel, Text: "a send on " + types.ExprString(stmt.Chan)})
	}
}
