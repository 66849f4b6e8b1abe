package noblanketcatch

import (
	"go/ast"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/trait"
)

// failure is an error that is compared with nil and never used. It is swallowed if the
// code goes on as if all were well, and erased if something fixed takes its place.
type failure struct {
	*function
	origin *errflow.Origin
	cause  trait.Cause
	paths  *errflow.Paths
	// at is the comparison, and side the code that runs only on failure.
	at   ast.Node
	side errflow.Side
}

func (f *failure) check() {
	if len(f.paths.Branches) == 0 {
		f.checkComparison()
		return
	}
	if slices.ContainsFunc(f.paths.Comparisons, keepsOutcome) {
		return
	}
	f.at, f.side = f.paths.Branches[0].Cond, f.paths.Branches[0].Side()
	if f.cause == trait.Made || f.cause == trait.Output || f.isRetried() || f.isAwaited() || f.triesAnotherSource() {
		return
	}
	if f.origin.Call != nil && (f.encodesAgain(f.origin.Call) || f.asksForState()) {
		return
	}
	if f.isAlternativeDecoding(f.origin) || f.isSniffing() {
		f.cause = trait.Probe
	}
	switch f.outcome() {
	case succeeds:
		f.checkSwallowed()
	case replaces:
		f.checkErased()
	default:
	}
}

// keepsOutcome tells "ok := err == nil" from a comparison that is only an argument, to a metric or a log line.
func keepsOutcome(comparison ast.Node) bool {
	switch comparison.(type) {
	case *ast.DeferStmt, *ast.ExprStmt, *ast.GoStmt:
		return false
	}
	return true
}

// checkComparison judges an error that becomes a boolean and decides no branch, as in "return err == nil, nil".
func (f *failure) checkComparison() {
	if f.cause <= trait.Made || f.isHealthCheck() {
		return
	}
	// Whether a check passed is a fair answer to keep in a variable. Whether I/O worked is not.
	lost := f.cause == trait.IO && len(f.paths.Returns) > 0 &&
		!slices.ContainsFunc(f.paths.Returns, func(ret *ast.ReturnStmt) bool { return !f.returnsNilError(ret) })
	for _, node := range f.paths.Comparisons {
		if ret, ok := node.(*ast.ReturnStmt); lost || ok && f.returnsNilError(ret) {
			f.out.Reportf(rules.Swallowed, node, "%s is reduced to a boolean and a nil error is returned; return it, or narrow it first", f.subjectOf(f.origin))
			return
		}
	}
}

// outcome sums up what the caller learns.
func (f *failure) outcome() ending {
	told := succeeds
	for _, branch := range f.paths.Branches {
		told = max(told, f.toldBy(branch.Side()))
	}
	if told != succeeds || f.paths.Repeats {
		return told
	}
	// The side itself says nothing, but every way on may still end in a failure.
	if len(f.paths.Returns) == 0 || f.isFailedRescue() {
		return admits
	}
	told = replaces
	for _, ret := range f.paths.Returns {
		told = min(told, f.endingOf(ret))
	}
	if told == replaces && f.side.Rejoins && !f.canSucceed() {
		return admits // The function was failing anyway.
	}
	return told
}

func (f *failure) canSucceed() bool {
	return slices.ContainsFunc(f.flow.Succeeding(f.origin).Returns, func(ret *ast.ReturnStmt) bool { return f.endingOf(ret) == succeeds })
}

// successSide returns the code that runs only if the call went well.
func (f *failure) successSide() errflow.Side {
	if branches := f.flow.Succeeding(f.origin).Branches; len(branches) > 0 {
		return branches[0].Side()
	}
	return errflow.Side{}
}

func (f *failure) toldBy(side errflow.Side) ending {
	nodes := side.Nodes
	if side.Written == nil {
		// The side is just the rest of the function, whose later failures are about other things.
		nodes = side.Opening
	}
	if slices.ContainsFunc(nodes, f.isExit) {
		return admits
	}
	told := succeeds
	for _, node := range nodes {
		if ret, ok := node.(*ast.ReturnStmt); ok {
			told = max(told, f.endingOf(ret))
		} else {
			told = max(told, f.effectOf(node))
		}
	}
	return told
}

func (f *failure) checkSwallowed() {
	givesUp := f.givesUp()
	switch {
	case f.onlyMeansNo() && (!givesUp || f.origin.Call != nil && !f.canSucceed()),
		f.cause == trait.Cleanup && f.isOnErrorPath(f.origin.Cursor),
		f.isHealthCheck() && !givesUp && len(f.side.Nodes) > 0, f.actsOnLiveness(),
		f.hasReason(), f.hasSoundFallback(), f.needsNoLog():
		return
	}
	consequence := "the code goes on as if all were well"
	switch {
	case givesUp:
		consequence = "a nil error is returned"
	case f.side.Written == nil && f.side.Rejoins:
		consequence = "nothing handles a failure"
	}
	f.out.Reportf(rules.Swallowed, f.at, "%s is only compared with nil, and %s; return it, log it, or narrow it first", f.subjectOf(f.origin), consequence)
}

// givesUp reports whether the side does nothing but return a nil error.
func (f *failure) givesUp() bool {
	if f.side.Rejoins || len(f.side.Returns) != 1 || !f.returnsNilError(f.side.Returns[0]) {
		return false
	}
	// What follows "if err == nil { return … }" is the next alternative, unless it has nothing to offer.
	ret := f.side.Returns[0]
	return f.side.Written != nil || len(f.side.Nodes) == 1 && !slices.ContainsFunc(ret.Results, f.isSomething) &&
		!slices.Contains(f.flow.Succeeding(f.origin).Returns, ret)
}

func (f *failure) checkErased() {
	switch {
	case f.cause == trait.Opaque && f.origin.Call != nil:
		f.out.Note("replaced errors not judged", report.SiteOf(f.pass, f.at), f.describe(f.origin.Call)+" may or may not do I/O")
	case f.cause != trait.IO, f.isHealthCheck(), f.origin.Call != nil && f.OfCall(f.origin.Call).Logs:
	case slices.ContainsFunc(f.origins, f.takesItsPlace):
		f.out.Reportf(rules.Erased, f.at, "%s is overwritten while the failure is handled, so its cause is lost; log it first", f.subjectOf(f.origin))
	default:
		f.out.Reportf(rules.Erased, f.at, "%s is replaced by a fixed error or status, so an outage is misreported; wrap it, log it, or narrow it first", f.subjectOf(f.origin))
	}
}

// takesItsPlace reports whether the other error is put in the failure's variable, in the branch for the failure.
func (f *failure) takesItsPlace(other *errflow.Origin) bool {
	return other.Call != nil && other.Var != nil && other.Var == f.origin.Var && f.side.Written != nil &&
		errflow.Contains(f.side.Written, other.Call) && f.causeOf(other) != trait.Made
}
