package flow

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// expr returns the value of an expression, which may be nil, and records what evaluating it executes.
// A pointer and what it points to are one value.
func (f *frame) expr(expr ast.Expr) *term.Term {
	value := f.evaluate(expr)
	if value.IsDraft() && !f.isFollowedUse(expr) {
		return f.lose(value)
	}
	return value
}

func (f *frame) evaluate(expr ast.Expr) *term.Term {
	if expr == nil {
		return &term.Term{}
	}
	tv := f.info.Types[expr]
	switch {
	case tv.IsNil():
		return &term.Term{Kind: term.Nil}
	case tv.IsType():
		return &term.Term{}
	case tv.Value != nil && tv.Value.Kind() != constant.String:
		return constantTerm(tv)
	}
	switch expr := expr.(type) {
	case *ast.BasicLit:
		return f.literal(expr, tv.Value)
	case *ast.Ident:
		return f.name(expr, expr)
	case *ast.SelectorExpr:
		return f.selector(expr)
	case *ast.ParenExpr:
		return f.expr(expr.X)
	case *ast.StarExpr:
		return f.expr(expr.X)
	case *ast.TypeAssertExpr:
		return f.expr(expr.X)
	case *ast.UnaryExpr:
		if operand := f.expr(expr.X); expr.Op == token.AND {
			return operand
		}
	case *ast.BinaryExpr:
		if left, right := f.expr(expr.X), f.expr(expr.Y); expr.Op == token.ADD && isString(f.typeOf(expr)) {
			return term.Extend(term.Concat, left, right)
		}
	case *ast.IndexExpr:
		return f.index(expr)
	case *ast.IndexListExpr:
		return f.expr(expr.X)
	case *ast.SliceExpr:
		return f.slice(expr)
	case *ast.CompositeLit:
		return f.ownCondition(f.drafted(f.composite(expr), f.typeOf(expr)), expr)
	case *ast.FuncLit:
		return f.closure(expr)
	case *ast.CallExpr:
		if results := f.call(expr); len(results) > 0 {
			return results[0]
		}
	}
	return f.unknown(f.typeOf(expr), "")
}

func constantTerm(tv types.TypeAndValue) *term.Term {
	return &term.Term{Kind: term.Constant, Text: tv.Value.String(), Class: classOf(tv.Type, "")}
}

