package lower

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/typekind"
)

// fails reports whether the return statement being visited is on an error path.
func (l *lowerer) fails(stmt *ast.ReturnStmt) bool {
	if len(stmt.Results) > 0 {
		last := stmt.Results[len(stmt.Results)-1]
		if results := l.fn.signature.Results(); results.Len() > 0 && typekind.IsError(results.At(results.Len()-1).Type()) {
			if l.info.Types[last].IsNil() || l.isFailure(last) {
				return l.isFailure(last)
			}
		}
	}
	return slices.ContainsFunc(l.fn.stack, func(node ast.Node) bool {
		branch, ok := node.(*ast.IfStmt)
		if !ok || stmt.Pos() > branch.Body.End() {
			return false
		}
		test, ok := ast.Unparen(branch.Cond).(*ast.BinaryExpr)
		return ok && test.Op == token.NEQ && typekind.IsError(l.typeOf(test.X)) && l.info.Types[test.Y].IsNil()
	})
}

// isFailure reports whether the expression is an error that is never nil.
func (l *lowerer) isFailure(expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.CallExpr:
		fn := typeutil.Callee(l.info, expr)
		return fn != nil && typekind.IsError(l.typeOf(expr)) && (fn.Name() == "New" || fn.Name() == "Errorf" || fn.Name() == "Error")
	case *ast.CompositeLit:
		return true
	case *ast.UnaryExpr:
		return expr.Op == token.AND
	}
	v := l.rootOf(expr)
	return v != nil && isGlobal(v) && typekind.IsError(v.Type())
}
