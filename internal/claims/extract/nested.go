package extract

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"
)

// nesting knows which values lie inside a claim's value. Their keys name no claims, even if their type is a claims type.
// It is worked out ahead of the walk, since a map may be filled before it is put into a claim.
type nesting struct {
	variables map[types.Object]bool
	literals  map[*ast.CompositeLit]bool
	// initial holds the literal that a local variable starts as.
	initial map[types.Object]*ast.CompositeLit
}

func newNesting() nesting {
	return nesting{map[types.Object]bool{}, map[*ast.CompositeLit]bool{}, map[types.Object]*ast.CompositeLit{}}
}

// findNested notes the file's literals and variables that are taken out of a claim, or put into one.
func (b *builder) findNested(file *ast.File) {
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for i := range min(len(n.Lhs), len(n.Rhs)) {
				b.nestAssigned(n.Lhs[i], n.Rhs[i])
			}
		case *ast.ValueSpec:
			for i := range min(len(n.Names), len(n.Values)) {
				b.nestAssigned(n.Names[i], n.Values[i])
			}
		case *ast.RangeStmt:
			if name, ok := n.Value.(*ast.Ident); ok && b.holdsNested(n.X) {
				b.nestVariable(b.info.Defs[name])
			}
		case *ast.TypeSwitchStmt:
			if assign, ok := n.Assign.(*ast.AssignStmt); ok && b.isNested(assign.Rhs[0]) {
				for _, clause := range n.Body.List {
					b.nestVariable(b.info.Implicits[clause])
				}
			}
		case *ast.CompositeLit:
			if b.holdsNested(n) {
				b.nest(n.Elts...)
			}
		case *ast.CallExpr:
			if b.accessesClaim(n) {
				b.nest(n.Args...)
			}
		}
	}
}

func (b *builder) nestAssigned(target, source ast.Expr) {
	switch target := target.(type) {
	case *ast.IndexExpr:
		if b.holdsNested(target.X) {
			b.nest(source)
		}
	case *ast.Ident:
		declared := b.info.Defs[target]
		if lit, ok := ast.Unparen(source).(*ast.CompositeLit); ok && declared != nil {
			b.nested.initial[declared] = lit
		} else if b.isNested(source) {
			b.nestVariable(declared)
		}
	}
}

// nest notes that values are put into a claim. A variable that did not start as a literal may be a token's claims as well.
func (b *builder) nest(values ...ast.Expr) {
	for _, expr := range values {
		switch expr := ast.Unparen(expr).(type) {
		case *ast.KeyValueExpr:
			b.nest(expr.Value)
		case *ast.UnaryExpr:
			b.nest(expr.X)
		case *ast.CompositeLit:
			b.nested.literals[expr] = true
		case *ast.Ident:
			if variable := b.info.Uses[expr]; b.nested.initial[variable] != nil {
				b.nestVariable(variable)
				b.nest(b.nested.initial[variable])
			}
		}
	}
}

func (b *builder) nestVariable(variable types.Object) {
	if variable != nil {
		b.nested.variables[variable] = true
	}
}

// isNested reports whether expr is a claim's value, or a part of one.
func (b *builder) isNested(expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return b.nested.variables[b.info.ObjectOf(expr)]
	case *ast.CompositeLit:
		return b.nested.literals[expr]
	case *ast.TypeAssertExpr:
		return b.isNested(expr.X)
	case *ast.IndexExpr:
		return b.holdsNested(expr.X)
	case *ast.CallExpr:
		if len(expr.Args) == 1 && b.info.Types[expr.Fun].IsType() {
			return b.isNested(expr.Args[0])
		}
		// A builder's Claim names a claim too, but returns the builder.
		return b.accessesClaim(expr) && b.kindOf(firstResult(b.info.TypeOf(expr))) == anyKind
	}
	return false
}

// holdsNested reports whether the elements of expr are claims' values, or parts of them.
func (b *builder) holdsNested(expr ast.Expr) bool {
	typ := pointee(b.info.TypeOf(expr))
	return isMap(typ) && b.isClaimsType(typ) || b.isNested(expr)
}

// accessesClaim reports whether call is to a library's getter or setter.
func (b *builder) accessesClaim(call *ast.CallExpr) bool {
	fn, _ := typeutil.Callee(b.info, call).(*types.Func)
	return len(b.libraryRow(fn).Names) > 0
}
