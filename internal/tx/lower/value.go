package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// valueAs returns the value of an expression that is assigned to the type want.
func (l *lowerer) valueAs(expr ast.Expr, want types.Type) ir.Ref {
	if !l.carries(want) {
		return ir.None
	}
	return l.convert(l.value(expr), l.typeOf(expr), want)
}

// nth is valueAs for the i-th of a list of values, which may be the results of one call.
func (l *lowerer) nth(exprs []ast.Expr, i int, want types.Type) ir.Ref {
	tuple, ok := l.typeOf(exprs[0]).(*types.Tuple)
	switch {
	case !ok && i < len(exprs):
		return l.valueAs(exprs[i], want)
	case !ok || i >= tuple.Len() || !l.carries(want):
		return ir.None
	}
	if call, ok := ast.Unparen(exprs[0]).(*ast.CallExpr); ok {
		return l.convert(l.result(call, i, tuple.At(i).Type()), tuple.At(i).Type(), want)
	}
	return l.convert(l.value(exprs[0]), tuple.At(i).Type(), want)
}

func (l *lowerer) value(expr ast.Expr) ir.Ref {
	t := l.typeOf(expr)
	if commaOK, ok := t.(*types.Tuple); ok && commaOK.Len() > 0 {
		t = commaOK.At(0).Type()
	}
	if !l.carries(t) {
		return ir.None
	}
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return l.named(l.info.ObjectOf(expr))
	case *ast.SelectorExpr:
		return l.selected(expr)
	case *ast.CallExpr:
		return l.result(expr, 0, t)
	case *ast.CompositeLit:
		if _, done := l.literals[expr]; !done {
			l.literals[expr] = l.composite(expr, t)
		}
		return l.literals[expr]
	case *ast.FuncLit:
		return l.literals[expr]
	case *ast.TypeAssertExpr:
		return l.assertion(expr)
	case *ast.UnaryExpr:
		if expr.Op == token.AND {
			return l.value(expr.X)
		}
	case *ast.StarExpr:
		return l.value(expr.X)
	case *ast.SliceExpr:
		return l.value(expr.X)
	case *ast.IndexExpr:
		return l.element(expr)
	case *ast.IndexListExpr:
		return l.value(expr.X)
	}
	return ir.None
}

func (l *lowerer) asserted(operand ast.Expr) ir.Ref {
	if l.carries(l.typeOf(operand)) {
		return l.value(operand)
	}
	return ir.Opaque
}

func (l *lowerer) named(obj types.Object) ir.Ref {
	switch obj := obj.(type) {
	case *types.Func:
		return l.funcValue(obj, ir.None)
	case *types.Var:
		if !isGlobal(obj) {
			return l.variable(obj)
		}
		return l.load(ir.Place{Kind: ir.Assigned, Symbol: symbolOf(obj)})
	}
	return ir.None
}

// variable returns the one expression for a local variable. Every assignment adds to it.
func (l *lowerer) variable(v *types.Var) ir.Ref {
	ref, ok := l.values[v]
	if ok || !l.carries(v.Type()) {
		return ref
	}
	ref = l.emit(ir.Expr{Kind: ir.Union})
	if param, ok := l.params[v]; ok {
		l.out.Exprs[ref] = ir.Expr{Kind: ir.Param, Func: param.Func, Index: param.Index, Result: int(paramKind(v.Type()))}
	}
	l.values[v] = ref
	return ref
}

func (l *lowerer) zero(t types.Type) ir.Ref {
	if _, ok := t.Underlying().(*types.Struct); ok && l.carries(t) {
		return l.zeroFields(l.object(t), t)
	}
	return ir.None
}

