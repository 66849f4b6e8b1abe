package errflow

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// subject recognises one error in the nodes of its function.
type subject struct {
	*Func
	*Origin
}

// begin returns where a walk starts, and notes the node at which it would start over.
func (w *walker) begin() (point, bool) {
	p, ok := w.locateAfter()
	if ok && p.index > 0 {
		w.start = p.block.Nodes[p.index-1]
		if w.Fate == Compared {
			p.index--
		}
	}
	return p, ok
}

func (s subject) locateAfter() (point, bool) {
	if s.Origin.Cursor == s.Func.Cursor {
		s.build()
		return point{s.graph.Blocks[0], 0}, true
	}
	p, ok := s.locate(s.Origin.Cursor)
	p.index++
	return p, ok
}

// is reports whether e is the error.
func (s subject) is(e ast.Expr) bool {
	if e = ast.Unparen(e); e == nil || s.Var == nil {
		return e != nil && e == s.value
	}
	if IsCarrier(s.Var.Type()) {
		e = s.code.CarrierOf(e)
	}
	return s.code.Var(e) == s.Var
}

func (s subject) compares(node ast.Node) bool {
	return Mentions(node, func(n ast.Node) bool { return s.is(s.code.NilOperand(n)) })
}

func (s subject) blanks(node ast.Node) bool {
	targets, values := Sides(node)
	return len(targets) == 1 && len(values) == 1 && IsBlank(targets[0]) && s.is(values[0])
}

func (s subject) overwrites(node ast.Node) bool {
	targets, _ := Sides(node)
	return s.Var != nil && slices.ContainsFunc(targets, func(e ast.Expr) bool { return s.code.Var(e) == s.Var })
}

func (s subject) looksAt(node ast.Node) bool {
	return s.uses(node) || s.compares(node) || s.blanks(node) || s.isNilSwitch(node)
}

func (s subject) mentionsSibling(node ast.Node) bool {
	return Mentions(node, func(n ast.Node) bool { return slices.Contains(s.Siblings, s.code.Var(n)) })
}

// uses reports whether a node of the graph reads the error, other than to compare it with nil.
func (s subject) uses(node ast.Node) bool {
	if s.Var == nil || s.blanks(node) || s.isNilSwitch(node) {
		return false
	}
	if ret, ok := node.(*ast.ReturnStmt); ok && s.outlives(ret) {
		return true
	}
	return s.reads(node)
}

func (s subject) reads(root ast.Node) bool {
	found := false
	ast.Inspect(root, func(node ast.Node) bool {
		if targets, values := Sides(node); targets != nil {
			found = found || slices.ContainsFunc(values, func(e ast.Expr) bool { return s.reads(e) }) ||
				slices.ContainsFunc(targets, func(e ast.Expr) bool { return s.code.Var(e) == nil && s.reads(e) })
			return false
		}
		if sel, ok := node.(*ast.SelectorExpr); ok && s.isRowCount(sel) && s.code.Var(sel.X) != nil {
			return false
		}
		found = found || s.code.Var(node) == s.Var
		return !found && !s.is(s.code.NilOperand(node))
	})
	return found
}

// isNilSwitch reports whether node is the error as the tag of a switch whose only case is nil.
func (s subject) isNilSwitch(node ast.Node) bool {
	tag, ok := node.(ast.Expr)
	if !ok || !s.is(tag) {
		return false
	}
	isTag := false
	for clause, other := range s.tags {
		if other == tag {
			isTag = true
			if slices.ContainsFunc(clause.(*ast.CaseClause).List, func(e ast.Expr) bool { return !s.code.IsNil(e) }) {
				return false
			}
		}
	}
	return isTag
}

// outlives reports whether the caller, an enclosing function or a deferred call can see the error after the return.
func (s subject) outlives(ret *ast.ReturnStmt) bool {
	if s.IsResult(s.Var) {
		return len(ret.Results) == 0
	}
	deferred := false
	s.Each(func(cursor inspector.Cursor) {
		deferred = deferred || s.readsLater(cursor.Node().(*ast.DeferStmt).Call)
	}, (*ast.DeferStmt)(nil))
	return deferred || !s.Declares(s.Var)
}

func (s subject) readsLater(call *ast.CallExpr) bool {
	return Mentions(call, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncLit:
			return s.reads(node)
		case *ast.UnaryExpr:
			return node.Op == token.AND && s.reads(node)
		}
		return false
	})
}

// truth is ordered, so that "and" is the least of two and "or" the greatest.
type truth int8

const (
	never truth = iota - 1
	maybe
	always
)

// evaluate decides a condition, given whether the error is there.
func (s subject) evaluate(cond ast.Expr, failed bool) truth {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.UnaryExpr:
		if cond.Op == token.NOT {
			return -s.evaluate(cond.X, failed)
		}
	case *ast.BinaryExpr:
		switch {
		case cond.Op == token.LAND:
			return min(s.evaluate(cond.X, failed), s.evaluate(cond.Y, failed))
		case cond.Op == token.LOR:
			return max(s.evaluate(cond.X, failed), s.evaluate(cond.Y, failed))
		case !s.is(s.code.NilOperand(cond)):
			return maybe
		case failed == (cond.Op == token.NEQ):
			return always
		}
		return never
	}
	return maybe
}
