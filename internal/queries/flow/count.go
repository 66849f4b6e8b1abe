package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// maxHops bounds the variables through which a count is followed.
const maxHops = 6

// countUse says what the function does with the count of affected rows that a call yields.
func (f *frame) countUse(c *invocation) term.CountUse {
	results := c.signature.Results()
	if f.decl == nil || results.Len() == 0 || !carriesCount(results.At(0).Type()) {
		// GORM's generic Exec has only an error to give, but most such calls check or scan by themselves.
		if c.op == sqlapi.ExecRaw {
			return term.Dropped
		}
		return term.Read
	}
	root, call, ok := f.cursor(c.CallExpr)
	if !ok {
		return term.Read
	}
	u := countUses{f.info, root}
	if sqlapi.IsQueued(results.At(0).Type()) {
		return u.ofQueued(call)
	}
	use := u.ofValue(call, 0)
	if name := rootName(c.receiverExpr); c.builder == sqlapi.GORM && name != nil && isInstance(c.receiver) {
		// The result is the very DB that the chain's variable points to.
		use = max(use, u.ofChainVariable(f.info.ObjectOf(name), c.End()))
	}
	return use
}

// carriesCount reports whether a result is a count, or leads to one or to a returned row.
func carriesCount(t types.Type) bool {
	return typekind.IsBasic(t, types.IsInteger|types.IsBoolean) || slices.ContainsFunc([]string{"RowsAffected", "Scan", "Exec"}, func(name string) bool {
		member, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		return member != nil
	})
}

func rootName(expr ast.Expr) *ast.Ident {
	switch expr := expr.(type) {
	case *ast.Ident:
		return expr
	case *ast.CallExpr:
		if method, ok := expr.Fun.(*ast.SelectorExpr); ok {
			return rootName(method.X)
		}
	}
	return nil
}

type countUses struct {
	info *types.Info
	root inspector.Cursor
}

// ofValue follows the value, or the first result, of an expression.
func (u countUses) ofValue(at inspector.Cursor, hops int) term.CountUse {
	parent := at.Parent()
	kind, index := at.ParentEdge()
	switch node := parent.Node().(type) {
	case *ast.ExprStmt, *ast.GoStmt, *ast.DeferStmt:
		return term.Dropped
	case *ast.ReturnStmt:
		return term.Returned
	case *ast.ParenExpr:
		return u.ofValue(parent, hops)
	case *ast.CallExpr:
		if kind == edge.CallExpr_Fun || u.info.Types[node.Fun].IsType() || isMethodCall(node, sqlapi.StatementBinders...) {
			return u.ofValue(parent, hops)
		}
	case *ast.BinaryExpr:
		if u.info.Types[node.X].IsNil() || u.info.Types[node.Y].IsNil() {
			return term.Dropped
		}
	case *ast.SelectorExpr:
		return u.ofMember(parent, node.Sel.Name, hops)
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Rhs && (node.Tok == token.ASSIGN || node.Tok == token.DEFINE) {
			return u.ofVariable(node.Lhs[index], parent, hops)
		}
	case *ast.ValueSpec:
		return u.ofVariable(node.Names[index], parent, hops)
	}
	return term.Read
}

// ofQueued follows the results of the batches that the function sends after it has queued a statement.
func (u countUses) ofQueued(queue inspector.Cursor) term.CountUse {
	if _, alone := queue.Parent().Node().(*ast.ExprStmt); !alone {
		// It is given a callback.
		return term.Read
	}
	var uses []term.CountUse
	for at := range u.root.Preorder((*ast.CallExpr)(nil)) {
		if call := at.Node().(*ast.CallExpr); call.Pos() > queue.Node().Pos() && isMethodCall(call, "SendBatch") {
			uses = append(uses, u.ofValue(at, 0))
		}
	}
	if len(uses) == 0 {
		return term.Read
	}
	return slices.Max(uses)
}

func isMethodCall(call *ast.CallExpr, names ...string) bool {
	method, ok := call.Fun.(*ast.SelectorExpr)
	return ok && slices.Contains(names, method.Sel.Name)
}

func (u countUses) ofMember(selector inspector.Cursor, name string, hops int) term.CountUse {
	switch name {
	case "Error", "Err", "Close", "LastInsertId", "GetErrors":
		return term.Dropped
	case "RowsAffected", "Exec", "ExecContext", "MustExec", "MustExecContext":
		return u.ofValue(selector, hops)
	}
	return term.Read
}

// ofVariable follows a variable from an assignment until one that certainly replaces it.
func (u countUses) ofVariable(target ast.Expr, assignment inspector.Cursor, hops int) term.CountUse {
	name, ok := target.(*ast.Ident)
	if ok && name.Name == "_" {
		return term.Dropped
	}
	if !ok || hops == maxHops {
		return term.Read
	}
	variable, ok := u.info.ObjectOf(name).(*types.Var)
	if !ok || isGlobal(variable) {
		return term.Read
	}
	use := term.Dropped
	if variable.Kind() == types.ResultVar {
		use = term.Returned
	}
	from, until := assignment.Node().End(), token.Pos(0)
	for at := range u.root.Preorder((*ast.Ident)(nil)) {
		id := at.Node().(*ast.Ident)
		kind, _ := at.ParentEdge()
		switch {
		case u.info.Uses[id] != variable || until.IsValid() && id.Pos() > until:
		case kind != edge.AssignStmt_Lhs && (id.Pos() > from || runsLater(at, assignment)):
			use = max(use, u.ofValue(at, hops+1))
		case kind == edge.AssignStmt_Lhs && id.Pos() > from && at.Parent().Parent().Contains(assignment):
			until = at.Parent().Node().End()
		}
	}
	return use
}

// runsLater reports whether a use that is written before an assignment may come after it: in a closure, or in a loop's condition.
func runsLater(use, assignment inspector.Cursor) bool {
	for outer := range use.Enclosing((*ast.FuncLit)(nil), (*ast.ForStmt)(nil)) {
		if loop, ok := outer.Node().(*ast.ForStmt); ok {
			return outer.Contains(assignment) && use.Node().Pos() < loop.Body.Pos()
		}
		return !outer.Contains(assignment)
	}
	return false
}

func (u countUses) ofChainVariable(variable types.Object, from token.Pos) term.CountUse {
	for at := range u.root.Preorder((*ast.SelectorExpr)(nil)) {
		selector := at.Node().(*ast.SelectorExpr)
		if id, ok := selector.X.(*ast.Ident); ok && id.Pos() > from && u.info.Uses[id] == variable && selector.Sel.Name == "RowsAffected" {
			return u.ofValue(at, 0)
		}
	}
	return term.Dropped
}
