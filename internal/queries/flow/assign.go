package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

func (f *frame) assignment(stmt *ast.AssignStmt) {
	target := stmt.Lhs[0]
	switch {
	case stmt.Tok == token.ASSIGN || stmt.Tok == token.DEFINE:
		f.assignAll(stmt.Lhs, stmt.Rhs)
	case stmt.Tok == token.ADD_ASSIGN && isString(f.typeOf(target)):
		more := f.expr(stmt.Rhs[0])
		f.assign(target, term.Extend(term.Concat, f.expr(target), more))
	default:
		f.expr(stmt.Rhs[0])
		f.assign(target, f.unknown(f.typeOf(target), ""))
	}
}

func (f *frame) assignAll(targets, sources []ast.Expr) {
	values := f.values(sources, len(targets))
	for i, target := range targets {
		if len(sources) == len(targets) {
			values[i] = f.converted(values[i], sources[i], f.typeOf(target))
		}
		f.assign(target, values[i])
	}
}

// values evaluates a list of expressions, or one with several results, to exactly n values.
func (f *frame) values(exprs []ast.Expr, n int) []*term.Term {
	var values []*term.Term
	for _, expr := range exprs {
		if call, ok := ast.Unparen(expr).(*ast.CallExpr); ok && len(exprs) == 1 && n > 1 {
			values = f.call(call)
		} else {
			values = append(values, f.expr(expr))
		}
	}
	for len(values) < n {
		values = append(values, &term.Term{})
	}
	return values[:n]
}

// converted returns the value of expr as a variable of type to holds it.
func (f *frame) converted(value *term.Term, expr ast.Expr, to types.Type) *term.Term {
	if value.IsDraft() && types.IsInterface(to) {
		return f.lose(value)
	}
	if empty, ok := to.Underlying().(*types.Interface); ok && (empty.Empty() || empty.NumMethods() == 1 && empty.Method(0).Name() == "TableName") {
		return f.typed(value, f.typeOf(expr), expr)
	}
	return value
}

func (f *frame) assign(target ast.Expr, value *term.Term) {
	if value.IsDraft() {
		value = f.keptIn(target, value)
	}
	switch target := ast.Unparen(target).(type) {
	case *ast.Ident:
		obj := f.info.ObjectOf(target)
		switch {
		case obj == nil:
		case isGlobal(obj):
			f.markParams(&f.made.Inert, value)
		case value.Kind == term.Unknown:
			f.vars[obj] = value.As(classOf(obj.Type(), obj.Name()))
		default:
			f.vars[obj] = value
		}
	case *ast.StarExpr:
		f.assign(target.X, value)
	case *ast.UnaryExpr:
		f.assign(target.X, value)
	case *ast.SelectorExpr:
		if sqlapi.BuilderOf(f.typeOf(target.X)) == sqlapi.GORM {
			f.assignStatementField(target, value)
		} else {
			f.store(target.X, term.Text(target.Sel.Name), value)
		}
	case *ast.IndexExpr:
		key := f.expr(target.Index)
		if _, isMap := f.typeOf(target.X).Underlying().(*types.Map); isMap {
			f.store(target.X, key, value)
		} else if isVariable(target.X) {
			f.assign(target.X, term.Extend(term.List, f.expr(target.X), term.New(term.Item, value)))
		}
	}
}

// assignStatementField follows the one field of GORM's Statement that scopes set by hand.
func (f *frame) assignStatementField(target *ast.SelectorExpr, value *term.Term) {
	if target.Sel.Name == "Unscoped" && !value.IsZero() {
		chain := f.expr(target.X)
		f.rebind(chain, term.Extend(term.Chain, chain, &term.Term{Kind: term.Step, Builder: sqlapi.GORM, Op: sqlapi.Unscoped}))
	}
}

// isVariable reports whether evaluating expr once more has no effect.
func isVariable(expr ast.Expr) bool {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return true
	case *ast.SelectorExpr:
		return isVariable(expr.X)
	case *ast.StarExpr:
		return isVariable(expr.X)
	case *ast.UnaryExpr:
		return expr.Op == token.AND && isVariable(expr.X)
	}
	return false
}

// store sets a field or a key.
func (f *frame) store(owner ast.Expr, key, value *term.Term) {
	f.markParams(&f.made.Inert, value)
	if !isVariable(owner) {
		return
	}
	old := f.expr(owner)
	changed := term.Extend(term.Record, old, term.New(term.Entry, key, value))
	if old.IsDraft() {
		f.rebind(old, f.drafted(changed, f.typeOf(owner)))
		return
	}
	f.assign(owner, changed)
	for obj, held := range f.vars {
		switch {
		case held == old && isReference(obj.Type()) && isReference(f.typeOf(owner)):
			f.vars[obj] = changed
		case held.Kind == term.Chain && typekind.Struct(f.typeOf(owner)) != nil:
			// A chain holds its model by reference.
			f.vars[obj] = held.Replace(old, changed)
		}
	}
}

// forget gives up on a variable whose address a call was given, or on the struct that it points to.
func (f *frame) forget(arg ast.Expr) {
	target, isPointer := pointee(f.typeOf(arg))
	if address, ok := ast.Unparen(arg).(*ast.UnaryExpr); ok && address.Op == token.AND {
		arg = address.X
	} else if _, isName := arg.(*ast.Ident); !isName || typekind.Struct(target) == nil {
		return
	}
	if isPointer && isVariable(arg) && !isTextBuffer(target) && sqlapi.BuilderOf(target) == 0 && formOf(target) == 0 {
		f.assign(arg, f.unknown(target, ""))
	}
}

// spoil records that unknown code may have added to what an argument points to.
func (f *frame) spoil(arg ast.Expr, value *term.Term) {
	t := f.typeOf(arg)
	if !isShared(t) || !isVariable(arg) || !changesInPlace(t, value) {
		return
	}
	_, isMap := t.Underlying().(*types.Map)
	switch builder := sqlapi.BuilderOf(t); {
	case builder != 0:
		f.assign(arg, term.Extend(term.Chain, value, &term.Term{Kind: term.Step, Builder: builder, Op: sqlapi.Opaque}))
	case isMap:
		f.assign(arg, term.Extend(term.Record, value, &term.Term{}))
	case isTextBuffer(t):
		f.assign(arg, term.Extend(term.Concat, value, &term.Term{}))
	default:
		f.assign(arg, &term.Term{})
	}
}
