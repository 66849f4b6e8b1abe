package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

func (l *lowerer) rangeOver(stmt *ast.RangeStmt) {
	operand := l.iterated(stmt.X)
	for _, target := range []ast.Expr{stmt.Key, stmt.Value} {
		v := l.local(target)
		if v == nil {
			continue
		}
		l.volatile[v] = true
		if !l.carries(v.Type()) {
			continue
		}
		switch l.typeOf(operand).Underlying().(type) {
		case *types.Chan:
		case *types.Signature:
			l.assign(target, ir.Opaque)
		default:
			l.assign(target, l.value(operand))
		}
	}
}

// loopOf returns the range statement, around the node being visited, whose element is v, or nil.
func (l *lowerer) loopOf(v *types.Var) *ast.RangeStmt {
	for fn := l.fn; fn != nil && v != nil; fn = fn.outer {
		for _, node := range fn.stack {
			if loop, ok := node.(*ast.RangeStmt); ok && (l.local(loop.Value) == v || l.local(loop.Key) == v && !isBasic(v.Type())) {
				return loop
			}
		}
	}
	return nil
}

// isElement reports whether the expression is the variable of a range statement around it, or an element of a slice.
func (l *lowerer) isElement(expr ast.Expr) bool {
	if index, ok := ast.Unparen(expr).(*ast.IndexExpr); ok {
		_, slice := l.typeOf(index.X).Underlying().(*types.Slice)
		return slice
	}
	return l.loopOf(l.rootOf(expr)) != nil
}

// noteSweep records a call that ends each transaction of a collection in turn.
func (l *lowerer) noteSweep(expr *ast.CallExpr, index int) {
	if call := l.fn.Calls[index]; call.Flags&(ir.Deferred|ir.Go) != 0 || !looksLikeEnd(call) {
		return
	}
	for node := range ast.Preorder(expr) {
		if part, ok := node.(ast.Expr); ok && mayHold(l.typeOf(part)) && !typekind.IsContext(l.typeOf(part)) {
			if loop := l.loopThatPicks(part); loop != nil {
				l.fn.sweeps[loop] = append(l.fn.sweeps[loop], index)
				return
			}
		}
	}
}

// loopThatPicks returns the loop whose current element the expression is, or is a part of, or nil.
func (l *lowerer) loopThatPicks(expr ast.Expr) ast.Stmt {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.SelectorExpr:
		return l.loopThatPicks(expr.X)
	case *ast.IndexExpr:
		for _, node := range slices.Backward(l.fn.stack) {
			switch node.(type) {
			case *ast.RangeStmt, *ast.ForStmt:
				return node.(ast.Stmt)
			}
		}
	}
	if loop := l.loopOf(l.local(expr)); loop != nil {
		return loop
	}
	return nil
}
