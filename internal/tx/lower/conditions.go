package lower

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// gormError is the field in which GORM reports a failure.
const gormError = "Error"

// tested is a variable that a condition may test, or a field or a comparison of one.
type tested struct {
	variable *types.Var
	field    string
}

// tests numbers what the conditions of one function test.
type tests struct {
	*lowerer
	vars     map[tested]ir.Var
	compared map[tested]int
	// aware is true once a condition asks whether there is a transaction.
	aware bool
}

// proves returns what is known when the condition has the given outcome.
func (t *tests) proves(condition ast.Expr, outcome bool) ir.Facts {
	switch expr := ast.Unparen(condition).(type) {
	case *ast.UnaryExpr:
		if expr.Op == token.NOT {
			return t.proves(expr.X, !outcome)
		}
	case *ast.BinaryExpr:
		return t.provesBinary(expr, outcome)
	case *ast.CallExpr:
		if key := libs.Key(typeutil.Callee(t.info, expr)); (key == "errors.Is" || key == "errors.As") && outcome {
			return t.proves(expr.Args[0], true)
		}
	}
	return ir.Facts{}.With(t.number(condition), outcome)
}

func (t *tests) provesBinary(expr *ast.BinaryExpr, outcome bool) ir.Facts {
	switch {
	case expr.Op == token.LAND || expr.Op == token.LOR:
		left, right := t.proves(expr.X, outcome), t.proves(expr.Y, outcome)
		if outcome == (expr.Op == token.LAND) {
			return left.And(right)
		}
		return left.Or(right)
	case t.info.Types[expr.Y].IsNil():
		return t.proves(expr.X, outcome == (expr.Op == token.NEQ))
	case t.info.Types[expr.X].IsNil():
		return t.proves(expr.Y, outcome == (expr.Op == token.NEQ))
	}
	if key, negated := t.comparison(expr); t.compared[key] > 1 {
		return ir.Facts{}.With(t.add(key), outcome != negated)
	}
	return ir.Facts{}
}

// opposites pairs each comparison that is written as the negation of another with that one.
var opposites = map[token.Token]token.Token{token.NEQ: token.EQL, token.LEQ: token.GTR, token.GEQ: token.LSS}

// comparison identifies the comparison of a local variable, or of its length, with a constant.
func (t *tests) comparison(expr *ast.BinaryExpr) (key tested, negated bool) {
	operand := expr.X
	if call, ok := operand.(*ast.CallExpr); ok && len(call.Args) == 1 && t.info.Types[call.Fun].IsBuiltin() {
		operand = call.Args[0]
	}
	v, limit := t.local(operand), t.info.Types[expr.Y].Value
	if v == nil || t.volatile[v] || limit == nil {
		return tested{}, false
	}
	op, negated := opposites[expr.Op]
	return tested{v, types.ExprString(expr.X) + cmp.Or(op, expr.Op).String() + limit.ExactString()}, negated
}

// countComparisons finds those that are made twice. Only they can tie a begin to its commit, and Vars are few.
func (t *tests) countComparisons() {
	for _, condition := range t.fn.conditions {
		for node := range ast.Preorder(condition) {
			if expr, ok := node.(*ast.BinaryExpr); ok {
				if key, _ := t.comparison(expr); key.variable != nil {
					t.compared[key]++
				}
			}
		}
	}
}

// number returns the Var for an expression that is tested, and makes one if need be.
func (t *tests) number(expr ast.Expr) ir.Var {
	if t.tellsTransaction(expr) {
		t.aware = true
		return ir.InTransaction
	}
	return t.add(t.identify(expr))
}

func (t *tests) add(key tested) ir.Var {
	if next := ir.InTransaction + 1 + ir.Var(len(t.vars)); key.variable != nil && t.vars[key] == ir.NoVar && next <= ir.MaxVar {
		t.vars[key] = next
	}
	return t.vars[key]
}

// find is number for an expression that is assigned.
func (t *tests) find(expr ast.Expr) ir.Var {
	if t.aware && t.tellsTransaction(expr) {
		return ir.InTransaction
	}
	return t.vars[t.identify(expr)]
}

func (t *tests) identify(expr ast.Expr) tested {
	if copied := t.copiedError(expr); copied != nil {
		expr = copied
	}
	var key tested
	if selector, ok := ast.Unparen(expr).(*ast.SelectorExpr); ok {
		key.field, expr = selector.Sel.Name, selector.X
	}
	// A stale fact about an error can only hide a finding, and the lack of one can cause one.
	if key.variable = t.local(expr); key.variable == nil || t.volatile[key.variable] && !typekind.IsError(key.variable.Type()) {
		return tested{}
	}
	return key
}

// copiedError returns "tx.Error" for a variable whose only value is that, or nil.
func (l *lowerer) copiedError(expr ast.Expr) *ast.SelectorExpr {
	if sources := l.sources[l.local(expr)]; len(sources) == 1 {
		if selector, ok := sources[0].(*ast.SelectorExpr); ok && selector.Sel.Name == gormError && l.local(selector.X) != nil {
			return selector
		}
	}
	return nil
}
