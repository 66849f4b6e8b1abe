package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// gormError is the field in which GORM reports a failure.
const gormError = "Error"

// transactionWords are in the names of things that a context holds only during a transaction.
var transactionWords = []string{"tx", "txn", "trx", "transaction", "commit", "hooks", "unit", "uow", "outbox", "pending", "deferred", "buffer"}

// transactionFlag matches inTx and hasActiveTransaction, but not the isDuplicateTransaction of a payment service.
var transactionFlag = regexp.MustCompile(`(^(in|is|has|inside|within)|In|Is|Has|Inside|Within)(Active|Open|D[Bb]|SQL)?(T[xX]n?|Transaction)(Active|Open|Started|Context|Ctx)?$`)

// tested is a variable, or a field of one, that a condition may test.
type tested struct {
	variable *types.Var
	field    string
}

// tests numbers what the conditions of one function test.
type tests struct {
	*lowerer
	vars map[tested]ir.Var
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
	return ir.Facts{}
}

// number returns the Var for an expression that is tested, and makes one if need be.
func (t *tests) number(expr ast.Expr) ir.Var {
	if t.tellsTransaction(expr) {
		t.aware = true
		return ir.InTransaction
	}
	key := t.identify(expr)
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

// tellsTransaction reports whether the expression is true, or not nil, just when there is a transaction.
func (l *lowerer) tellsTransaction(expr ast.Expr) bool {
	if t := l.typeOf(expr); typekind.IsError(t) || isTransaction(t) {
		return !typekind.IsError(t)
	}
	if v := l.local(expr); v != nil && len(l.sources[v]) > 0 {
		return !slices.ContainsFunc(l.sources[v], func(source ast.Expr) bool { return !l.looksUpTransaction(source) })
	}
	return l.looksUpTransaction(expr)
}

func (l *lowerer) looksUpTransaction(expr ast.Expr) bool {
	if transactionFlag.MatchString(lastName(expr)) {
		return true
	}
	found := l.typeOf(expr)
	if tuple, ok := found.(*types.Tuple); ok && tuple.Len() > 0 {
		found = tuple.At(0).Type()
	}
	if assertion, ok := ast.Unparen(expr).(*ast.TypeAssertExpr); ok {
		if isTransaction(found) {
			return true
		}
		expr = assertion.X
	}
	call, ok := ast.Unparen(expr).(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return false
	}
	name := types.ExprString(call.Fun)
	if libs.Key(typeutil.Callee(l.info, call)) == "context.Context.Value" {
		name = types.ExprString(call.Args[0])
	} else if !typekind.IsContext(l.typeOf(call.Args[0])) || hasWord(lastName(call), "begin", "start") {
		return false
	}
	if mayHold(found) && !typekind.IsContext(found) {
		return true
	}
	// What can fail is a query, such as one for a customer's pending transactions.
	if results, ok := l.typeOf(call).(*types.Tuple); ok && results.Len() > 0 && typekind.IsError(results.At(results.Len()-1).Type()) {
		return false
	}
	return hasWord(name, transactionWords...) || hasWord(lastTypeName(elementOf(found)), transactionWords...)
}

func lastName(expr ast.Expr) string {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.SelectorExpr:
		return expr.Sel.Name
	case *ast.CallExpr:
		return lastName(expr.Fun)
	}
	return ""
}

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
