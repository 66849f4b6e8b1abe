package trait

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
)

// rescue reads the code around a call of recover.
type rescue struct {
	*body
	Recovery
	call    *ast.CallExpr
	value   *types.Var
	targets []*types.Var
}

func (b *body) rescue(block *ast.BlockStmt) *rescue {
	r := &rescue{body: b}
	ast.Inspect(block, func(node ast.Node) bool {
		if targets, values := errflow.Sides(node); len(targets) == 1 && len(values) == 1 && b.IsBuiltin(values[0], "recover") {
			r.value = b.Var(targets[0])
		}
		if r.call == nil && b.IsBuiltin(node, "recover") {
			r.call = node.(*ast.CallExpr)
		}
		// Recover does nothing in a function that is not itself deferred.
		_, nested := node.(*ast.FuncLit)
		return !nested
	})
	if r.call != nil {
		r.Keeps = r.keeps(block)
		r.follow(block, -1)
	}
	return r
}

func (r *rescue) summary() *Recovery {
	if r.call == nil {
		return nil
	}
	for _, target := range r.targets {
		if i := r.paramIndex(target); i >= 0 && isPointer(target.Type()) {
			r.Stores = append(r.Stores, i)
		}
	}
	return &r.Recovery
}

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok
}

func (r *rescue) isValue(node ast.Node) bool {
	return r.call != nil && node == ast.Node(r.call) || r.value != nil && r.Var(node) == r.value
}

// compares reports whether node compares the panic's value, with the given operator.
func (r *rescue) compares(node ast.Node, op token.Token) bool {
	compare, ok := node.(*ast.BinaryExpr)
	return ok && compare.Op == op && (r.isValue(compare.X) || r.isValue(compare.Y))
}

// isReadOutside reports whether the value is put in a variable of the code around, which may report it later.
func (r *rescue) isReadOutside() bool {
	return r.value != nil && r.value.Kind() == types.LocalVar && r.value.Pos() < r.block.Pos()
}

func (r *rescue) keeps(root ast.Node) bool {
	kept := false
	ast.Inspect(root, func(node ast.Node) bool {
		if stmt, ok := node.(*ast.ExprStmt); ok && r.isValue(stmt.X) || r.compares(node, token.EQL) || r.compares(node, token.NEQ) {
			return false
		}
		// What is done with one special value, such as http.ErrAbortHandler, keeps no other.
		if stmt, ok := node.(*ast.IfStmt); ok && r.compares(stmt.Cond, token.EQL) {
			kept = kept || stmt.Else != nil && r.keeps(stmt.Else)
			return false
		}
		if targets, values := errflow.Sides(node); len(targets) == 1 && (errflow.IsBlank(targets[0]) || r.isValue(targets[0]) && !r.isReadOutside()) &&
			(len(values) == 0 || r.isValue(values[0])) {
			return false
		}
		call, isCall := node.(*ast.CallExpr)
		kept = kept || r.isValue(node) || isCall && (r.isStackDump(call) || r.OfCall(call).DumpsStack)
		return !kept
	})
	return kept
}

// follow records what happens to a panic that matches none of the code's special cases.
// Guard is the boolean parameter on which the code depends, or -1.
func (r *rescue) follow(root ast.Node, guard int) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BlockStmt:
			for _, stmt := range node.List {
				if r.follow(stmt, guard); r.leavesOnPanic(stmt) {
					break
				}
			}
			return false
		case *ast.IfStmt:
			r.followIf(node, guard)
			return false
		case *ast.TypeSwitchStmt:
			if errflow.Mentions(node.Assign, r.isValue) {
				r.followDefault(node.Body, guard)
				return false
			}
		case *ast.SendStmt:
			r.Sends = r.Sends || r.carriesPanic(node.Value)
		case *ast.AssignStmt:
			r.followAssignment(node)
		case *ast.CallExpr:
			r.followCall(node, guard)
		}
		return true
	})
}

func (r *rescue) followIf(stmt *ast.IfStmt, guard int) {
	if stmt.Init != nil {
		r.follow(stmt.Init, guard)
	}
	if i := r.paramIndex(r.Var(stmt.Cond)); i >= 0 {
		r.follow(stmt.Body, i)
	} else if !r.isSpecialCase(stmt.Cond) {
		r.follow(stmt.Body, guard)
	}
	if stmt.Else != nil && !r.isPanicTest(stmt.Cond) {
		r.follow(stmt.Else, guard)
	}
}

// isPanicTest reports whether cond is "value != nil", whose other side runs only without a panic.
func (r *rescue) isPanicTest(cond ast.Expr) bool {
	compare, ok := cond.(*ast.BinaryExpr)
	return ok && compare.Op == token.NEQ && r.isValue(r.NilOperand(compare))
}

