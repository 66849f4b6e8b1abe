package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
	"github.com/platformlint/platformlint/internal/typekind"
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
	if !ok || !f.isChecked(call) {
		return false
	}
	if callee := f.Object(call.Fun); callee != nil && callee == f.Object(f.origin.Call.Fun) {
		return true
	}
	first := f.Signature(f.origin.Call)
	return first != nil && len(f.origin.Siblings) > 0 && types.Identical(first.Results(), f.Signature(call).Results()) &&
		!f.creates(call) && !trait.HasVerb(f.Name(call), "New", "Default")
}

// isChecked reports whether the call can fail, and its error is taken.
func (f *function) isChecked(call *ast.CallExpr) bool {
	return errflow.ErrorIndex(f.Signature(call)) >= 0 && f.Cause(call) != trait.Never && !slices.ContainsFunc(f.origins, func(o *errflow.Origin) bool {
		return o.Call == call && (o.Fate == errflow.Blank || o.Fate == errflow.Untaken)
	})
}

// creates tells a fallback that is no second source: creating what could not be found takes an outage for absence.
func (f *function) creates(call *ast.CallExpr) bool {
	return trait.HasVerb(f.Name(call), "Create", "Insert", "Upsert", "Add", "Save", "Register")
}

func (f *function) fetches(call *ast.CallExpr) bool {
	return trait.HasVerb(f.Name(call), "Get", "Find", "Load", "Fetch", "Read", "Query", "Select", "Scan", "List", "Lookup", "Resolve", "Parse")
}

// isFailedRescue recognises an attempt to recover from an earlier error, which is returned if the attempt fails.
func (f *failure) isFailedRescue() bool {
	first := f.Var(f.errorAround(f.origin.Cursor))
	return first != nil && first != f.origin.Var && errflow.ErrorIndex(f.flow.Sig) >= 0 && f.canSucceed() &&
		!slices.ContainsFunc(f.paths.Returns, func(ret *ast.ReturnStmt) bool {
			returned := f.returnedError(ret)
			return returned == nil || !errflow.Mentions(returned, func(node ast.Node) bool { return f.Var(node) == first })
		})
}

// hasSoundFallback reports whether what the code does without the call's result is as right as with it.
func (f *failure) hasSoundFallback() bool {
	return f.isShortcut() || f.keepsName() || f.showsInputInstead() || f.origin.Call != nil && f.isDisplay(f.origin.Call)
}

// isShortcut recognises a read through a cache: a success returns what it got,
// and a failure goes on to fetch it the long way, where errors are returned.
func (f *failure) isShortcut() bool {
	if f.origin.Call == nil || f.side.Written != nil || f.paths.Repeats {
		return false
	}
	creates := func(call *ast.CallExpr) bool { return f.isChecked(call) && f.creates(call) }
	fetches := func(call *ast.CallExpr) bool {
		return f.isChecked(call) && f.fetches(call) && f.Cause(call) >= trait.Opaque
	}
	return slices.ContainsFunc(f.successSide().Returns, f.deliversResult) && !f.goesOnTo(creates) && f.goesOnTo(fetches) && f.mayStillFail()
}

// deliversResult reports whether the return hands on what the call got. From a cache, that may have been decoded on the way.
func (f *failure) deliversResult(ret *ast.ReturnStmt) bool {
	outputs := f.outputsOf(f.origin)
	fromCache := len(outputs) > 0 && strings.Contains(strings.ToLower(types.ExprString(f.origin.Call.Fun)), "cache")
	return f.returnsNilError(ret) && errflow.Mentions(ret, func(node ast.Node) bool {
		v := f.Var(node)
		return slices.Contains(outputs, v) || fromCache && v != nil
	})
}

func (f *failure) mayStillFail() bool {
	return errflow.ErrorIndex(f.flow.Sig) >= 0 && slices.ContainsFunc(f.paths.Returns, func(ret *ast.ReturnStmt) bool { return !f.returnsNilError(ret) })
}

// goesOnTo reports whether a failure reaches a call for which the test holds.
func (f *failure) goesOnTo(test func(*ast.CallExpr) bool) bool {
	return errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		return ok && call.Pos() > f.at.End() && test(call) && f.paths.Reaches(call.Pos())
	})
}

// keepsName recognises asking whether a name stands for another: a success only
// replaces the name that was looked up, and otherwise it is used as it came.
func (f *failure) keepsName() bool {
	success := f.successSide()
	if f.origin.Call == nil || !f.fetches(f.origin.Call) || f.side.Written != nil || len(success.Nodes) != 1 {
		return false
	}
	targets, _ := errflow.Sides(success.Nodes[0])
	return len(targets) == 1 && typekind.IsBasic(f.TypeOf(targets[0]), types.IsString) && f.isArgument(targets[0])
}

// showsInputInstead recognises converting a value for display or editing, and falling back on its plain form.
func (f *failure) showsInputInstead() bool {
	call := f.origin.Call
	if call == nil || !f.IsComputation(call) || !trait.HasVerb(f.Name(call), "Marshal", "Render", "Format", "Indent", "Parse") {
		return false
	}
	if errflow.ErrorIndex(f.flow.Sig) >= 0 || len(f.paths.Returns) != 1 {
		return false
	}
	results := f.paths.Returns[0].Results
	return len(results) == 1 && typekind.IsBasic(f.TypeOf(results[0]), types.IsString) && errflow.Mentions(results[0], f.isArgument)
}

// isArgument reports whether the node is a variable that the failed call was given.
func (f *failure) isArgument(node ast.Node) bool {
	v := f.Var(node)
	return v != nil && slices.ContainsFunc(f.origin.Call.Args, func(arg ast.Expr) bool { return f.Var(arg) == v })
}
