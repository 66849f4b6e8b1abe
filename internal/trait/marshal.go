package trait

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// isJSONMarshal recognises the drop-in replacements for encoding/json.
func isJSONMarshal(fn *types.Func) bool {
	return fn.Pkg() != nil && slices.Contains([]string{"json", "jsoniter", "sonic"}, fn.Pkg().Name()) &&
		slices.Contains([]string{"Marshal", "MarshalIndent", "MarshalString", "MarshalToString"}, fn.Name())
}

// alwaysMarshals reports whether JSON encoding of the value cannot fail in practice.
func (o *Oracle) alwaysMarshals(e ast.Expr) bool {
	if o.marshals(o.TypeOf(e), map[types.Type]bool{}) {
		return true
	}
	// A literal shows what its interface values hold.
	lit, ok := ast.Unparen(e).(*ast.CompositeLit)
	if !ok {
		lit, ok = o.Resolve(e).(*ast.CompositeLit)
		ok = ok && lit.End() <= e.Pos() && len(lit.Elts) > 0
	}
	return ok && !slices.ContainsFunc(lit.Elts, func(element ast.Expr) bool {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			element = pair.Value
		}
		return !o.alwaysMarshals(element)
	})
}

func (o *Oracle) marshals(t types.Type, seen map[types.Type]bool) bool {
	if t == nil {
		return false
	}
	if seen[t] {
		return true
	}
	seen[t] = true
	if HasMethod(t, "MarshalJSON") || HasMethod(t, "MarshalText") {
		name := symbol.TypeName(t)
		return name != nil && slices.Contains([]string{"Time", "UUID", "Decimal", "IP", "Addr", "Int"}, name.Name()) ||
			o.marshalsItself(t)
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Info()&types.IsComplex == 0 && t.Kind() != types.Invalid && t.Kind() != types.UnsafePointer
	case *types.Chan:
		return false
	case *types.Map:
		return (typekind.IsBasic(t.Key(), types.IsString|types.IsInteger) || HasMethod(t.Key(), "MarshalText")) && o.marshals(t.Elem(), seen)
	case interface{ Elem() types.Type }:
		return o.marshals(t.Elem(), seen)
	case *types.Struct:
		for i := range t.NumFields() {
			field := t.Field(i)
			encoded := (field.Exported() || field.Embedded()) && reflect.StructTag(t.Tag(i)).Get("json") != "-"
			if encoded && !o.marshals(field.Type(), seen) {
				return false
			}
		}
		return true
	}
	return false
}

// marshalsItself reports whether this package gives the type a MarshalJSON method that never fails.
func (o *Oracle) marshalsItself(t types.Type) bool {
	method, _, _ := types.LookupFieldOrMethod(t, false, nil, "MarshalJSON")
	fn, ok := method.(*types.Func)
	return ok && fn.Pkg() == o.pkg && o.ofFunc(fn.Origin()).Cause == Never
}
