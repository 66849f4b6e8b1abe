package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/tx/ir"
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
		return ok && stmt.Pos() <= branch.Body.End() && l.testsFailure(branch.Cond)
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

// worksOnFailure reports whether a deferred call is sure not to keep its work for a success. Most
// do ask how the function went: through a condition, a pointer to its error, or their receiver's state.
func (l *lowerer) worksOnFailure(call *ast.CallExpr) bool {
	body := ast.Node(call)
	if lit, ok := ast.Unparen(call.Fun).(*ast.FuncLit); ok {
		body = lit.Body
	}
	saysWhat := false
	for node := range ast.Preorder(body) {
		switch node := node.(type) {
		case *ast.IfStmt:
			if node.Else != nil || !l.testsFailure(node.Cond) {
				return false
			}
		case *ast.ReturnStmt, *ast.SwitchStmt, *ast.ForStmt, *ast.RangeStmt:
			return false
		case *ast.CallExpr:
			if slices.ContainsFunc(node.Args, l.mayTellOutcome) {
				return false
			}
			saysWhat = saysWhat || slices.ContainsFunc(node.Args, func(arg ast.Expr) bool { return !typekind.IsContext(l.typeOf(arg)) })
		}
	}
	return saysWhat
}

func (l *lowerer) mayTellOutcome(arg ast.Expr) bool {
	if address, ok := ast.Unparen(arg).(*ast.UnaryExpr); ok && l.local(address.X) != nil {
		return true
	}
	t := l.typeOf(arg)
	return typekind.IsError(t) || typekind.IsBasic(t, types.IsBoolean) || paramKind(t) == ir.FuncParam || mayHold(t) && !typekind.IsContext(t)
}

// testsFailure recognises "err != nil".
func (l *lowerer) testsFailure(condition ast.Expr) bool {
	test, ok := ast.Unparen(condition).(*ast.BinaryExpr)
	return ok && test.Op == token.NEQ && typekind.IsError(l.typeOf(test.X)) && l.info.Types[test.Y].IsNil()
}
