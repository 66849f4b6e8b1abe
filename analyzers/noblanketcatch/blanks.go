package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/trait"
	"github.com/platformlint/platformlint/internal/typekind"
)

// isFairBlank reports whether "_" says enough by itself. On real services, the author who writes
// it for these calls nearly always knows that the arguments are good, for a reason that is out of sight.
func (f *function) isFairBlank(o *errflow.Origin, cause trait.Cause) bool {
	switch {
	case cause == trait.IO:
		return false
	case f.isWiring(o.Call, cause), f.isDisplay(o.Call), f.isPartOfAnotherStep(o):
		return true
	case cause == trait.Refusal && len(o.Siblings) > 0 && f.IsComputation(o.Call):
		f.out.Note("discards not judged", report.SiteOf(f.pass, o.Call), f.describe(o.Call)+" computes a value, and can only turn its arguments down")
		return true
	}
	return false
}

// isWiring recognises "_ = events.RegisterCreated(handler)", a registration with a library, and an addition to one under a
// name that is constant or out of sight. With no data and no I/O, such a call has the same outcome on every run.
func (f *function) isWiring(call *ast.CallExpr, cause trait.Cause) bool {
	name, inLibrary := f.Name(call), cause == trait.Local && f.OfCall(call).Cause == trait.Unknown
	if trait.HasVerb(name, "Add") && len(call.Args) > 0 {
		texts := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return !typekind.IsBasic(f.TypeOf(arg), types.IsString) })
		_, isSpread := f.TypeOf(call.Args[0]).(*types.Tuple)
		return inLibrary && (len(texts) > 0 || isSpread) && !slices.ContainsFunc(texts, func(arg ast.Expr) bool { return f.Types[arg].Value == nil })
	}
	return trait.HasVerb(name, "Register") && len(call.Args) > 0 &&
		(inLibrary || !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !trait.IsFunc(f.TypeOf(arg)) }))
}

// isDisplay recognises marshalling in a String method, which has no way to fail.
func (f *function) isDisplay(call *ast.CallExpr) bool {
	return f.flow.Decl != nil && f.flow.Decl.Recv != nil && f.flow.Decl.Name.Name == "String" && trait.HasVerb(f.Name(call), "Marshal")
}

// isPartOfAnotherStep reports whether the call's failure is one with that of a step that is judged by itself: bytes that
// are read for a decoder whose error is lost too, or encoded only to be the response, or decoded for a second time.
func (f *function) isPartOfAnotherStep(o *errflow.Origin) bool {
	switch name := f.Name(o.Call); {
	case name == "ReadAll":
		return f.isOnlyGivenTo(o, func(call *ast.CallExpr) bool {
			input, _ := f.Decoding(call)
			return input != nil && !f.isChecked(call)
		})
	case trait.HasVerb(name, "Marshal"):
		return f.isOnlyGivenTo(o, func(call *ast.CallExpr) bool { return trait.IsResponseWriter(f.TypeOf(f.Receiver(call))) })
	}
	input, _ := f.Decoding(o.Call)
	return input != nil && slices.ContainsFunc(f.origins, func(earlier *errflow.Origin) bool {
		if earlier.Call == nil || earlier.Call.Pos() >= o.Call.Pos() {
			return false
		}
		first, _ := f.Decoding(earlier.Call)
		return first != nil && f.isSameInput(first, input) && len(f.Values(f.Var(input))) <= 1 && f.flow.Succeeding(earlier).Reaches(o.Call.Pos())
	})
}

// isOnlyGivenTo reports whether, log lines and errors aside, the call's value is only an argument of calls that pass the test.
func (f *function) isOnlyGivenTo(o *errflow.Origin, test func(*ast.CallExpr) bool) bool {
	if len(o.Siblings) != 1 {
		return false
	}
	uses := slices.DeleteFunc(slices.Clone(f.referencesTo(o.Siblings[0])), f.isInDiagnostic)
	return len(uses) > 0 && !slices.ContainsFunc(uses, func(use inspector.Cursor) bool {
		call, ok := use.Parent().Node().(*ast.CallExpr)
		return !ok || !test(call)
	})
}
