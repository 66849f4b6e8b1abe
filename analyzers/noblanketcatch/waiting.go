package noblanketcatch

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
)

// isAwaited recognises a retry loop that is written with a flag, as in "for !ready { … }".
// Only a success changes the flag, so the code after the loop never runs on a failure.
func (f *failure) isAwaited() bool {
	loop := f.enclosingLoop()
	if loop == nil || errflow.Mentions(loop.Body, leavesLoop) {
		return false
	}
	givesUp := func(ret *ast.ReturnStmt) bool { return errflow.Contains(loop, ret) && !f.endsInFailure(ret) }
	if errflow.Contains(f.flow.Body, loop) && slices.ContainsFunc(f.paths.Returns, givesUp) {
		return false
	}
	changes := f.valuesWithin(f.flagOf(loop), loop.Body)
	success := f.successSide()
	// If a success may leave the flag as it is, the loop is one over work, of which a failure skips a part.
	return len(changes) > 0 && !slices.ContainsFunc(changes, func(value ast.Expr) bool {
		return f.Types[value].Value == nil || !isAmong(value, success.Opening) || f.paths.Reaches(value.Pos())
	})
}

// enclosingLoop returns the for statement around the error, also through a literal that is run in place, or nil.
func (f *failure) enclosingLoop() *ast.ForStmt {
	for cursor := range f.origin.Cursor.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		if !isCalled(cursor) {
			loop, _ := cursor.Node().(*ast.ForStmt)
			return loop
		}
	}
	return nil
}

// flagOf returns the variable that is the loop's whole condition, negated or not, or nil.
func (f *function) flagOf(loop *ast.ForStmt) *types.Var {
	if not, ok := loop.Cond.(*ast.UnaryExpr); ok && not.Op == token.NOT {
		return f.Var(not.X)
	}
	return f.Var(loop.Cond)
}

func (f *function) valuesWithin(v *types.Var, root ast.Node) []ast.Expr {
	return slices.DeleteFunc(slices.Clone(f.Values(v)), func(value ast.Expr) bool { return !errflow.Contains(root, value) })
}

func isAmong(value ast.Expr, nodes []ast.Node) bool {
	return slices.ContainsFunc(nodes, func(node ast.Node) bool { return errflow.Contains(node, value) })
}

func leavesLoop(node ast.Node) bool {
	branch, ok := node.(*ast.BranchStmt)
	return ok && (branch.Tok == token.BREAK || branch.Label != nil)
}
