package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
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
	case f.isWiring(o.Call, cause), f.isDisplay(o.Call):
		return true
	case len(o.Siblings) == 0 || !f.IsComputation(o.Call):
		return false
	case cause == trait.Refusal, f.isUnseenHelper(o.Call):
		f.out.Note("discards not judged", report.SiteOf(f.pass, o.Call), f.describe(o.Call)+" computes a value, and can only turn its arguments down")
		return true
	}
	return false
}

// isWiring recognises "_ = events.RegisterCreated(handler)", and a registration with a library or an addition to it under
// a constant name. With no data and no I/O, such a call has the same outcome on every run, so it cannot fail in practice.
func (f *function) isWiring(call *ast.CallExpr, cause trait.Cause) bool {
	name, inLibrary := f.Name(call), cause == trait.Local && f.OfCall(call).Cause == trait.Unknown
	if trait.HasVerb(name, "Add") {
		texts := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return !typekind.IsBasic(f.TypeOf(arg), types.IsString) })
		return inLibrary && len(texts) > 0 && !slices.ContainsFunc(texts, func(arg ast.Expr) bool { return f.Types[arg].Value == nil })
	}
	return trait.HasVerb(name, "Register") && len(call.Args) > 0 &&
		(inLibrary || !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !trait.IsFunc(f.TypeOf(arg)) }))
}

// isDisplay recognises marshalling in a String method, which has no way to fail.
func (f *function) isDisplay(call *ast.CallExpr) bool {
	return f.flow.Decl != nil && f.flow.Decl.Recv != nil && f.flow.Decl.Name.Name == "String" && trait.HasVerb(f.Name(call), "Marshal")
}

// consequentialVerbs name the functions whose failure leaves their caller with a wrong or missing value.
var consequentialVerbs = []string{
	"Marshal", "Unmarshal", "Encode", "Decode", "Parse", "Read", "Load", "Get", "Open", "Dial", "Connect", "Listen", "New", "Create",
	"Generate", "Sign", "Verify", "Encrypt", "Decrypt", "Named", "In",
}

// isUnseenHelper recognises a library's plain function, such as a merge or a hash, whose body was not read.
func (f *function) isUnseenHelper(call *ast.CallExpr) bool {
	fn := f.Callee(call)
	return fn != nil && fn.Pkg() != nil && fn.Signature().Recv() == nil && !libs.IsStandard(fn.Pkg().Path()) &&
		f.OfCall(call).Cause == trait.Unknown && !trait.HasVerb(fn.Name(), consequentialVerbs...)
}
