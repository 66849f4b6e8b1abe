package lower

import (
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

func (l *lowerer) declare(spec *ast.ValueSpec) {
	var targets []ast.Expr
	for _, name := range spec.Names {
		targets = append(targets, name)
		if len(spec.Values) == 0 && name.Name != "_" {
			l.assign(name, l.zero(l.typeOf(name)))
		}
	}
	if len(spec.Values) > 0 {
		l.assignAll(targets, spec.Values)
	}
}

func (l *lowerer) assignAll(targets, values []ast.Expr) {
	for i, target := range targets {
		// "var _ I = T{}" wires nothing.
		if name, ok := target.(*ast.Ident); ok && name.Name == "_" {
			continue
		}
		l.remember(target, values[min(i, len(values)-1)])
		l.assign(target, l.nth(values, i, l.typeOf(target)))
		if entry, ok := target.(*ast.IndexExpr); ok {
			l.assign(entry.X, l.member(entry.Index, l.typeOf(entry.X)))
		}
	}
}

// remember notes where a variable's content came from, whatever its type.
func (l *lowerer) remember(target, source ast.Expr) {
	root := l.rootOf(target)
	if root == nil {
		return
	}
	l.sources[root] = append(l.sources[root], source)
	l.forgetKey(root)
	whole := l.local(target) != nil
	_, param := l.params[root]
	if whole && !l.fn.deferred && l.fn.outer != nil && !l.declaredInLiteral(root) {
		l.volatile[root] = true
		if isTransaction(root.Type()) || handleOf(root.Type()) != 0 {
			l.fn.handedOn, l.leaking[l.fn.index] = append(l.fn.handedOn, source), true
		}
	}
	if !whole && (param || isGlobal(root)) {
		l.fn.handedOn = append(l.fn.handedOn, source)
	}
}

// declaredInLiteral reports whether the function literal being walked declares v.
func (l *lowerer) declaredInLiteral(v *types.Var) bool {
	if param, ok := l.params[v]; ok {
		return param.Func == l.fn.index
	}
	return len(l.fn.stack) > 0 && v.Pos() >= l.fn.stack[0].Pos()
}

// rootOf returns the variable of which the expression is a part, or nil.
func (l *lowerer) rootOf(expr ast.Expr) *types.Var {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		v, _ := l.info.ObjectOf(expr).(*types.Var)
		return v
	case *ast.SelectorExpr:
		if l.info.Selections[expr] == nil {
			return l.rootOf(expr.Sel)
		}
		return l.rootOf(expr.X)
	case *ast.IndexExpr:
		return l.rootOf(expr.X)
	case *ast.StarExpr:
		return l.rootOf(expr.X)
	}
	return nil
}

// local returns the local variable or parameter that the expression names, or nil.
func (l *lowerer) local(expr ast.Expr) *types.Var {
	if name, ok := ast.Unparen(expr).(*ast.Ident); ok {
		if v, ok := l.info.ObjectOf(name).(*types.Var); ok && !v.IsField() && !isGlobal(v) {
			return v
		}
	}
	return nil
}

func isGlobal(v *types.Var) bool { return v.Pkg() != nil && v.Parent() == v.Pkg().Scope() }

func (l *lowerer) assign(target ast.Expr, value ir.Ref) {
	if value == ir.None {
		return
	}
	switch target := ast.Unparen(target).(type) {
	case *ast.Ident:
		if v, ok := l.info.ObjectOf(target).(*types.Var); ok {
			l.assignVariable(v, value)
		}
	case *ast.SelectorExpr:
		if selection := l.info.Selections[target]; selection != nil {
			l.assignField(target, selection, value)
		} else {
			l.assign(target.Sel, value)
		}
	case *ast.IndexExpr:
		l.assign(target.X, l.keyed(value, l.typeOf(target.X), target.Index))
	case *ast.StarExpr:
		l.assign(target.X, value)
	}
}

func (l *lowerer) assignVariable(v *types.Var, value ir.Ref) {
	if isGlobal(v) {
		l.store(ir.Place{Kind: ir.Assigned, Symbol: symbolOf(v)}, value)
	} else if ref := l.variable(v); ref != ir.None && ref != value {
		l.out.Exprs[ref].Args = append(l.out.Exprs[ref].Args, value)
	}
}

func (l *lowerer) assignField(target *ast.SelectorExpr, selection *types.Selection, value ir.Ref) {
	path := fieldPath(selection.Recv(), selection.Index())
	if len(path) == 0 {
		return
	}
	field := path[len(path)-1]
	if v := l.local(target.X); v != nil && len(path) == 1 {
		if v == l.fn.signature.Recv() {
			l.store(ir.Place{Kind: ir.Set, Symbol: field}, value)
			return
		}
		// A field that is set on a struct made in the same function concerns that instance only.
		if made := l.out.Exprs[l.variable(v)]; made.Kind == ir.Union && len(made.Args) == 1 {
			if object := made.Args[0]; l.out.Exprs[object].Kind == ir.Object && l.out.Exprs[object].Func == l.fn.index {
				l.initialise(object, field, value)
				return
			}
		}
	}
	l.store(ir.Place{Kind: ir.Assigned, Symbol: field}, value)
}

func (l *lowerer) initialise(object ir.Ref, field ir.Symbol, value ir.Ref) {
	if value == ir.None {
		return
	}
	init := l.emit(ir.Expr{Kind: ir.Init, Symbol: field, Args: []ir.Ref{value}})
	l.out.Exprs[object].Args = append(l.out.Exprs[object].Args, init)
	l.store(ir.Place{Kind: ir.Initialised, Symbol: field}, value)
}

func (l *lowerer) switchOnType(stmt *ast.TypeSwitchStmt) {
	for v, operand := range typekind.Narrowed(l.info, stmt) {
		if l.values[v] != ir.None {
			l.assignVariable(v, l.asserted(operand))
		}
	}
}
