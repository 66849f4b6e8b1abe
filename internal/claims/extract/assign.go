package extract

import (
	"go/ast"
	gotoken "go/token"
	"go/types"
	"slices"
)

func (b *builder) assign(targets, sources []ast.Expr) {
	for i, from := range b.operands(sources) {
		if i >= len(targets) {
			return
		}
		source, to := sources[min(i, len(sources)-1)], b.value(targets[i])
		if entry, ok := targets[i].(*ast.IndexExpr); ok && isMap(b.info.TypeOf(entry.X)) {
			b.fill(b.value(entry.X).place, b.value(entry.Index).place)
		}
		switch {
		case to.kind == keyKind && to.stored:
			b.storeConstants(source, to.place)
		case to.kind == keyKind && b.extends(source, to.place):
			b.fragments = append(b.fragments, to.place)
		default:
			to.place = b.overwrite(targets[i], to.place, source, sources[len(sources)-1].End())
			b.flow(from, to, crossing{})
		}
	}
}

// life is the part of a variable's scope that follows an assignment which is sure to have run.
type life struct {
	from gotoken.Pos
	place
}

// overwrite returns where an assignment that ends at end puts its value. If it stands in the block that declares
// the variable, that is a new place, so a variable that is put to a second use does not mix the two.
func (b *builder) overwrite(target ast.Expr, old place, source ast.Expr, end gotoken.Pos) place {
	name, _ := target.(*ast.Ident)
	variable, ok := b.info.Uses[name].(*types.Var)
	if !ok || old.kind != keyKind && old.kind != mapKind || variable.Kind() != types.LocalVar && variable.Kind() != types.ParamVar {
		return old
	}
	// In key = strings.ToLower(key), the old value lives on.
	_, derived := ast.Unparen(source).(*ast.CallExpr)
	if derived && b.mentions(source, variable) || variable.Parent() == nil || variable.Parent().Innermost(name.Pos()) != variable.Parent() {
		return old
	}
	fresh := place{obj: variable, expr: name, kind: old.kind}
	b.lives[variable] = append(b.lives[variable], life{end, fresh})
	return fresh
}

func (b *builder) mentions(expr ast.Expr, variable *types.Var) bool {
	for n := range ast.Preorder(expr) {
		if name, ok := n.(*ast.Ident); ok && b.info.Uses[name] == variable {
			return true
		}
	}
	return false
}

// identifier returns what a name stands for at its place in the text.
func (b *builder) identifier(name *ast.Ident) value {
	obj := b.info.ObjectOf(name)
	v := b.object(obj)
	for _, later := range b.lives[obj] {
		if later.from <= name.Pos() {
			v.place = later.place
		}
	}
	return v
}

// storeConstants lets only constants into a package-level variable: a literal there is spelled once, and so is clean.
func (b *builder) storeConstants(source ast.Expr, variable place) {
	if list, ok := ast.Unparen(source).(*ast.CompositeLit); ok {
		for _, element := range list.Elts {
			b.storeConstants(element, variable)
		}
	} else if from := b.value(source); isConstant(from.place) {
		b.connect(from.place, variable, crossing{})
	}
}

// extends reports whether expr adds something to the string in variable.
func (b *builder) extends(expr ast.Expr, variable place) bool {
	sum, ok := ast.Unparen(expr).(*ast.BinaryExpr)
	return ok && slices.ContainsFunc([]ast.Expr{sum.X, sum.Y}, func(operand ast.Expr) bool {
		return b.value(operand).place == variable || b.extends(operand, variable)
	})
}
