package noblanketcatch

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
)

// ending is what a statement tells the outside about a failure.
type ending uint8

const (
	// succeeds tells nothing.
	succeeds ending = iota
	// admits is acceptable or cannot be judged: false, an exit, a flag or an error that may be there.
	admits
	// replaces tells of a failure in fixed terms.
	replaces
)

func (f *failure) endingOf(ret *ast.ReturnStmt) ending {
	if f.AnswersFailure(ret) || f.isOwnReturn(ret) && errflow.Mentions(ret, f.recordsFailure) {
		return replaces
	}
	if errflow.ErrorIndex(f.flow.Sig) < 0 {
		return f.endingWithoutError(ret)
	}
	if f.returnsNilError(ret) {
		if f.tellsOfFailure(ret) {
			return replaces
		}
		return succeeds
	}
	returned := f.returnedError(ret)
	if returned == nil {
		return f.otherError(ret)
	}
	if made := f.Resolve(returned); f.IsFixedError(made) {
		returned = made
	}
	call, isCall := ast.Unparen(returned).(*ast.CallExpr)
	switch {
	case f.IsFixedError(returned) && !f.wrapsLiveError(returned, ret):
		return replaces
	case isCall && f.carriesOn(call):
		return succeeds
	}
	return f.otherError(ret)
}

// isOwnReturn reports whether the return is written in the branch for the failure.
func (f *failure) isOwnReturn(ret *ast.ReturnStmt) bool {
	return f.side.Written != nil && slices.Contains(f.side.Returns, ret)
}

// carriesOn reports whether a returned call is further work, which yields nil when it goes well:
// "return tx.Rollback()" and "return next(c)" both pass a failure off as a success.
func (f *failure) carriesOn(call *ast.CallExpr) bool {
	cause := f.Cause(call)
	if f.AnswersSuccess(call) {
		return true
	}
	if f.side.Written == nil {
		return cause != trait.Made && !f.IsContextError(call)
	}
	return cause == trait.Cleanup || cause == trait.IO || f.CallsNext(call)
}

func (f *function) isExit(node ast.Node) bool {
	stmt, ok := node.(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := stmt.X.(*ast.CallExpr)
	return ok && f.Exits(call)
}

// otherError judges a return of an error that may or may not be there. Outside the failure's own side, it is about other work.
func (f *failure) otherError(ret *ast.ReturnStmt) ending {
	if slices.Contains(f.side.Returns, ret) {
		return admits
	}
	return succeeds
}

func (f *failure) endingWithoutError(ret *ast.ReturnStmt) ending {
	for i := range f.flow.Sig.Results().Len() {
		if !isBool(f.flow.Sig.Results().At(i).Type()) {
			continue
		}
		if i >= len(ret.Results) {
			return f.otherError(ret)
		}
		if value := f.Types[ret.Results[i]].Value; value == nil {
			return f.otherError(ret)
		} else if value.Kind() == constant.Bool && !constant.BoolVal(value) {
			return admits
		}
	}
	if f.tellsOfFailure(ret) {
		return replaces
	}
	if f.flow.Decl != nil && len(ret.Results) == 1 && f.isExitCode(ret.Results[0]) {
		return admits
	}
	return succeeds
}

// isExitCode recognises the "return 1" of the function that main hands to os.Exit.
func (f *failure) isExitCode(e ast.Expr) bool {
	return f.isSomething(e) && slices.ContainsFunc(f.referencesTo(f.Defs[f.flow.Decl.Name]), func(reference inspector.Cursor) bool {
		outer, ok := reference.Parent().Parent().Node().(*ast.CallExpr)
		return ok && f.Exits(outer)
	})
}

// returnedError returns the expression for the error result, or nil for a bare return.
func (f *function) returnedError(ret *ast.ReturnStmt) ast.Expr {
	if len(ret.Results) == 0 {
		return nil
	}
	return ret.Results[min(errflow.ErrorIndex(f.flow.Sig), len(ret.Results)-1)]
}

func (f *function) returnsNilError(ret *ast.ReturnStmt) bool {
	index := errflow.ErrorIndex(f.flow.Sig)
	if index < 0 {
		return false
	}
	returned := f.returnedError(ret)
	if returned == nil {
		return f.flow.IsNilAt(f.flow.Sig.Results().At(index), ret)
	}
	returned = f.PassedThrough(returned)
	return f.IsNil(returned) || f.flow.IsNilAt(f.Var(returned), ret)
}

// wrapsLiveError reports whether e carries some other error that is really there.
func (f *function) wrapsLiveError(e ast.Expr, ret *ast.ReturnStmt) bool {
	return errflow.Mentions(e, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && errflow.ErrorIndex(f.Signature(call)) >= 0 {
			return f.Cause(call) != trait.Made
		}
		v := f.Var(node)
		return v != nil && !v.IsField() && v.Kind() != types.PackageVar && errflow.IsError(v.Type()) && !f.flow.IsNilAt(v, ret)
	})
}

