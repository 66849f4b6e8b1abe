package extract

import (
	"go/ast"
	gotoken "go/token"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// value returns what expr, which may be nil, evaluates to.
func (b *builder) value(expr ast.Expr) value {
	if expr == nil {
		return value{}
	}
	v := b.evaluate(expr)
	if v.kind == mapKind {
		b.pool(v)
	}
	return v
}

// pool makes one of all the values of a map type that is called claims, so that it takes only one of them to be shown so.
// Other map types, such as gin.H, serve many ends and are judged value by value.
func (b *builder) pool(v value) {
	if obj := symbol.TypeName(v.typ); obj != nil && mentionsClaim.MatchString(obj.Name()) && !b.pooled[v.place] {
		b.pooled[v.place] = true
		all := place{obj: obj, kind: mapKind, stored: true}
		b.connect(v.place, all, crossing{})
		b.connect(all, v.place, crossing{})
	}
}

func (b *builder) evaluate(expr ast.Expr) value {
	typ := firstResult(b.info.TypeOf(expr))
	k := b.kindOf(typ)
	if k == claimsKind && b.isNested(expr) {
		k = none
	}
	if k == none || k == claimsKind {
		return value{place: place{}.as(k), typ: typ}
	}
	switch expr := expr.(type) {
	case *ast.Ident:
		return b.identifier(expr)
	case *ast.SelectorExpr:
		return b.selector(expr)
	case *ast.ParenExpr:
		return b.value(expr.X)
	case *ast.IndexListExpr:
		return b.value(expr.X)
	case *ast.IndexExpr:
		if operand := b.value(expr.X); operand.function() != nil {
			return operand
		}
	case *ast.CallExpr:
		return value{place: b.callResult(expr, 0, typ), typ: typ}
	}
	return value{place: b.locate(expr, k), typ: typ}
}

// locate returns the place of an expression that names no object.
func (b *builder) locate(expr ast.Expr, k kind) place {
	switch expr := expr.(type) {
	case *ast.BasicLit, *ast.BinaryExpr:
		if b.isLiteral(expr) {
			return place{expr: expr, kind: keyKind}
		}
	case *ast.CompositeLit, *ast.FuncLit:
		return place{expr: expr, kind: k}
	case *ast.StarExpr:
		return b.value(expr.X).place
	case *ast.UnaryExpr:
		return b.value(expr.X).place
	case *ast.IndexExpr:
		// What a map holds is no part of the map: a claim's value may have keys of its own.
		if !isMap(b.info.TypeOf(expr.X)) {
			return b.value(expr.X).place
		}
	case *ast.SliceExpr:
		if _, substring := core(b.info.TypeOf(expr)).(*types.Basic); !substring {
			return b.value(expr.X).place
		}
	case *ast.TypeAssertExpr:
		if operand := b.value(expr.X).place; k == mapKind {
			return b.derive(expr, mapKind, operand)
		} else if k == keyKind && operand.kind == keyKind {
			return operand
		}
	}
	return place{}
}

// derive returns a place for expr, a plain map or a key, that is made from the given map.
func (b *builder) derive(expr ast.Expr, k kind, from place) place {
	result := place{expr: expr, kind: k}
	if from.kind != keyKind && !b.converted[expr] {
		b.converted[expr] = true
		b.connect(from, result, crossing{})
	}
	return result
}

// operands returns the values of a list of expressions, which may be one call with several results.
func (b *builder) operands(exprs []ast.Expr) []value {
	values := make([]value, 0, len(exprs))
	for _, expr := range exprs {
		values = append(values, b.value(expr))
	}
	if len(exprs) != 1 {
		return values
	}
	call, isCall := ast.Unparen(exprs[0]).(*ast.CallExpr)
	if tuple, ok := b.info.TypeOf(exprs[0]).(*types.Tuple); ok && isCall {
		for i := 1; i < tuple.Len(); i++ {
			values = append(values, value{place: b.callResult(call, i, tuple.At(i).Type()), typ: tuple.At(i).Type()})
		}
	}
	return values
}

// object returns the value of a variable, a constant or a function. Generic code is taken as it is declared.
func (b *builder) object(obj types.Object) value {
	switch obj := obj.(type) {
	case *types.Func:
		return value{place: place{obj: obj.Origin(), kind: funcKind}, typ: obj.Origin().Type()}
	case *types.Const:
		return value{place: place{obj: obj}.as(b.kindOf(obj.Type())), typ: obj.Type()}
	case *types.Var:
		if port, ok := b.parameters[obj]; ok {
			return value{place: port, typ: obj.Type()}
		}
		k, global := b.kindOf(obj.Type()), obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
		if obj.Name() == "_" || global && k == anyKind {
			k = none
		}
		return value{place: place{obj: obj, stored: global}.as(k), typ: obj.Type()}
	}
	return value{}
}

func (b *builder) selector(expr *ast.SelectorExpr) value {
	selection := b.info.Selections[expr]
	if selection == nil {
		return b.object(b.info.Uses[expr.Sel])
	}
	// Embedded fields stand between the operand and the member.
	holder := b.value(expr.X)
	path := selection.Index()
	for _, i := range path[:len(path)-1] {
		shape, ok := core(pointee(holder.typ)).(*types.Struct)
		if !ok || i >= shape.NumFields() {
			return value{}
		}
		holder = b.field(holder.typ, shape.Field(i))
	}
	if field, ok := selection.Obj().(*types.Var); ok {
		if view, _ := libs.MapViews.Lookup(symbol.TypeName(holder.typ)); view.Key == field.Name() {
			return value{place: b.derive(expr, keyKind, holder.place), typ: field.Type()}
		}
		return b.field(holder.typ, field)
	}
	method := b.object(selection.Obj())
	method.receiver = holder.place
	method.unbound = selection.Kind() == types.MethodExpr
	return method
}

// field returns a field, as one place for all values of the struct type.
// Strings in fields are known only at run time, except in a function's own table.
func (b *builder) field(structType types.Type, field *types.Var) value {
	k, owner := b.kindOf(field.Type()), symbol.TypeName(structType)
	switch {
	case k == keyKind && symbol.Name(owner) == "" && b.isLocal(field):
		return value{place: place{obj: field, kind: keyKind, stored: true}, typ: field.Type()}
	case k == none || k.thin():
		return value{typ: field.Type()}
	case k == mapKind && b.holdsClaims(owner, field):
		return value{place: token, typ: field.Type()}
	}
	at := place{obj: field.Origin(), stored: true}
	if name := symbol.Name(owner); name != "" && field.Exported() {
		at = place{name: name + "." + field.Name(), stored: true}
	}
	return value{place: at.as(k), typ: field.Type()}
}

// isLocal reports whether the field is declared inside one of the package's functions.
func (b *builder) isLocal(field *types.Var) bool {
	if field.Pkg() != b.pass.Pkg {
		return false
	}
	innermost := b.pass.Pkg.Scope().Innermost(field.Pos())
	return innermost != nil && innermost.Parent() != b.pass.Pkg.Scope()
}

// isLiteral reports whether expr spells a string out, in one piece or several, where a finding could be made.
func (b *builder) isLiteral(expr ast.Expr) bool {
	return b.pkg.Project && !b.generated && isSpelledOut(expr) && isPlausibleName(b.info.Types[expr].Value)
}

func isSpelledOut(expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.BasicLit:
		return expr.Kind == gotoken.STRING
	case *ast.BinaryExpr:
		return isSpelledOut(expr.Y) && isSpelledOut(expr.X)
	}
	return false
}

func isConstant(p place) bool {
	_, ok := p.obj.(*types.Const)
	return ok
}

// firstResult returns the type of an expression's first value, where it may have several.
func firstResult(t types.Type) types.Type {
	if tuple, ok := t.(*types.Tuple); ok && tuple.Len() > 0 {
		return tuple.At(0).Type()
	}
	return t
}

func pointee(t types.Type) types.Type {
	if pointer, ok := core(t).(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}
