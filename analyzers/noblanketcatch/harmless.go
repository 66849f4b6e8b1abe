package noblanketcatch

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/trait"
)

// mayDiscard reports whether nobody needs to look at the error of the call.
func (f *function) mayDiscard(o *errflow.Origin, cause trait.Cause) bool {
	call, name := o.Call, f.Name(o.Call)
	switch {
	case cause <= trait.Probe, f.allowed.hasCallee(f.Code, call), f.recordsError(call, cause):
		return true
	case f.isDeferred(o):
		return !trait.HasVerb(name, "Commit", "Flush", "Save", "Create", "Insert", "Publish", "Produce", "Send", "Write")
	case errflow.ErrorIndex(f.flow.Sig) < 0 && f.WritesBlindly(call):
		f.out.Note("writes not judged", report.SiteOf(f.pass, call), "the destination is unknown, and the function has no error to return")
		return true
	}
	return trait.HasVerb(name, "Delete", "Remove", "Release", "Cancel", "Abort", "Unlock", "Wait") && f.isOnErrorPath(o.Cursor) ||
		trait.HasVerb(name, "ReadAll", "ReadFrom") && f.onlyDetailsAnError(o) ||
		f.isQuoted(o) ||
		name == "Wait" && f.isHarmlessGroup(f.Var(f.Receiver(call))) ||
		f.isAlternativeDecoding(o) || f.splitsRawJSON(call) || f.encodesAgain(call) || f.isAskedLater(call) ||
		o.Fate == errflow.Blank && f.isFairBlank(o, cause)
}

// onlyDetailsAnError recognises reading a response's body in a block that goes on to return an error anyway.
func (f *function) onlyDetailsAnError(o *errflow.Origin) bool {
	block, ok := o.Taker.Parent().Node().(*ast.BlockStmt)
	if !ok {
		return false
	}
	ret, ok := block.List[len(block.List)-1].(*ast.ReturnStmt)
	return ok && slices.ContainsFunc(ret.Results, f.IsFixedError)
}

// isHarmlessGroup reports whether the function starts the group's goroutines itself, and none of them can fail.
func (f *function) isHarmlessGroup(group *types.Var) bool {
	if group == nil || group.Kind() != types.LocalVar {
		return false
	}
	started := false
	for _, reference := range f.referencesTo(group) {
		call, ok := reference.Parent().Parent().Node().(*ast.CallExpr)
		if !ok || reference.ParentEdgeKind() != edge.SelectorExpr_X || f.Spawns(call) && !slices.ContainsFunc(call.Args, f.NeverFails) {
			return false
		}
		started = started || f.Spawns(call)
	}
	return started
}

// recordsError recognises a call that is given an error to keep, and at most returns it again.
func (f *function) recordsError(call *ast.CallExpr, cause trait.Cause) bool {
	if f.IsPureWrapper(call) {
		return false
	}
	if recv := f.Receiver(call); recv != nil && errflow.IsError(f.TypeOf(recv)) && cause == trait.Made {
		return true // A setter that returns its receiver.
	}
	sig := f.Signature(call)
	return sig != nil && trait.TakesError(sig) || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		return errflow.IsError(f.TypeOf(arg)) && types.IsInterface(f.TypeOf(arg))
	})
}

func (f *function) isDeferred(o *errflow.Origin) bool {
	if _, ok := o.Taker.Node().(*ast.DeferStmt); ok {
		return true
	}
	fn := f.flow.Cursor
	return isCalled(fn) && fn.Parent().ParentEdgeKind() == edge.DeferStmt_Call
}

// isOnErrorPath reports whether the cursor is under "if err != nil", where undoing and describing are best effort.
func (f *function) isOnErrorPath(cursor inspector.Cursor) bool { return f.errorAround(cursor) != nil }

// errorAround returns the err of the nearest "if err != nil" that the cursor is under, or nil.
func (f *function) errorAround(cursor inspector.Cursor) ast.Expr {
	for outer := range cursor.Enclosing((*ast.BlockStmt)(nil)) {
		if outer.ParentEdgeKind() == edge.IfStmt_Body {
			cond, ok := outer.Parent().Node().(*ast.IfStmt).Cond.(*ast.BinaryExpr)
			if ok && cond.Op == token.NEQ && f.NilOperand(cond) != nil && errflow.IsError(f.TypeOf(f.NilOperand(cond))) {
				return f.NilOperand(cond)
			}
		}
	}
	return nil
}

// isAskedLater recognises a receiver that keeps its error until asked. A csv.Writer does, and so does a
// GORM chain, which runs in place: after "q := db.Where(…); q.Find(&rows)", the error is in q.Error.
func (f *function) isAskedLater(call *ast.CallExpr) bool {
	head := f.Receiver(call)
	for link, ok := head.(*ast.CallExpr); ok; link, ok = head.(*ast.CallExpr) {
		head = f.Receiver(link)
	}
	v := f.Var(head)
	if v == nil || !errflow.IsCarrier(v.Type()) && !trait.HasVerb(f.Name(call), "Write") {
		return false
	}
	// A session makes a copy of itself for each statement, and so does the one that Transaction hands to its callback.
	if made, ok := f.Resolve(head).(*ast.CallExpr); ok && f.Name(call) != "Commit" && trait.HasVerb(f.Name(made), "Begin", "Session", "WithContext") {
		return false
	}
	if fn := f.flow.Cursor; fn.ParentEdgeKind() == edge.CallExpr_Args && v.Kind() == types.ParamVar &&
		f.Name(fn.Parent().Node().(*ast.CallExpr)) == "Transaction" {
		return false
	}
	return errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		sel, ok := node.(*ast.SelectorExpr)
		return ok && sel.Pos() > call.End() && sel.Sel.Name == "Error" && f.Var(sel.X) == v
	})
}
