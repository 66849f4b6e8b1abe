package extract

import (
	"go/ast"
	gotoken "go/token"
	"go/types"
)

// isNextIndex reports whether index is like the second in pairs[i] and pairs[i+1].
func isNextIndex(index ast.Expr) bool {
	sum, ok := index.(*ast.BinaryExpr)
	return ok && sum.Op == gotoken.ADD
}

// descends reports whether a loop follows a path: it asserts that something is a map, and looks each step up in a map that it sets.
// Only the first step of a path names a claim, and the others lead into its value.
func (b *builder) descends(loop *ast.RangeStmt) bool {
	step, _ := loop.Value.(*ast.Ident)
	if step == nil {
		return false
	}
	var holder types.Object
	assigned, asserts := map[types.Object]bool{}, false
	for n := range ast.Preorder(loop.Body) {
		switch n := n.(type) {
		case *ast.IndexExpr:
			if b.referent(n.Index) == b.info.ObjectOf(step) {
				holder = b.referent(n.X)
			}
		case *ast.TypeAssertExpr:
			asserts = asserts || n.Type != nil && isMap(b.info.TypeOf(n.Type))
		case *ast.AssignStmt:
			for _, target := range n.Lhs {
				if name, ok := target.(*ast.Ident); ok {
					assigned[b.info.ObjectOf(name)] = true
				}
			}
		}
	}
	return asserts && holder != nil && assigned[holder]
}

// handFirst gives the first of a call's variadic strings to the port that a path is followed from.
func (b *builder) handFirst(in invocation, via crossing) {
	last := in.fn.signature().Params().Len() - 1
	if !in.fn.signature().Variadic() || last >= len(in.exprs) {
		return
	}
	_, single := core(in.arguments[last].typ).(*types.Basic)
	if first := b.parameter(in.fn, last); first.kind == keyKind && single {
		first.port += firstPort
		b.hand(in.arguments[last], first, via)
	}
}
