package lower

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/typekind"
)

// Code that asks whether it is in a transaction is taken to do the right thing with the answer.

// transactionWords are in the names of things that a context holds only during a transaction.
var transactionWords = []string{"tx", "txn", "trx", "transaction", "commit", "hooks", "unit", "uow", "outbox", "pending", "deferred", "buffer"}

// transactionFlag matches inTx and hasActiveTransaction, but not the isDuplicateTransaction of a payment service.
var transactionFlag = regexp.MustCompile(`(^(in|is|has|inside|within)|In|Is|Has|Inside|Within)(Active|Open|D[Bb]|SQL)?(T[xX]n?|Transaction)(Active|Open|Started|Context|Ctx)?$`)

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
