package flow

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/typekind"
)

// maxStores bounds the places in which a field may be set and still be followed.
const maxStores = 8

// collectStores finds what a declaration assigns to the objects that outlive a call.
func (in *interpreter) collectStores(decl ast.Decl) {
	for n := range ast.Preorder(decl) {
		switch n := n.(type) {
		case *ast.ValueSpec:
			for i, name := range n.Names {
				if len(n.Values) > 0 {
					in.addStore(name, valueAt(n.Values, i, len(n.Names)))
				}
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if selector, ok := target.(*ast.SelectorExpr); ok {
					in.noteReassigned(selector.Sel)
				}
				if n.Tok == token.ASSIGN {
					in.addStore(target, valueAt(n.Rhs, i, len(n.Lhs)))
				} else if n.Tok != token.DEFINE {
					in.addStore(target, nil)
				}
			}
		case *ast.CompositeLit:
			in.collectFields(n)
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				in.addStore(n.X, nil)
			}
		}
	}
}

// valueAt returns the expression for one of several targets. The first result of a call stands for itself.
func valueAt(values []ast.Expr, i, targets int) ast.Expr {
	if len(values) == targets || i == 0 {
		return values[i]
	}
	return nil
}

func (in *interpreter) collectFields(literal *ast.CompositeLit) {
	fields := typekind.Struct(in.typeOf(literal))
	for i, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && fields != nil {
			in.addStore(pair.Key, pair.Value)
		} else if fields != nil && i < fields.NumFields() && isFollowedField(fields.Field(i)) {
			field := fields.Field(i).Origin()
			in.stores[field] = append(in.stores[field], element)
		}
	}
}

func (in *interpreter) addStore(target, value ast.Expr) {
	var name *ast.Ident
	switch target := ast.Unparen(target).(type) {
	case *ast.Ident:
		name = target
	case *ast.SelectorExpr:
		name = target.Sel
		in.spoilGlobal(target.X)
	case *ast.IndexExpr:
		in.spoilGlobal(target.X)
	}
	switch obj := in.info.ObjectOf(name).(type) {
	case *types.Const:
		in.stores[obj] = append(in.stores[obj], value)
	case *types.Var:
		if obj.Pkg() == in.pass.Pkg && (isGlobal(obj) || isFollowedField(obj)) {
			in.stores[obj.Origin()] = append(in.stores[obj.Origin()], value)
		}
	}
}

func (in *interpreter) noteReassigned(name *ast.Ident) {
	if field, ok := in.info.Uses[name].(*types.Var); ok && isFollowedField(field) {
		in.reassigned[field.Origin()] = true
	}
}

func (in *interpreter) spoilGlobal(owner ast.Expr) {
	if name, ok := owner.(*ast.Ident); ok {
		in.addStore(name, nil)
	}
}

func isGlobal(obj types.Object) bool { return obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope() }

// isFollowedField reports whether all that a field can hold is written in its own package, and may be SQL.
func isFollowedField(field *types.Var) bool {
	return field.IsField() && !field.Exported() && (isString(field.Type()) || sqlapi.BuilderOf(field.Type()) != 0)
}

// isFixed reports whether a field is set in one literal only, and to a text that is known in full.
func (in *interpreter) isFixed(field *types.Var) bool {
	return len(in.stores[field]) == 1 && !in.reassigned[field] &&
		!in.global(field).Contains(func(t *term.Term) bool { return t.Kind == term.Unknown })
}

// global returns the value of a constant, a package-level variable or a field.
func (in *interpreter) global(obj types.Object) *term.Term {
	if value, ok := in.globals[obj]; ok {
		return value
	}
	in.globals[obj] = &term.Term{Class: classOf(obj.Type(), obj.Name())}
	stores := in.stores[obj]
	switch {
	case obj.Pkg() != in.pass.Pkg:
		if fact := new(valueFact); isGlobal(obj) && in.pass.ImportObjectFact(obj, fact) {
			in.globals[obj] = fact.Value
		}
	case slices.Contains(stores, nil):
	case len(stores) == 1:
		in.globals[obj] = in.detached(stores[0])
	case len(stores) > 1 && len(stores) <= maxStores && !isGlobal(obj) && !in.reassigned[obj]:
		var values []*term.Term
		for _, store := range stores {
			values = append(values, in.detached(store))
		}
		// A connection that is only sometimes narrowed is a plain one to most of its users.
		if isString(obj.Type()) || !slices.ContainsFunc(values, func(t *term.Term) bool { return !t.HasSteps() }) {
			in.globals[obj] = term.Merge(in.newName(), values)
		}
	}
	return in.globals[obj]
}

// detached evaluates an expression apart from the function that it is in, whose variables are then unknown.
func (in *interpreter) detached(expr ast.Expr) *term.Term {
	if _, ok := in.evaluated[expr]; !ok {
		in.evaluated[expr] = &term.Term{}
		f := in.newFrame(nil, in.newName(), types.NewSignatureType(nil, nil, nil, nil, nil, false))
		f.muted = !in.initializers[expr]
		in.evaluated[expr] = f.expr(expr)
	}
	return in.evaluated[expr]
}

// use returns the value of a constant, a package-level variable or a field, at a place where it is named.
func (in *interpreter) use(obj types.Object, at ast.Expr) *term.Term {
	c, isConstant := obj.(*types.Const)
	if isConstant && !namesTable(constant.StringVal(c.Val())) {
		return in.literalAt(constant.StringVal(c.Val()), at)
	}
	value := in.global(obj)
	if isConstant && value.Kind == term.Unknown {
		return in.literalAt(constant.StringVal(c.Val()), at)
	}
	return in.placed(value, at)
}

// placed moves a name or a condition to where it is used, since that is where it enters a statement.
func (in *interpreter) placed(value *term.Term, at ast.Expr) *term.Term {
	if !value.Contains(func(t *term.Term) bool { return t.Kind == term.Literal }) || value.Contains(standsAlone) {
		return value
	}
	return value.Relocated(report.SiteOf(in.pass, at))
}

func (in *interpreter) literalAt(text string, at ast.Expr) *term.Term {
	return &term.Term{Kind: term.Literal, Text: text, Site: report.SiteOf(in.pass, at)}
}
