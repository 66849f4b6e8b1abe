package baseline

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/rules"
)

// subjectOf picks the code that makes a finding the one it is, from the nodes around its start, innermost first.
// Too little, and another violation could take its place; too much, and a harmless edit would revive it.
func subjectOf(rule rules.ID, path []ast.Node) ast.Node {
	switch rule {
	case rules.Literal, rules.UnknownClaim, rules.Missing, rules.Model:
		return path[0]
	case rules.Swallowed, rules.Erased:
		if call := failedCall(path); call != nil {
			return call
		}
	default:
	}
	return wholeExpression(path, rule.AboutQuery())
}

// wholeExpression climbs to the largest expression that is not a list of unrelated things.
func wholeExpression(path []ast.Node, isQuery bool) ast.Node {
	if _, ok := path[0].(ast.Expr); !ok {
		return path[0]
	}
	for i, node := range path[:len(path)-1] {
		switch parent := path[i+1].(type) {
		case *ast.AssignStmt:
			if node.Pos() < parent.TokPos {
				return parent.Rhs[min(slices.Index(parent.Lhs, node.(ast.Expr)), len(parent.Rhs)-1)]
			}
			return node
		case *ast.CompositeLit, *ast.KeyValueExpr, *ast.FuncLit:
			return node
		case *ast.CallExpr:
			// SQL text stands for itself, whatever runs it.
			if isQuery && node != ast.Node(parent.Fun) && holdsSQL(node) {
				return node
			}
		case ast.Expr:
		default:
			return node
		}
	}
	return path[0]
}

// holdsSQL reports whether a node has a string of several words, rather than a bare name.
func holdsSQL(node ast.Node) bool {
	for n := range ast.Preorder(node) {
		if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING && len(strings.Fields(literal.Value)) > 2 {
			return true
		}
	}
	return false
}

// failedCall finds the call whose error a finding tests, since "err != nil" alone identifies nothing.
func failedCall(path []ast.Node) ast.Node {
	tested := path[0]
	for _, node := range path {
		if comparison, ok := node.(*ast.BinaryExpr); ok && (comparison.Op == token.NEQ || comparison.Op == token.EQL) {
			if tested = comparison.X; isIdent(tested, "nil") {
				tested = comparison.Y
			}
			break
		} else if _, ok := node.(ast.Expr); !ok {
			return nil
		}
	}
	variable, ok := tested.(*ast.Ident)
	if !ok {
		return tested
	}
	var last ast.Node
	for n := range ast.Preorder(path[len(path)-2]) {
		assign, ok := n.(*ast.AssignStmt)
		if ok && assign.End() <= variable.Pos() && isIdent(assign.Lhs[len(assign.Lhs)-1], variable.Name) {
			last = assign.Rhs[len(assign.Rhs)-1]
		}
	}
	return last
}

func isIdent(node ast.Node, name string) bool {
	id, ok := node.(*ast.Ident)
	return ok && id.Name == name
}
