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
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/trait"
)

// builderRun is how many blank discards on one builder make a single finding.
const builderRun = 3

func (f *function) checkUntaken(o *errflow.Origin, cause trait.Cause) {
	if f.mayDiscard(o, cause) {
		return
	}
	remedy := "handle it, or assign it to _ and say why"
	switch o.Taker.Node().(type) {
	case *ast.GoStmt:
		remedy = "start a function that handles it"
	case *ast.DeferStmt:
		remedy = "make the call before returning, and check it"
	}
	if errflow.IsCarrier(f.TypeOf(o.Call)) {
		f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "the Error field after %s is never read, so a failed statement passes for success", f.describe(o.Call))
		return
	}
	f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s is not taken; %s", f.subjectOf(o), remedy)
}

// nameOf narrows a call to its callee, so that the range of a finding does not cover a whole literal.
func (f *function) nameOf(call *ast.CallExpr) ast.Node {
	if lit, ok := call.Fun.(*ast.FuncLit); ok {
		return lit.Type
	}
	return call.Fun
}

// checkUnread judges a variable that no path reads.
func (f *function) checkUnread(o *errflow.Origin, cause trait.Cause, paths *errflow.Paths) {
	if o.Call == nil || f.mayDiscard(o, cause) || f.isBlankedWithReason(paths) {
		return
	}
	switch {
	case errflow.IsCarrier(o.Var.Type()):
		f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s.Error is never read, so a failure of %s passes for success", o.Var.Name(), f.describe(o.Call))
	case !f.checkOverwritten(o, cause):
		f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s is assigned to %s and never read", f.subjectOf(o), o.Var.Name())
	}
}

func (f *function) isBlankedWithReason(paths *errflow.Paths) bool {
	if paths.Blanked == nil {
		return false
	}
	cursor, ok := f.flow.Cursor.FindNode(paths.Blanked)
	return ok && f.isExplained(cursor)
}

// checkOverwritten reports an error that some path replaces with the next one, unseen.
func (f *function) checkOverwritten(o *errflow.Origin, cause trait.Cause) bool {
	if o.Call == nil || cause == trait.Made {
		return false
	}
	by := f.flow.Overwriter(o, f.origins)
	// A variable that is declared anew in each round is not overwritten.
	if by == nil || by == o && o.Var.Pos() >= o.Taker.Node().Pos() || f.causeOf(by) == trait.Made || f.flow.IsShared(o.Var) || f.mayDiscard(o, cause) {
		return false
	}
	f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s is overwritten before %s is read", f.subjectOf(o), o.Var.Name())
	return true
}

func (f *function) reportBlanks(blanks []*errflow.Origin) {
	runs := map[types.Object][]*errflow.Origin{}
	for _, o := range blanks {
		if builder := f.builderOf(o); builder != nil {
			runs[builder] = append(runs[builder], o)
		}
	}
	for _, o := range blanks {
		builder := f.builderOf(o)
		if run := runs[builder]; len(run) < builderRun {
			f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s goes to _; handle it, or say why not in a comment", f.subjectOf(o))
		} else if run[0] == o {
			f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "the errors of %d calls on %s go to _; handle them, or say why not in comments", len(run), builder.Name())
		}
	}
}

// builderOf returns the variable whose method is called, also through its fields. The receiver
// of the function itself is no builder, and nor is what does I/O.
func (f *function) builderOf(o *errflow.Origin) types.Object {
	recv := f.Receiver(o.Call)
	if recv == nil || f.causeOf(o) == trait.IO {
		return nil
	}
	if root := f.Root(recv); root != nil && root.Kind() != types.RecvVar {
		return root
	}
	return f.Object(recv)
}

// mayDiscard reports whether nobody needs to look at the error of the call.
func (f *function) mayDiscard(o *errflow.Origin, cause trait.Cause) bool {
	call, name := o.Call, f.Name(o.Call)
	switch {
	case cause <= trait.Probe, f.allowed.hasCallee(f.Code, call), f.recordsError(call, cause):
		return true
	case f.isDeferred(o):
		return !trait.HasVerb(name, "Commit", "Flush", "Save", "Create", "Insert", "Publish", "Send")
	case errflow.ErrorIndex(f.flow.Sig) < 0 && f.WritesBlindly(call):
		f.out.Note("writes not judged", report.SiteOf(f.pass, call), "the destination is unknown, and the function has no error to return")
		return true
	case errflow.IsCarrier(f.TypeOf(call)):
		return f.isReadFromChain(call)
	}
	return trait.HasVerb(name, "Delete", "Remove", "Release", "Cancel", "Abort", "Unlock", "Wait") && f.isOnErrorPath(o.Cursor) ||
		f.isAlternativeDecoding(o)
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

// isOnErrorPath reports whether the cursor is under "if err != nil", where undoing is best effort.
func (f *function) isOnErrorPath(cursor inspector.Cursor) bool {
	for outer := range cursor.Enclosing((*ast.BlockStmt)(nil)) {
		if outer.ParentEdgeKind() == edge.IfStmt_Body {
			cond, ok := outer.Parent().Node().(*ast.IfStmt).Cond.(*ast.BinaryExpr)
			if ok && cond.Op == token.NEQ && f.NilOperand(cond) != nil && errflow.IsError(f.TypeOf(f.NilOperand(cond))) {
				return true
			}
		}
	}
	return false
}

// isReadFromChain allows for GORM running a statement in place: after
// "q := db.Where(…); q.Find(&rows)", the error is in q.Error.
func (f *function) isReadFromChain(call *ast.CallExpr) bool {
	head := f.Receiver(call)
	for link, ok := head.(*ast.CallExpr); ok; link, ok = head.(*ast.CallExpr) {
		head = f.Receiver(link)
	}
	v := f.Var(head)
	return v != nil && errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		return node.Pos() > call.End() && f.Var(f.CarrierOf(node)) == v
	})
}