// leavesOnPanic reports whether the statement returns for any panic, or for all but a special one.
func (r *rescue) leavesOnPanic(stmt ast.Stmt) bool {
	test, ok := stmt.(*ast.IfStmt)
	if !ok {
		return false
	}
	not, isNot := test.Cond.(*ast.UnaryExpr)
	return (r.isPanicTest(test.Cond) || isNot && r.isSpecialCase(not.X)) && slices.ContainsFunc(test.Body.List, func(stmt ast.Stmt) bool {
		_, returns := stmt.(*ast.ReturnStmt)
		return returns
	})
}

// isSpecialCase reports whether cond holds only for one value or type of panic, or for none.
func (r *rescue) isSpecialCase(cond ast.Expr) bool {
	switch cond := r.Resolve(cond).(type) {
	case *ast.TypeAssertExpr:
		return r.isValue(cond.X)
	case *ast.BinaryExpr:
		if cond.Op == token.LAND {
			return errflow.Mentions(cond, func(node ast.Node) bool { return r.compares(node, token.EQL) }) ||
				r.Var(cond.X) != nil && r.isAssertion(cond.X)
		}
		return r.compares(cond, token.EQL)
	}
	return false
}

func (r *rescue) isAssertion(e ast.Expr) bool {
	assertion, ok := r.Resolve(e).(*ast.TypeAssertExpr)
	return ok && r.isValue(assertion.X)
}

func (r *rescue) followDefault(clauses *ast.BlockStmt, guard int) {
	for _, clause := range clauses.List {
		if clause, ok := clause.(*ast.CaseClause); ok && clause.List == nil {
			r.follow(clause, guard)
		}
	}
}

func (r *rescue) followAssignment(stmt *ast.AssignStmt) {
	for i, target := range stmt.Lhs {
		value := stmt.Rhs[min(i, len(stmt.Rhs)-1)]
		if v := r.Root(target); v != nil && !r.IsNil(value) && r.holdsError(r.TypeOf(target), value) && !r.isOtherError(r.Resolve(value), v) {
			r.targets = append(r.targets, v)
		}
	}
}

// isOtherError reports whether e says nothing of the panic, and is nil when the rest went well: the outcome
// of a rollback or a commit, what the target already held, or a wrapping of these.
func (r *rescue) isOtherError(e ast.Expr, target *types.Var) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok || errflow.Mentions(e, r.isValue) {
		return r.Root(e) == target
	}
	if cause := r.Cause(call); cause == Cleanup || cause == IO {
		return true
	}
	parts := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return r.Types[arg].Value != nil })
	return len(parts) > 0 && !slices.ContainsFunc(parts, func(part ast.Expr) bool { return !r.isOtherError(part, target) })
}

// holdsError reports whether a variable of type t has an error once it is given the value. A mere message is none.
func (r *rescue) holdsError(t types.Type, value ast.Expr) bool {
	return errflow.IsError(t) || errflow.Mentions(value, r.isErrorValue) || t != nil && types.IsInterface(t) && r.isValue(value)
}

func (r *rescue) followCall(call *ast.CallExpr, guard int) {
	given := slices.ContainsFunc(call.Args, r.carriesPanic)
	if r.Exits(call) || given && r.OfCall(call).Raises {
		if guard >= 0 {
			r.RaisesIf = append(r.RaisesIf, guard)
		} else {
			r.Raises = true
		}
	}
	switch callback := r.Var(call.Fun); {
	case !given:
	case r.paramIndex(callback) >= 0:
		r.Calls = append(r.Calls, r.paramIndex(callback))
	case callback != nil && callback.Kind() == types.ParamVar, r.Name(call) == "CloseWithError":
		r.Sends = true
	case callback != nil && r.isOuterLiteral(call.Fun):
		var catch Catch
		r.handTo(call.Fun, &catch)
		r.Raises, r.Sends, r.targets = r.Raises || catch.Raises, r.Sends || catch.Sends, append(r.targets, catch.Targets...)
	}
	for _, arg := range call.Args {
		if pointer, ok := r.TypeOf(arg).(*types.Pointer); ok && errflow.IsError(pointer.Elem()) && r.Name(call) != "As" {
			r.targets = append(r.targets, r.Root(arg))
		}
	}
}

// isOuterLiteral recognises a closure that was written before this code. Following no other keeps recursion finite.
func (r *rescue) isOuterLiteral(e ast.Expr) bool {
	lit, ok := r.Resolve(e).(*ast.FuncLit)
	return ok && lit.End() < r.block.Pos()
}

func (r *rescue) carriesPanic(e ast.Expr) bool {
	return errflow.Mentions(e, func(node ast.Node) bool { return r.isValue(node) || r.isErrorValue(node) })
}
