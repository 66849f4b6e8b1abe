// Package errflow follows an error along the control flow of one function, from
// where it arises to where it is used or lost. It knows what happens to the
// error, and leaves it to its callers to say whether that is acceptable.
package errflow

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

var errorInterface = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

// IsError reports whether t is an error type that can be nil.
func IsError(t types.Type) bool {
	if t == nil {
		return false
	}
	switch t.Underlying().(type) {
	case *types.Interface, *types.Pointer:
		return ImplementsError(t)
	}
	return false
}

// ImplementsError reports whether a value of type t, which may be nil or invalid, is an error.
func ImplementsError(t types.Type) bool {
	if t == nil {
		return false
	}
	// types.Implements would accept an invalid type.
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "Error")
	_, isMethod := method.(*types.Func)
	return isMethod && types.Implements(t, errorInterface)
}

// IsCarrier reports whether t holds an outcome in its Error field, as *gorm.DB does.
func IsCarrier(t types.Type) bool {
	_, ok := libs.ErrorCarriers.Lookup(symbol.TypeName(t))
	return ok
}

// ErrorIndex returns the position of the error among the results of sig, which may be nil, or -1.
func ErrorIndex(sig *types.Signature) int {
	if sig == nil {
		return -1
	}
	last := sig.Results().Len() - 1
	for i := last; i >= 0; i-- {
		// In (*Problem, bool) the error is the value that was asked for.
		if t := sig.Results().At(i).Type(); IsError(t) && (types.IsInterface(t) || !typekind.IsBasic(sig.Results().At(last).Type(), types.IsBoolean)) {
			return i
		}
	}
	return -1
}

// Mentions reports whether test holds for a node within root.
func Mentions(root ast.Node, test func(ast.Node) bool) bool {
	for node := range ast.Preorder(root) {
		if test(node) {
			return true
		}
	}
	return false
}

// Contains reports whether inner lies within outer.
func Contains(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.End() <= outer.End()
}

// Code answers questions about the syntax of one package.
type Code struct {
	*types.Info
	values map[*types.Var][]ast.Expr
}

// NewCode indexes the assignments in the files.
func NewCode(info *types.Info, files []*ast.File) *Code {
	c := &Code{Info: info, values: map[*types.Var][]ast.Expr{}}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			targets, values := Sides(node)
			for i, target := range targets {
				if v := c.Var(target); v != nil && len(values) > 0 {
					c.values[v] = append(c.values[v], values[min(i, len(values)-1)])
				}
			}
		}
	}
	return c
}

// Values returns all that is assigned to v. A call stands for whichever of its results v takes.
func (c *Code) Values(v *types.Var) []ast.Expr { return c.values[v] }

// Sides returns the two sides of an assignment or a variable declaration, and nothing for another node.
func Sides(node ast.Node) (targets, values []ast.Expr) {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return node.Lhs, node.Rhs
	case *ast.ValueSpec:
		for _, name := range node.Names {
			targets = append(targets, name)
		}
		return targets, node.Values
	}
	return nil, nil
}

// Object returns what an identifier or a selector names, or nil.
func (c *Code) Object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return c.ObjectOf(e)
	case *ast.SelectorExpr:
		return c.ObjectOf(e.Sel)
	case *ast.IndexExpr:
		return c.generic(e.X)
	case *ast.IndexListExpr:
		return c.generic(e.X)
	}
	return nil
}

func (c *Code) generic(e ast.Expr) types.Object {
	if fn, ok := c.Object(e).(*types.Func); ok {
		return fn
	}
	return nil
}

// Var returns the variable that a plain identifier names, or nil.
func (c *Code) Var(node ast.Node) *types.Var {
	e, _ := node.(ast.Expr)
	if id, ok := ast.Unparen(e).(*ast.Ident); ok && id.Name != "_" {
		v, _ := c.ObjectOf(id).(*types.Var)
		return v
	}
	return nil
}

// Root returns the variable that an expression such as &v.field or *v is part of, or nil.
func (c *Code) Root(e ast.Expr) *types.Var {
	for {
		switch part := ast.Unparen(e).(type) {
		case *ast.UnaryExpr:
			e = part.X
		case *ast.StarExpr:
			e = part.X
		case *ast.SelectorExpr:
			e = part.X
		case *ast.IndexExpr:
			e = part.X
		default:
			return c.Var(e)
		}
	}
}

// Resolve returns the only value of the local variable that e names, or else e.
func (c *Code) Resolve(e ast.Expr) ast.Expr {
	if v := c.Var(e); v != nil && v.Kind() == types.LocalVar && len(c.values[v]) == 1 {
		e = c.values[v][0]
	}
	return ast.Unparen(e)
}

// Callee returns the function or method that is called, also through a local variable, or nil.
func (c *Code) Callee(call *ast.CallExpr) *types.Func {
	fun := c.Resolve(call.Fun)
	if fn, ok := c.Object(fun).(*types.Func); ok {
		return fn.Origin()
	}
	return nil
}

// Receiver returns the operand of a method call, or nil. It always ends before the call
// does, so a chain of receivers is finite, even that of "next = next().Step".
func (c *Code) Receiver(call *ast.CallExpr) ast.Expr {
	if sel, ok := c.Resolve(call.Fun).(*ast.SelectorExpr); ok && sel.End() < call.End() {
		if selection := c.Selections[sel]; selection != nil && selection.Kind() == types.MethodVal {
			return ast.Unparen(sel.X)
		}
	}
	return nil
}

// Signature returns the type of what is called, or nil for a conversion or a built-in.
func (c *Code) Signature(call *ast.CallExpr) *types.Signature {
	tv := c.Types[call.Fun]
	if tv.Type == nil || !tv.IsValue() {
		return nil
	}
	sig, _ := tv.Type.Underlying().(*types.Signature)
	return sig
}

// IsBuiltin reports whether node calls the named built-in function.
func (c *Code) IsBuiltin(node ast.Node, name string) bool {
	call, ok := node.(*ast.CallExpr)
	if !ok {
		return false
	}
	builtin, ok := c.Object(call.Fun).(*types.Builtin)
	return ok && builtin.Name() == name
}

// IsNil reports whether e is the predeclared nil.
func (c *Code) IsNil(e ast.Expr) bool {
	_, ok := c.Object(e).(*types.Nil)
	return ok
}

// NilOperand returns x for "x == nil" and "x != nil", in either order, and otherwise nil.
func (c *Code) NilOperand(node ast.Node) ast.Expr {
	compare, ok := node.(*ast.BinaryExpr)
	switch {
	case !ok || compare.Op != token.EQL && compare.Op != token.NEQ:
		return nil
	case c.IsNil(compare.Y):
		return ast.Unparen(compare.X)
	case c.IsNil(compare.X):
		return ast.Unparen(compare.Y)
	}
	return nil
}

// CarrierOf returns x for "x.Error" on a carrier, and otherwise nil.
func (c *Code) CarrierOf(node ast.Node) ast.Expr {
	if sel, ok := node.(*ast.SelectorExpr); ok && sel.Sel.Name == "Error" && IsCarrier(c.TypeOf(sel.X)) {
		return ast.Unparen(sel.X)
	}
	return nil
}

// IsBlank reports whether e is the blank identifier.
func IsBlank(e ast.Expr) bool {
	id, ok := e.(*ast.Ident)
	return ok && id.Name == "_"
}
