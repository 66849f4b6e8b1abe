package typekind

import (
	"go/ast"
	"go/types"
	"iter"
)

// Narrowed yields the variable that each clause of a type switch declares, with the operand whose value it takes.
func Narrowed(info *types.Info, stmt *ast.TypeSwitchStmt) iter.Seq2[*types.Var, ast.Expr] {
	return func(yield func(*types.Var, ast.Expr) bool) {
		assign, ok := stmt.Assign.(*ast.AssignStmt)
		if !ok {
			return
		}
		assertion, ok := ast.Unparen(assign.Rhs[0]).(*ast.TypeAssertExpr)
		if !ok {
			return
		}
		for _, clause := range stmt.Body.List {
			if v, ok := info.Implicits[clause].(*types.Var); ok && !yield(v, assertion.X) {
				return
			}
		}
	}
}
