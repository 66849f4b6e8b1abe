package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/symbol"
)

// names is a list of Go names from the settings.
type names []string

func newNames(settings []string) names {
	var list names
	for _, name := range settings {
		list = append(list, symbol.Normalize(name))
	}
	return list
}

func (n names) has(obj types.Object) bool {
	return len(n) > 0 && obj != nil && slices.Contains(n, symbol.Name(obj))
}

// hasCallee also accepts a promoted method under the name of the type that it is called on.
func (n names) hasCallee(code *errflow.Code, call *ast.CallExpr) bool {
	fn := code.Callee(call)
	if fn == nil {
		return n.has(code.Object(call.Fun))
	}
	recv := code.Receiver(call)
	return n.has(fn) || recv != nil && slices.Contains(n, symbol.Name(symbol.TypeName(code.TypeOf(recv)))+"."+fn.Name())
}

// hasInterfaceOf reports whether fn implements a listed method of an interface in sight of its package.
func (n names) hasInterfaceOf(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	return recv != nil && slices.ContainsFunc(n, func(name string) bool {
		owner, ok := strings.CutSuffix(name, "."+fn.Name())
		return ok && slices.ContainsFunc(append([]*types.Package{fn.Pkg()}, fn.Pkg().Imports()...), func(pkg *types.Package) bool {
			local, ok := strings.CutPrefix(owner, pkg.Path()+".")
			obj := pkg.Scope().Lookup(local)
			return ok && obj != nil && types.IsInterface(obj.Type()) && types.AssignableTo(recv.Type(), obj.Type())
		})
	})
}

// subjectOf names an error in a message.
func (c *checker) subjectOf(o *errflow.Origin) string {
	switch {
	case o.Call != nil:
		return "the error of " + c.describe(o.Call)
	case o.Var != nil:
		return "the error in " + o.Var.Name()
	}
	return "the received error"
}

// describe names a callee briefly: "json.Unmarshal" or "orders.Save". At the end of a chain, or
// after a one-letter variable, the receiver's type says more: "sql.Row.Scan".
func (c *checker) describe(call *ast.CallExpr) string {
	obj := c.Object(call.Fun)
	if obj == nil {
		return "the call"
	}
	sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if !ok {
		return obj.Name()
	}
	operand, owner := c.Object(sel.X), symbol.TypeName(c.TypeOf(sel.X))
	switch {
	case operand != nil && (len(operand.Name()) > 1 || owner == nil):
		return operand.Name() + "." + obj.Name()
	case owner == nil:
		return obj.Name()
	case owner.Pkg() == nil || owner.Pkg() == c.pass.Pkg:
		return owner.Name() + "." + obj.Name()
	}
	return owner.Pkg().Name() + "." + owner.Name() + "." + obj.Name()
}