func (f *function) holdsFixedError(e ast.Expr) bool {
	return errflow.Mentions(e, func(node ast.Node) bool {
		part, ok := node.(ast.Expr)
		return ok && f.IsFixedError(part)
	})
}

// effectOf judges a statement, other than a return, that runs only on failure.
func (f *failure) effectOf(node ast.Node) ending {
	if f.AnswersFailure(node) || errflow.Mentions(node, f.recordsFailure) {
		return replaces
	}
	switch node := node.(type) {
	case *ast.SendStmt:
		if f.holdsFixedError(node.Value) {
			return replaces
		}
		return admits
	case *ast.IncDecStmt:
		return f.flagged(node.X)
	case *ast.AssignStmt:
		if slices.ContainsFunc(node.Rhs, f.holdsFixedError) || f.isStatusUpdate(node) {
			return replaces
		}
		if len(node.Lhs) == 1 && node.Tok != token.DEFINE && isBool(f.TypeOf(node.Lhs[0])) {
			return f.flagged(node.Lhs[0])
		}
		if f.IsBuiltin(node.Rhs[0], "append") && !f.isFilledOnSuccess(node.Lhs[0]) {
			return f.flagged(node.Lhs[0])
		}
	}
	return succeeds
}

// isFilledOnSuccess tells a list of results, to which a failure adds a default, from a list of failures.
func (f *failure) isFilledOnSuccess(list ast.Expr) bool {
	success := f.flow.Succeeding(f.origin)
	return slices.ContainsFunc(f.Values(f.Var(list)), func(value ast.Expr) bool {
		return f.IsBuiltin(value, "append") && success.Reaches(value.Pos())
	})
}

// flagged accepts a flag, a count or a list of failures that the function goes on to test.
func (f *failure) flagged(target ast.Expr) ending {
	flag := f.Var(target)
	if flag == nil || slices.Contains(f.origin.Siblings, flag) {
		return succeeds
	}
	if errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		isFlag := func(n ast.Node) bool { return f.Var(n) == flag }
		switch node := node.(type) {
		case *ast.IfStmt:
			return errflow.Mentions(node.Cond, isFlag)
		case *ast.ReturnStmt:
			return errflow.ErrorIndex(f.flow.Sig) < 0 && (errflow.Mentions(node, isFlag) || len(node.Results) == 0 && f.flow.IsResult(flag))
		}
		return false
	}) {
		return admits
	}
	return succeeds
}

// isSomething reports whether e is other than a zero value.
func (f *function) isSomething(e ast.Expr) bool {
	if lit, ok := e.(*ast.CompositeLit); ok {
		return len(lit.Elts) > 0
	}
	if value := f.Types[e].Value; value != nil {
		return !slices.Contains([]string{"0", `""`, "false"}, value.ExactString())
	}
	return !f.IsNil(e)
}

func isBool(t types.Type) bool {
	return t != nil && types.Identical(t.Underlying(), types.Typ[types.Bool])
}
