package errflow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

// Fate is the first thing that happens to an error.
type Fate uint8

// The fates.
const (
	// HandedOn is returned, passed as an argument or stored outside the function.
	HandedOn Fate = iota
	// Untaken is the result of a statement.
	Untaken
	// Blank is assigned to the blank identifier.
	Blank
	// Held is assigned to a variable.
	Held
	// Compared is compared with nil, and then gone.
	Compared
)

// Origin is a place where an error enters a function.
type Origin struct {
	// Cursor is at the call, receive or field that yields the error, or at the function for a parameter.
	Cursor inspector.Cursor
	// Call is nil when the error comes from elsewhere.
	Call *ast.CallExpr
	Fate Fate
	// Taker is the statement or comparison that decides the fate.
	Taker inspector.Cursor
	// Var holds the error, or its carrier, when the fate is Held.
	Var *types.Var
	// Siblings hold the other results of the call.
	Siblings []*types.Var

	value ast.Expr
}

// Origins lists, in order, the errors that enter the function and are not handed on at once.
// Finishes tells which calls that return a carrier leave an outcome in it.
func (f *Func) Origins(finishes func(*ast.CallExpr) bool) []*Origin {
	var origins []*Origin
	for param := range f.Sig.Params().Variables() {
		if IsError(param.Type()) {
			origins = append(origins, &Origin{Cursor: f.Cursor, Fate: Held, Var: param})
		}
	}
	f.Each(func(cursor inspector.Cursor) {
		if o := f.originAt(cursor, finishes); o != nil && o.Fate != HandedOn {
			origins = append(origins, o)
		}
	}, (*ast.CallExpr)(nil), (*ast.SelectorExpr)(nil), (*ast.UnaryExpr)(nil))
	return origins
}

func (f *Func) originAt(cursor inspector.Cursor, finishes func(*ast.CallExpr) bool) *Origin {
	switch node := cursor.Node().(type) {
	case *ast.CallExpr:
		if index := ErrorIndex(f.code.Signature(node)); index >= 0 {
			return f.taken(cursor, node, index)
		}
		if finishes(node) {
			return f.taken(cursor, node, 0)
		}
	case *ast.SelectorExpr:
		if carrier := f.code.CarrierOf(node); carrier != nil {
			call, _ := carrier.(*ast.CallExpr)
			// A variable that is only compared is followed from the call that filled it.
			if o := f.taken(cursor, call, 0); call != nil || o.Fate == Held {
				return o
			}
		}
	case *ast.UnaryExpr:
		if node.Op == token.ARROW && IsError(f.code.TypeOf(node)) {
			if o := f.taken(cursor, nil, 0); o.Fate == Held || o.Fate == Compared {
				return o
			}
		}
	}
	return nil
}

// taken finds the fate of the result at the given index.
func (f *Func) taken(cursor inspector.Cursor, call *ast.CallExpr, index int) *Origin {
	o := &Origin{Cursor: cursor, Call: call, Taker: cursor.Parent(), value: cursor.Node().(ast.Expr)}
	for isParen(o.Taker.Node()) {
		o.Taker = o.Taker.Parent()
	}
	switch taker := o.Taker.Node().(type) {
	case *ast.ExprStmt, *ast.GoStmt, *ast.DeferStmt:
		o.Fate = Untaken
	case *ast.SelectorExpr:
		if f.isRowCount(taker) {
			o.Fate = Untaken
		}
	case *ast.BinaryExpr:
		if f.code.NilOperand(taker) != nil {
			o.Fate = Compared
		}
	default:
		f.assigned(o, index)
	}
	return o
}

func (f *Func) assigned(o *Origin, index int) {
	targets, values := Sides(o.Taker.Node())
	at := slices.IndexFunc(values, func(e ast.Expr) bool { return ast.Unparen(e) == o.value })
	if at < 0 || at+index >= len(targets) {
		return
	}
	target := targets[at+index]
	if v := f.code.Var(target); IsBlank(target) {
		o.Fate = Blank
	} else if v != nil && v.Kind() != types.PackageVar {
		o.Fate, o.Var = Held, v
	}
	for _, other := range targets {
		if v := f.code.Var(other); v != nil && other != target && len(values) == 1 {
			o.Siblings = append(o.Siblings, v)
		}
	}
}

func (f *Func) isRowCount(sel *ast.SelectorExpr) bool {
	return sel.Sel.Name == "RowsAffected" && IsCarrier(f.code.TypeOf(sel.X))
}

func isParen(node ast.Node) bool {
	_, ok := node.(*ast.ParenExpr)
	return ok
}
