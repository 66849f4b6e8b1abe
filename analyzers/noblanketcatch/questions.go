package noblanketcatch

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/trait"
)

// onlyMeansNo reports whether the call is a probe, or is used as one.
func (f *failure) onlyMeansNo() bool {
	switch {
	case f.cause <= trait.Probe:
		return true
	case f.origin.Call == nil:
		return false
	}
	// A function that only checks its arguments and its receiver's state can only say that it has nothing to give.
	isLookup := f.cause == trait.Refusal && len(f.origin.Siblings) > 0 && f.IsComputation(f.origin.Call)
	return isLookup || f.takesValueIfAny() || f.side.Written == nil && (f.asksForYes() || f.triesOneReading() || f.triesOneWayIn())
}

// asksForState recognises a getter of an error that arose elsewhere, which is no failure of this call.
func (f *failure) asksForState() bool {
	call, name := f.origin.Call, f.Name(f.origin.Call)
	recv := f.Receiver(call)
	return f.cause == trait.Opaque && f.origin.Fate == errflow.Compared && len(call.Args) == 0 && recv != nil &&
		(strings.HasSuffix(name, "Err") || strings.HasSuffix(name, "Error")) && !trait.HasMethod(f.TypeOf(recv), "Next")
}

// takesValueIfAny recognises a pure computation whose value is tested together with its error, as in "err == nil && n > 0".
func (f *failure) takesValueIfAny() bool {
	both, ok := f.at.(*ast.BinaryExpr)
	return ok && both.Op == token.LAND && f.IsComputation(f.origin.Call) &&
		errflow.Mentions(both.Y, func(node ast.Node) bool { return slices.Contains(f.origin.Siblings, f.Var(node)) })
}

// asksForYes recognises a call that yields nothing but its error, and is named as a question or a check.
func (f *failure) asksForYes() bool {
	call, name := f.origin.Call, f.Name(f.origin.Call)
	_, listed := libs.Questions.Lookup(f.Object(call.Fun))
	return len(f.origin.Siblings) == 0 && (listed || trait.HasVerb(name, "Is", "Has", "Can") ||
		f.cause != trait.IO && trait.HasVerb(name, "Validate", "Verify") || f.cause == trait.Refusal && trait.HasVerb(name, "Check"))
}

// triesOneReading recognises parsing an input one way, and returning, before it is taken some other way.
func (f *failure) triesOneReading() bool {
	call := f.origin.Call
	if len(call.Args) == 0 || !f.IsComputation(call) || !trait.HasVerb(f.Name(call), "Parse", "Unmarshal", "Decode") {
		return false
	}
	success, input := f.successSide(), f.Var(f.unconverted(call.Args[0]))
	return len(success.Returns) > 0 && !success.Rejoins && input != nil && slices.ContainsFunc(f.referencesTo(input), func(reference inspector.Cursor) bool {
		pos := reference.Node().Pos()
		return pos > f.at.End() && f.paths.Reaches(pos) && !f.isInDiagnostic(reference)
	})
}

// triesOneWayIn recognises the first of several checks, any of which lets the caller through.
func (f *failure) triesOneWayIn() bool {
	success := f.successSide()
	return (f.cause == trait.Refusal || f.cause == trait.Opaque) && len(f.origin.Siblings) == 0 && f.mayStillFail() &&
		len(success.Nodes) == 1 && len(success.Returns) == 1
}
