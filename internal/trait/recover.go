package trait

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
)

// Recovery is what a function does with an arbitrary panic that it recovers.
type Recovery struct {
	// Keeps is true if the value is used, or the stack recorded.
	Keeps bool `json:",omitempty"`
	// Raises is true if the function panics again or exits.
	Raises bool `json:",omitempty"`
	// RaisesIf lists the boolean parameters that make it do so.
	RaisesIf []int `json:",omitempty"`
	// Sends is true if it hands the panic to a channel, a pipe or a callback.
	Sends bool `json:",omitempty"`
	// Stores lists the pointer parameters through which it stores an error.
	Stores []int `json:",omitempty"`
}

// Catch is what one defer statement does with a panic.
type Catch struct {
	// At is the call of recover in a deferred literal, or else the deferred call.
	At *ast.CallExpr
	// Keeps, Raises and Sends are as in [Recovery].
	Keeps, Raises, Sends bool
	// Targets are the variables in which an error is stored.
	Targets []*types.Var
}

// Catch returns what the deferred call does with a panic, or nil if it recovers none.
func (o *Oracle) Catch(call *ast.CallExpr) *Catch {
	catch := &Catch{At: call}
	recovery, args := o.OfCall(call).Recovers, call.Args
	if maker, ok := o.Resolve(call.Fun).(*ast.CallExpr); ok {
		recovery, args = o.OfCall(maker).MakesRecoverer, maker.Args
	}
	if recovery == nil {
		return nil
	}
	if lit, ok := o.Resolve(call.Fun).(*ast.FuncLit); ok {
		r := o.read(o.Signature(call), lit.Body).rescue(lit.Body)
		catch.Targets = r.targets
		if lit == ast.Unparen(call.Fun) {
			catch.At = r.call
		}
	}
	catch.Keeps, catch.Raises, catch.Sends = recovery.Keeps, recovery.Raises, recovery.Sends
	for i, arg := range args {
		if slices.Contains(recovery.Stores, i) {
			catch.Targets = append(catch.Targets, o.Root(o.Resolve(arg)))
		}
		if value := o.Types[arg].Value; slices.Contains(recovery.RaisesIf, i) {
			catch.Raises = catch.Raises || value == nil || value.Kind() != constant.Bool || constant.BoolVal(value)
		}
	}
	return catch
}

func (b *body) recovery() *Recovery {
	if !slices.ContainsFunc(b.calls, func(call *ast.CallExpr) bool { return b.IsBuiltin(call, "recover") }) {
		return nil
	}
	return b.rescue(b.block).summary()
}

func (b *body) madeRecovery() *Recovery {
	for _, ret := range b.returns {
		if len(ret.Results) == 1 {
			if lit, ok := ret.Results[0].(*ast.FuncLit); ok {
				return b.rescue(lit.Body).summary()
			}
		}
	}
	return nil
}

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
	return node == ast.Node(r.call) || r.value != nil && r.Var(node) == r.value
}

func (r *rescue) keeps(root ast.Node) bool {
	kept := false
	ast.Inspect(root, func(node ast.Node) bool {
		if stmt, ok := node.(*ast.ExprStmt); ok && r.isValue(stmt.X) || r.isValue(r.NilOperand(node)) {
			return false
		}
		if targets, values := errflow.Sides(node); len(targets) == 1 && (errflow.IsBlank(targets[0]) || r.isValue(targets[0])) &&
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

func (r *rescue) leavesOnPanic(stmt ast.Stmt) bool {
	test, ok := stmt.(*ast.IfStmt)
	return ok && r.isPanicTest(test.Cond) && slices.ContainsFunc(test.Body.List, func(stmt ast.Stmt) bool {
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
			return errflow.Mentions(cond, func(node ast.Node) bool {
				part, ok := node.(*ast.BinaryExpr)
				return ok && part.Op == token.EQL && r.isValue(part.X)
			}) || r.Var(cond.X) != nil && r.isAssertion(cond.X)
		}
		return cond.Op == token.EQL && (r.isValue(cond.X) || r.isValue(cond.Y))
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
		if call, ok := value.(*ast.CallExpr); ok && r.Cause(call) == Cleanup {
			continue // A rollback that works yields nil.
		}
		if v := r.Root(target); v != nil && !r.IsNil(value) && r.holdsError(r.TypeOf(target), value) {
			r.targets = append(r.targets, v)
		}
	}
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
	callback := r.Var(call.Fun)
	r.Sends = r.Sends || given && (callback != nil && callback.Kind() == types.ParamVar || r.Name(call) == "CloseWithError")
	for _, arg := range call.Args {
		if pointer, ok := r.TypeOf(arg).(*types.Pointer); ok && errflow.IsError(pointer.Elem()) && r.Name(call) != "As" {
			r.targets = append(r.targets, r.Root(arg))
		}
	}
}

func (r *rescue) carriesPanic(e ast.Expr) bool {
	return errflow.Mentions(e, func(node ast.Node) bool { return r.isValue(node) || r.isErrorValue(node) })
}
