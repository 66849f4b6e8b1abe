package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// traceHandles works out which begin each call's operands come from, so that
// a commit ends its own transaction and no other.
func (l *lowerer) traceHandles() {
	fn := l.fn
	if !slices.ContainsFunc(fn.Calls, func(call ir.Call) bool { return call.Flags&ir.MayOpen != 0 }) {
		return
	}
	for node, indices := range fn.callsAt {
		expr, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		t := l.newTracer()
		t.trace(expr.Fun)
		// A library's Commit is about its receiver, whatever context it is given.
		if fn.Calls[indices[0]].Role == ir.Plain || len(t.found) == 0 {
			t.traceAll(expr.Args)
		}
		fn.Calls[indices[0]].From = t.found
	}
	t := l.newTracer()
	t.traceAll(fn.handedOn)
	for result := range fn.signature.Results().Variables() {
		t.variable(result)
	}
	fn.HandsOn = t.found
}

// tracer collects the nearest MayOpen calls that values were made from.
type tracer struct {
	*lowerer
	seen  map[*types.Var]bool
	found []int
}

func (l *lowerer) newTracer() *tracer { return &tracer{lowerer: l, seen: map[*types.Var]bool{}} }

func (t *tracer) traceAll(exprs []ast.Expr) {
	for _, expr := range exprs {
		t.trace(expr)
	}
}

func (t *tracer) trace(expr ast.Expr) {
	ast.Inspect(expr, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			t.use(node)
		case *ast.FuncLit:
			for part := range ast.Preorder(node.Body) {
				if name, ok := part.(*ast.Ident); ok {
					t.use(name)
				}
			}
			return false
		case *ast.CallExpr:
			if result := t.typeOf(node); typekind.IsError(result) || isBasic(result) {
				return false
			}
			if indices := t.fn.callsAt[node]; len(indices) > 0 && t.fn.Calls[indices[0]].Flags&ir.MayOpen != 0 {
				t.found = append(t.found, indices[0])
				return false
			}
		}
		return true
	})
}

func (t *tracer) use(name *ast.Ident) {
	if v, ok := t.info.Uses[name].(*types.Var); ok && !v.IsField() {
		t.variable(v)
	}
}

func (t *tracer) variable(v *types.Var) {
	if t.seen[v] || typekind.IsError(v.Type()) || isBasic(v.Type()) {
		return
	}
	t.seen[v] = true
	if hold, ok := t.fn.held[v]; ok {
		t.found = append(t.found, hold)
	}
	t.traceAll(t.sources[v])
}