func (f *frame) literal(literal *ast.BasicLit, value constant.Value) *term.Term {
	if value == nil {
		return &term.Term{}
	}
	t := f.literalAt(constant.StringVal(value), literal)
	if literal.Value[0] == '`' || !strings.Contains(literal.Value, `\`) {
		t.Exact = true
		t.Site.Column++
	} else {
		t.Escaped = literal.Value
	}
	return t
}

// name returns the value of a variable, a constant or a function, which at names with its qualifier.
func (f *frame) name(id *ast.Ident, at ast.Expr) *term.Term {
	switch obj := f.info.ObjectOf(id).(type) {
	case *types.Const:
		if obj.Val().Kind() == constant.String {
			return f.use(obj, at)
		}
	case *types.Var:
		if value, ok := f.vars[obj]; ok {
			return value
		}
		if isGlobal(obj) {
			return f.use(obj, at)
		}
	case *types.Func:
		if summary := f.summary(obj); summary != nil {
			return term.Term{Kind: term.Func, Summary: summary}.With()
		}
	}
	return f.unknown(f.typeOf(at), id.Name)
}

func (f *frame) selector(expr *ast.SelectorExpr) *term.Term {
	selection := f.info.Selections[expr]
	if selection == nil {
		return f.name(expr.Sel, expr)
	}
	owner := f.expr(expr.X)
	field, isField := selection.Obj().(*types.Var)
	switch {
	case selection.Kind() == types.MethodExpr:
		return f.methodExpression(selection)
	case !isField:
		return f.name(expr.Sel, expr)
	case sqlapi.BuilderOf(selection.Recv()) == sqlapi.GORM && sqlapi.BuilderOf(field.Type()) == sqlapi.GORM:
		// A DB and its Statement are one chain.
		return owner
	case sqlapi.BuilderOf(selection.Recv()) != 0:
		// The library fills in its own fields.
		return f.unknown(field.Type(), field.Name())
	}
	value := f.field(owner, field)
	if value.Kind == term.Nil && len(selection.Index()) > 1 {
		// The field may have been set in a literal of the embedded struct.
		return f.unknown(field.Type(), field.Name())
	}
	_, isName := expr.X.(*ast.Ident)
	if _, isPointer := pointee(f.typeOf(expr.X)); isPointer && !isName && value.Class == term.Number && value.Identity() != "" {
		// Changes behind a field that is a pointer are not followed, so the number is only the same within a statement.
		return &term.Term{Text: value.Identity() + " in " + f.made.Owner + strconv.Itoa(f.statementsRun), Class: term.Number}
	}
	return value
}

// methodExpression understands the likes of (*gorm.DB).Unscoped, when passed as a scope.
func (f *frame) methodExpression(selection *types.Selection) *term.Term {
	builder := sqlapi.BuilderOf(selection.Recv())
	if builder == 0 || selection.Obj().(*types.Func).Signature().Params().Len() > 0 {
		return &term.Term{}
	}
	chain := &term.Term{Kind: term.Param, Text: f.newName()}
	step := &term.Term{Kind: term.Step, Builder: builder, Op: builder.Op(selection.Obj().Name())}
	return term.Term{Kind: term.Func, Summary: &term.Summary{Owner: chain.Text, Results: []*term.Term{term.New(term.Chain, chain, step)}}}.With()
}

func (f *frame) field(owner *term.Term, field *types.Var) *term.Term {
	if owner.IsDraft() && (!isDraftField(field) || f.isFixed(field.Origin())) {
		owner = &term.Term{}
	}
	value := term.Select(owner, term.Text(field.Name()))
	if value.Kind == term.Field && field.Pkg() == f.pass.Pkg && isFollowedField(field) {
		// What a parameter holds is left for the caller to tell, but for a chain, which would pass for a plain connection.
		if stored := f.global(field.Origin()); stored.Kind != term.Unknown && (!value.Contains(isParam) || isGORM(field.Type()) && stored.HasSteps()) {
			return stored
		}
	}
	return value.As(classOf(field.Type(), field.Name()))
}

func (f *frame) index(expr *ast.IndexExpr) *term.Term {
	owner := f.expr(expr.X)
	if f.info.Types[expr.Index].IsType() {
		return owner
	}
	key := f.expr(expr.Index)
	if value := term.Select(owner, key); value.Kind != term.Nil {
		return value.As(classOf(f.typeOf(expr), ""))
	}
	return f.unknown(f.typeOf(expr), "")
}

// slice takes s[:n] for the usual way to drop a last separator.
func (f *frame) slice(expr *ast.SliceExpr) *term.Term {
	whole := f.expr(expr.X)
	shortened, _ := expr.High.(*ast.BinaryExpr)
	switch {
	case expr.Low == nil && expr.High == nil:
		return whole
	case expr.Low == nil && shortened != nil && shortened.Op == token.SUB && isString(f.typeOf(expr)):
		return term.Term{Kind: term.Call, Form: sqlapi.Shorten}.With(whole)
	}
	return f.unknown(f.typeOf(expr), "")
}

func (f *frame) composite(literal *ast.CompositeLit) *term.Term {
	t := typekind.Deref(f.typeOf(literal))
	header := zeroValue(t)
	members := make([]*term.Term, 0, len(literal.Elts))
	for i, element := range literal.Elts {
		var key ast.Expr
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			key, element = pair.Key, pair.Value
		}
		value := f.expr(element)
		switch u := t.Underlying().(type) {
		case *types.Struct:
			f.markParams(&f.made.Inert, value)
			name, _ := key.(*ast.Ident)
			if name != nil {
				members = append(members, term.New(term.Entry, term.Text(name.Name), value))
			} else if i < u.NumFields() {
				members = append(members, term.New(term.Entry, term.Text(u.Field(i).Name()), value))
			}
		case *types.Map:
			members = append(members, term.New(term.Entry, f.expr(key), value))
		case interface{ Elem() types.Type }:
			header.Kind, header.Class = term.List, term.Slice
			members = append(members, term.New(term.Item, f.converted(value, element, u.Elem())))
		}
	}
	if isString(t) && len(members) > 0 {
		return &term.Term{}
	}
	return header.With(members...)
}

func (f *frame) conversion(call *ast.CallExpr) *term.Term {
	value, to := f.expr(call.Args[0]), f.typeOf(call)
	switch form := formOf(to); {
	case form == sqlapi.Verbatim:
		return term.Term{Kind: term.Call, Form: form}.With(value)
	case form != 0 && classOf(to, "") == term.Slice:
		return term.Term{Kind: term.List, Form: form}.With(value)
	case form != 0:
		return term.Term{Kind: term.Record, Form: form}.With(value)
	case isString(to) && !isString(f.typeOf(call.Args[0])):
		return &term.Term{}
	}
	return f.converted(value, call.Args[0], to)
}

func (f *frame) builtin(call *ast.CallExpr, name string) *term.Term {
	values := f.values(call.Args, len(call.Args))
	t := f.typeOf(call)
	switch {
	case name == "make":
		return zeroValue(t)
	case name == "new" && f.info.Types[call.Args[0]].IsType():
		return f.drafted(zeroValue(f.typeOf(call.Args[0])), f.typeOf(call.Args[0]))
	case name == "new":
		return values[0]
	case name == "panic":
		f.markParams(&f.made.Inert, values[0])
	case name == "append" && isString(t):
		return term.Extend(term.Concat, values[0], values[1:]...)
	case name == "append":
		slice, _ := t.Underlying().(*types.Slice)
		for i := 1; i < len(values) && !call.Ellipsis.IsValid() && slice != nil; i++ {
			values[i] = term.New(term.Item, f.converted(values[i], call.Args[i], slice.Elem()))
		}
		list := term.Extend(term.List, values[0], values[1:]...)
		list.Class, list.Form = term.Slice, formOf(t)
		return list
	}
	return f.unknown(t, "")
}
