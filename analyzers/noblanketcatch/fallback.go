package noblanketcatch

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/symbol"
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

// isAlternativeDecoding reports whether o is one of several attempts to decode the same
// input, each of which is made when the one before it has failed.
func (f *function) isAlternativeDecoding(o *errflow.Origin) bool {
	if o.Call == nil {
		return false
	}
	input, target := f.Decoding(o.Call)
	return input != nil && errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if !ok || call == o.Call {
			return false
		}
		otherInput, otherTarget := f.Decoding(call)
		if otherInput == nil || types.ExprString(otherInput) != types.ExprString(input) ||
			f.Callee(call) == f.Callee(o.Call) && types.Identical(target, otherTarget) {
			return false
		}
		return f.leadsTo(o, call) || slices.ContainsFunc(f.origins, func(other *errflow.Origin) bool { return other.Call == call && f.leadsTo(other, o.Call) })
	})
}

// leadsTo reports whether the call is made after a test has shown that o failed.
func (f *function) leadsTo(o *errflow.Origin, call *ast.CallExpr) bool {
	if o.Fate != errflow.Held && o.Fate != errflow.Compared || call.Pos() < o.Call.Pos() {
		return false
	}
	paths := f.flow.Failing(o)
	return paths != nil && len(paths.Branches) > 0 && paths.Reaches(call.Pos())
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

var healthName = regexp.MustCompile(`(?i:health|readiness|liveness|readyz|livez)|(^|[/.]|[iI]s|[cC]heck|[hH]andle)(?i:ready|live|alive|ping)([^a-z]|$)`)

// isHealthCheck goes by the names around the code, a literal's route included, and by a handler that pings.
func (f *failure) isHealthCheck() bool {
	if call := f.origin.Call; call != nil && trait.HasVerb(f.Name(call), "Ping") && (f.isHandler(f.flow.Sig) || f.flow.Decl != nil && f.flow.Decl.Name.Name == "Check") {
		return true
	}
	for cursor := range f.flow.Cursor.Enclosing() {
		switch node := cursor.Node().(type) {
		case *ast.FuncDecl:
			return healthName.MatchString(symbol.Local(f.Defs[node.Name]))
		case *ast.CallExpr:
			if slices.ContainsFunc(node.Args, f.isHealthRoute) {
				return true
			}
		}
	}
	return false
}

func (f *function) isHealthRoute(arg ast.Expr) bool {
	value := f.Types[arg].Value
	return value != nil && value.Kind() == constant.String && healthName.MatchString(constant.StringVal(value))
}
