package extract

import (
	"go/ast"
	gotoken "go/token"
	"go/types"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// walk records the flows below root, which lies in the function fn.
func (b *builder) walk(root ast.Node, fn value) {
	ast.Inspect(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			b.current = n.Name
			b.function(b.object(b.info.Defs[n.Name]), n.Body)
			return false
		case *ast.FuncLit:
			b.function(b.value(n), n.Body)
			return false
		case *ast.GenDecl:
			b.current = n
			b.declare(n, fn.typ != nil)
			return n.Tok == gotoken.VAR
		case ast.Stmt:
			b.current = n
			b.statement(n, fn)
		case ast.Expr:
			b.current = n
			b.expression(n)
		}
		return true
	})
}

func (b *builder) function(fn value, body *ast.BlockStmt) {
	signature := fn.signature()
	if signature == nil || body == nil {
		return
	}
	if recv := signature.Recv(); recv != nil {
		b.parameters[recv] = b.port(fn, receiverPort, recv).place
	}
	for i := range signature.Params().Len() {
		b.parameters[signature.Params().At(i)] = b.parameter(fn, i).place
	}
	for i := range signature.Results().Len() {
		if named := signature.Results().At(i); named.Name() != "" {
			b.flow(b.object(named), b.result(fn, i), crossing{})
		}
	}
	b.walk(body, fn)
}

func (b *builder) declare(decl *ast.GenDecl, local bool) {
	if decl.Tok == gotoken.CONST {
		b.declareConstants(decl, local)
		return
	}
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			b.declareInterface(spec)
		case *ast.ValueSpec:
			targets := make([]ast.Expr, len(spec.Names))
			for i, name := range spec.Names {
				targets[i] = name
			}
			b.assign(targets, spec.Values)
		}
	}
}

func (b *builder) statement(stmt ast.Stmt, fn value) {
	switch stmt := stmt.(type) {
	case *ast.AssignStmt:
		if stmt.Tok == gotoken.ADD_ASSIGN {
			b.fragments = append(b.fragments, b.value(stmt.Lhs[0]).place)
		} else {
			b.assign(stmt.Lhs, stmt.Rhs)
		}
	case *ast.ReturnStmt:
		if signature := fn.signature(); signature != nil {
			for i, returned := range b.operands(stmt.Results) {
				if i < signature.Results().Len() {
					b.flow(returned, b.result(fn, i), crossing{})
				}
			}
		}
	case *ast.SendStmt:
		b.flow(b.value(stmt.Value), b.value(stmt.Chan), crossing{})
	case *ast.RangeStmt:
		b.rangeOver(stmt)
	case *ast.SwitchStmt:
		b.switchOn(stmt)
	case *ast.TypeSwitchStmt:
		b.switchOnType(stmt)
	}
}

func (b *builder) rangeOver(stmt *ast.RangeStmt) {
	over := b.value(stmt.X)
	switch core(over.typ).(type) {
	case *types.Map, *types.Signature:
		if key := b.value(stmt.Key); key.kind == keyKind && !isTableOfNames(over) {
			b.connect(over.place, key.place, crossing{})
		}
	case *types.Chan:
		b.flow(over, b.value(stmt.Key), crossing{})
	case *types.Slice, *types.Array:
		if over.kind == keyKind && over.port != "" && b.descends(stmt) {
			over.port += firstPort
		}
		b.flow(over, b.value(stmt.Value), crossing{})
	}
}

// isTableOfNames reports whether v is a package-level map from names to strings, such as from claims to headers.
// Like any package-level variable, it spells its names once.
func isTableOfNames(v value) bool {
	table, ok := core(v.typ).(*types.Map)
	return ok && symbol.Name(v.obj) != "" && v.port == "" && !types.IsInterface(table.Elem())
}

func (b *builder) switchOn(stmt *ast.SwitchStmt) {
	tag := b.value(stmt.Tag)
	if tag.kind != keyKind {
		return
	}
	for _, clause := range stmt.Body.List {
		for _, expr := range clause.(*ast.CaseClause).List {
			b.compare(tag.place, b.value(expr).place)
		}
	}
}

func (b *builder) switchOnType(stmt *ast.TypeSwitchStmt) {
	for v, operand := range typekind.Narrowed(b.info, stmt) {
		if variable := b.object(v); variable.kind == mapKind {
			b.flow(b.value(operand), variable, crossing{})
		}
	}
}

// expression records what an expression does, as opposed to what its value is.
func (b *builder) expression(expr ast.Expr) {
	switch expr := expr.(type) {
	case *ast.CallExpr:
		b.call(expr)
	case *ast.CompositeLit:
		b.composite(expr)
	case *ast.IndexExpr:
		if isMap(b.info.TypeOf(expr.X)) {
			b.lookUp(b.value(expr.X).place, expr.Index)
		} else if isNextIndex(expr.Index) && b.kindOf(b.info.TypeOf(expr)) == keyKind {
			b.fragments = append(b.fragments, b.value(expr.X).place)
		}
	case *ast.BinaryExpr:
		if (expr.Op == gotoken.EQL || expr.Op == gotoken.NEQ) && b.kindOf(b.info.TypeOf(expr.X)).thin() {
			b.compare(b.value(expr.X).place, b.value(expr.Y).place)
		}
	}
}

func (b *builder) composite(lit *ast.CompositeLit) {
	whole := b.value(lit)
	typ := pointee(whole.typ)
	for i, element := range lit.Elts {
		var key ast.Expr
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			key, element = pair.Key, pair.Value
		}
		switch shape := core(typ).(type) {
		case *types.Map:
			b.lookUp(whole.place, key)
			b.bindMethods(b.value(element), shape.Elem())
		case *types.Struct:
			if field := b.literalField(shape, key, i); field != nil {
				b.flow(b.value(element), b.field(typ, field), crossing{})
			}
		case interface{ Elem() types.Type }:
			b.flow(b.value(element), value{place: whole.place, typ: shape.Elem()}, crossing{})
		}
	}
}

// literalField returns the field that an element of a struct literal sets, or nil.
func (b *builder) literalField(shape *types.Struct, key ast.Expr, position int) *types.Var {
	if name, ok := key.(*ast.Ident); ok {
		field, _ := b.info.Uses[name].(*types.Var)
		return field
	}
	if position < shape.NumFields() {
		return shape.Field(position)
	}
	return nil
}
