package noblanketcatch

import (
	"fmt"
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/trait"
)

// builderRun is how many blank discards on one builder make a single finding.
const builderRun = 3

func (f *function) checkUntaken(o *errflow.Origin, cause trait.Cause) {
	if f.mayDiscard(o, cause) || f.isWaivedUntaken(o.Taker) {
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
	// Without a variable, the error was compared in an operand that never decides its condition.
	if o.Call == nil || o.Var == nil || f.mayDiscard(o, cause) || f.isBlankedWithReason(paths) {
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

// reportBlanks makes one finding of a run on one builder. Being one fault, a run needs one reason, at its start.
func (f *function) reportBlanks(blanks []*errflow.Origin) {
	runs := map[types.Object][]*errflow.Origin{}
	for _, o := range blanks {
		if builder := f.builderOf(o); builder != nil {
			runs[builder] = append(runs[builder], o)
		}
	}
	for _, o := range blanks {
		builder := f.builderOf(o)
		switch run := runs[builder]; {
		case f.isExplained(o.Taker), f.continuesExplained(o):
		case len(run) < 2, len(run) < builderRun && f.countBlanks(builder) < builderRun:
			f.out.Reportf(rules.Discarded, f.nameOf(o.Call), "%s goes to _; handle it, or say why not in a comment", f.subjectOf(o))
		case run[0] == o:
			f.reportRun(builder, run)
		}
	}
}

// countBlanks counts the harmless discards too: they are as much a part of the run.
func (f *function) countBlanks(builder types.Object) int {
	count := 0
	for _, o := range f.origins {
		if o.Fate == errflow.Blank && o.Call != nil && f.builderOf(o) == builder {
			count++
		}
	}
	return count
}

func (f *function) reportRun(builder types.Object, run []*errflow.Origin) {
	finding := report.Finding{
		Rule:    rules.Discarded,
		Site:    report.SiteOf(f.pass, f.nameOf(run[0].Call)),
		Message: fmt.Sprintf("the errors of %d calls on %s go to _; handle them, or say why not in a comment on the first", len(run), builder.Name()),
	}
	for _, o := range run[1:] {
		finding.Also = append(finding.Also, report.SiteOf(f.pass, f.nameOf(o.Call)))
	}
	f.out.Report(finding)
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