// zeroFields makes the structs that an object holds by value and was not given, as they may have setters.
func (l *lowerer) zeroFields(object ir.Ref, t types.Type) ir.Ref {
	for field := range typekind.Struct(t).Fields() {
		named, ok := types.Unalias(field.Type()).(*types.Named)
		if !ok || named.NumMethods() == 0 || !field.Exported() && field.Pkg() != l.pass.Pkg {
			continue
		}
		name := fieldSymbol(t, field)
		if !slices.ContainsFunc(l.out.Exprs[object].Args, func(init ir.Ref) bool { return l.out.Exprs[init].Symbol == name }) {
			l.initialise(object, name, l.zero(field.Type()))
		}
	}
	return object
}

func (l *lowerer) object(t types.Type) ir.Ref {
	made := ir.Expr{Kind: ir.Object}
	if name := symbol.TypeName(t); name != nil {
		made.Symbol = symbolOf(name)
	}
	return l.emit(made)
}

func (l *lowerer) funcValue(fn *types.Func, receiver ir.Ref) ir.Ref {
	role := l.roleOf(fn)
	kind := ir.FuncValue
	if role == ir.Plain && typekind.IsInterfaceMethod(fn) {
		kind = ir.MethodValue
	}
	return l.emit(ir.Expr{Kind: kind, Symbol: symbolOf(fn), Index: int(role), Args: []ir.Ref{receiver}})
}

func (l *lowerer) selected(expr *ast.SelectorExpr) ir.Ref {
	selection := l.info.Selections[expr]
	switch {
	case selection == nil:
		return l.named(l.info.Uses[expr.Sel])
	case selection.Kind() == types.FieldVal:
		return l.fields(expr.X, selection.Index())
	case selection.Kind() == types.MethodVal:
		return l.funcValue(selection.Obj().(*types.Func), l.receiver(expr, selection))
	}
	return l.methodExpression(expr, selection)
}

// receiver returns the value on which a method is selected, through embedded fields.
func (l *lowerer) receiver(expr *ast.SelectorExpr, selection *types.Selection) ir.Ref {
	return l.fields(expr.X, selection.Index()[:len(selection.Index())-1])
}

func (l *lowerer) fields(operand ast.Expr, indices []int) ir.Ref {
	if !l.carries(l.typeOf(operand)) {
		return ir.None
	}
	value := l.value(operand)
	for _, field := range fieldPath(l.typeOf(operand), indices) {
		value = l.field(value, field)
	}
	return value
}

func (l *lowerer) field(object ir.Ref, field ir.Symbol) ir.Ref {
	return l.emit(ir.Expr{Kind: ir.Field, Symbol: field, Args: []ir.Ref{object}})
}

func (l *lowerer) composite(lit *ast.CompositeLit, t types.Type) ir.Ref {
	fields := typekind.Struct(t)
	if fields == nil {
		return l.collection(lit, t)
	}
	object := l.object(t)
	for i, element := range lit.Elts {
		var field *types.Var
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			field, element = l.rootOf(pair.Key), pair.Value
		} else if i < fields.NumFields() {
			field = fields.Field(i)
		}
		if field != nil {
			l.initialise(object, fieldSymbol(t, field), l.valueAs(element, declaredType(field)))
		}
	}
	return l.zeroFields(object, t)
}

// result returns the i-th result, of type t, of a call, a conversion or a built-in function.
func (l *lowerer) result(call *ast.CallExpr, i int, t types.Type) ir.Ref {
	if !l.carries(t) {
		return ir.None
	}
	if l.info.Types[call.Fun].IsType() && len(call.Args) == 1 {
		return l.valueAs(call.Args[0], t)
	}
	if builtin, ok := typeutil.Callee(l.info, call).(*types.Builtin); ok {
		return l.builtin(builtin.Name(), call, t)
	}
	if hook := l.filteredHook(call); hook != ir.None {
		return hook
	}
	indices := l.fn.callsAt[call]
	if len(indices) == 0 {
		return l.passedThrough(call, t)
	}
	result := ir.Expr{Kind: ir.Result, Index: indices[0], Result: i}
	if callee := l.fn.Calls[indices[0]].Callee; callee.Pkg != l.pass.Pkg.Path() {
		result.Args = []ir.Ref{l.passedThrough(call, t)}
	}
	return l.emit(result)
}
