package extract

import (
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// carrierOf looks up fn, which may be nil.
func carrierOf(fn *types.Func) (libs.Carrier, bool) {
	if fn == nil {
		return 0, false
	}
	return libs.Carriers.Lookup(fn)
}

// carriedResult returns the first result of a call to a carrier, which has arguments.
func (b *builder) carriedResult(carrier libs.Carrier, call *ast.CallExpr) place {
	switch carrier {
	case libs.CarriesFirst:
		if first := b.value(call.Args[0]).place; first != token {
			return first
		}
		return b.derive(call, mapKind, token)
	case libs.CarriesAny:
		return place{expr: call}.as(b.kindOf(b.info.TypeOf(call)))
	case libs.CarriesKeys:
		return place{expr: call, kind: keyKind}
	case libs.LoadsValue, libs.StoresOrLoadsValue:
		return b.contextSlot(call.Args[0])
	default:
		return place{}
	}
}

// carry records what a call to a carrier does.
func (b *builder) carry(carrier libs.Carrier, call *ast.CallExpr) {
	if carrier == libs.CarriesAny || carrier == libs.CarriesKeys {
		for _, argument := range call.Args {
			b.connect(b.value(argument).place, b.carriedResult(carrier, call), crossing{})
		}
	}
	if len(call.Args) < 2 {
		return
	}
	args := call.Args
	if carrier == libs.StoresValue {
		args = args[len(args)-2:]
	}
	first, second := b.value(args[0]), b.value(args[1])
	switch carrier {
	case libs.CopiesKeys:
		keys := place{expr: call, port: "/keys", kind: keyKind}
		b.connect(second.place, keys, crossing{})
		b.uses = append(b.uses, use{holder: first.place, key: keys})
		b.fill(first.place, keys)
	case libs.LooksUpKey:
		b.lookUp(first.place, args[1])
	case libs.VisitsKeys:
		b.connect(first.place, second.at(parameterPort(0), keyKind), crossing{})
	case libs.ComparesKeys:
		b.compare(first.place, second.place)
	case libs.StoresValue, libs.StoresOrLoadsValue:
		if second.kind == mapKind || second.place == token && types.Identical(second.typ, second.typ.Underlying()) {
			b.connect(second.place, b.contextSlot(args[0]), crossing{})
		}
	default:
	}
}

// contextSlot returns the place that a key stands for in every request's context.
func (b *builder) contextSlot(key ast.Expr) place {
	key = ast.Unparen(key)
	var name string
	if known := b.info.Types[key]; known.Value != nil {
		name = types.TypeString(types.Default(known.Type), nil) + "(" + known.Value.ExactString() + ")"
	} else if lit, ok := key.(*ast.CompositeLit); ok && len(lit.Elts) == 0 {
		name = types.TypeString(known.Type, nil)
	} else {
		name = symbol.Name(b.referent(key))
	}
	if name == "" {
		return place{}
	}
	return place{name: "context " + name, kind: mapKind, stored: true}
}

// referent returns the object that a plain or qualified name refers to, or nil.
func (b *builder) referent(expr ast.Expr) types.Object {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return b.info.Uses[expr]
	case *ast.SelectorExpr:
		return b.info.Uses[expr.Sel]
	}
	return nil
}
