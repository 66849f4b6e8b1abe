package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// isDrafter reports whether t is a builder type of the project's own, or a pointer to one:
// a struct with a method that appends to a field of text, and another that returns the text.
func (in *interpreter) isDrafter(t types.Type) bool {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return false
	}
	is, ok := in.drafters[name]
	if !ok {
		switch {
		case typekind.Struct(t) == nil:
		case name.Pkg() == in.pass.Pkg:
			is = scope.Of(in.pass).Project && in.assemblesText(name.Type())
		default:
			is = in.pass.ImportObjectFact(name, new(drafterFact))
		}
		in.drafters[name] = is
	}
	return is
}

func (in *interpreter) assemblesText(t types.Type) bool {
	named, ok := t.(*types.Named)
	if !ok {
		return false
	}
	var methods []*types.Func
	for method := range named.Methods() {
		if in.bodies[method] != nil {
			methods = append(methods, method)
		}
	}
	for field := range typekind.Struct(t).Fields() {
		if !field.Exported() && holdsText(field.Type()) &&
			slices.ContainsFunc(methods, func(method *types.Func) bool { return in.returnsText(method, field) }) &&
			slices.ContainsFunc(methods, func(method *types.Func) bool { return in.appendsTo(method, field) }) {
			return true
		}
	}
	return false
}

func holdsText(t types.Type) bool {
	slice, isSlice := t.Underlying().(*types.Slice)
	return isString(t) || isTextBuffer(t) || isSlice && isString(slice.Elem())
}

// returnsText reports whether a method returns a string that the field may be a part of.
func (in *interpreter) returnsText(method *types.Func, field *types.Var) bool {
	results, name := method.Signature().Results(), strings.ToLower(method.Name())
	return results.Len() > 0 && typekind.IsBasic(results.At(0).Type(), types.IsString) &&
		(strings.HasPrefix(name, "build") || strings.HasSuffix(name, "sql") || in.mentions(in.bodies[method], field))
}

func (in *interpreter) appendsTo(method *types.Func, field *types.Var) bool {
	for n := range ast.Preorder(in.bodies[method]) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			if in.mentions(n.Lhs[0], field) && (n.Tok == token.ADD_ASSIGN || in.continues(n.Rhs[0], field)) {
				return true
			}
		case *ast.CallExpr:
			if isTextBuffer(field.Type()) && in.mentions(n, field) {
				if form := in.callee(typeutil.StaticCallee(in.info, n)).form; form == sqlapi.Write || form == sqlapi.Fprintf {
					return true
				}
			}
		}
	}
	return false
}

// continues reports whether an expression is the field with more to it, rather than the field trimmed or renamed.
func (in *interpreter) continues(expr ast.Expr, field *types.Var) bool {
	if call, ok := expr.(*ast.CallExpr); ok {
		builtin, _ := typeutil.Callee(in.info, call).(*types.Builtin)
		appends := builtin != nil && builtin.Name() == "append"
		return (appends || in.callee(typeutil.StaticCallee(in.info, call)).form == sqlapi.Sprintf) && in.mentions(call, field)
	}
	sum, ok := expr.(*ast.BinaryExpr)
	return ok && in.mentions(sum.X, field)
}

func (in *interpreter) mentions(node ast.Node, field *types.Var) bool {
	for n := range ast.Preorder(node) {
		if id, ok := n.(*ast.Ident); ok {
			if used, ok := in.info.Uses[id].(*types.Var); ok && used.Origin() == field {
				return true
			}
		}
	}
	return false
}

// isDraftField reports whether a draft keeps track of a field. What its copies share, or can reach by another name, it does not.
func isDraftField(field *types.Var) bool {
	return !field.Embedded() && (!isReference(field.Type()) || sqlapi.BuilderOf(field.Type()) != 0)
}
