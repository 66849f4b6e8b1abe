package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
)

// isRetried recognises a retry or try-the-next loop: a failure goes round again,
// a success leaves, and running out of attempts is a failure too.
func (f *failure) isRetried() bool {
	if !f.paths.Repeats {
		return false
	}
	success := f.flow.Succeeding(f.origin)
	fails := f.endsInFailure
	if !success.Repeats {
		return len(f.paths.Returns) == 0 || slices.ContainsFunc(f.paths.Returns, fails)
	}
	// A search, in which a candidate can be turned down for other reasons too.
	return !slices.ContainsFunc(f.paths.Returns, func(ret *ast.ReturnStmt) bool { return !fails(ret) }) &&
		slices.ContainsFunc(success.Returns, func(ret *ast.ReturnStmt) bool { return !fails(ret) })
}

func (f *failure) endsInFailure(ret *ast.ReturnStmt) bool {
	if f.endingOf(ret) != succeeds {
		return true
	}
	if errflow.ErrorIndex(f.flow.Sig) < 0 {
		return false
	}
	returned := f.returnedError(ret)
	return !f.returnsNilError(ret) && (returned == nil || f.holdsFixedError(returned) || f.isContextDone(returned))
}

func (f *function) isContextDone(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	return ok && f.IsContextError(call)
}

// triesAnotherSource recognises the try-the-next loop written out: on failure, a second
// call fetches the same kind of value, and its error is not lost.
func (f *failure) triesAnotherSource() bool {
	return f.origin.Call != nil && slices.ContainsFunc(f.side.Nodes, func(node ast.Node) bool {
		return errflow.Mentions(node, f.isAnotherSource)
	}) && f.canSucceed()
}

func (f *failure) isAnotherSource(node ast.Node) bool {
	call, ok := node.(*ast.CallExpr)
	if !ok || errflow.ErrorIndex(f.Signature(call)) < 0 || f.Cause(call) == trait.Never || slices.ContainsFunc(f.origins, func(o *errflow.Origin) bool {
		return o.Call == call && (o.Fate == errflow.Blank || o.Fate == errflow.Untaken)
	}) {
		return false
	}
	if callee := f.Callee(call); callee != nil && callee == f.Callee(f.origin.Call) {
		return true
	}
	// Creating what could not be found takes an outage for absence.
	first := f.Signature(f.origin.Call)
	return first != nil && len(f.origin.Siblings) > 0 && types.Identical(first.Results(), f.Signature(call).Results()) &&
		!trait.HasVerb(f.Name(call), "Create", "Insert", "Add", "Save", "New", "Register", "Default")
}
