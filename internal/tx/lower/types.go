package lower

import (
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// isLibrary reports whether all that matters of a package is in the tables.
// Nothing is followed into it, nor through its interfaces.
func (l *lowerer) isLibrary(pkg *types.Package) bool {
	if pkg == nil {
		return true
	}
	if pkg == l.pass.Pkg {
		return false
	}
	if library, ok := libs.Find(pkg.Path()); ok {
		return !library.Read
	}
	return libs.IsStandard(pkg.Path()) || libs.IsTelemetry(pkg.Path())
}

// carries reports whether something that is followed can be called through a value of the type.
func (l *lowerer) carries(t types.Type) bool {
	if _, basic := t.(*types.Basic); basic {
		return false
	}
	found, ok := l.carriers[t]
	if !ok {
		found = l.findCallable(t, map[types.Type]bool{})
		l.carriers[t] = found
	}
	return found
}

func (l *lowerer) findCallable(t types.Type, seen map[types.Type]bool) bool {
	t = types.Unalias(t)
	if found, ok := l.carriers[t]; ok || seen[t] {
		return found
	}
	seen[t] = true
	switch t := t.(type) {
	case *types.TypeParam:
		return true
	case *types.Signature:
		return !buildsEntQuery(t)
	case *types.Interface:
		return t.NumMethods() > 0
	case *types.Chan:
		message := symbol.TypeName(t.Elem())
		return message != nil && isBroker(message.Pkg())
	case *types.Struct:
		for field := range t.Fields() {
			if l.findCallable(field.Type(), seen) {
				return true
			}
		}
	case *types.Named:
		if _, isFunc := t.Underlying().(*types.Signature); !isFunc && (l.isLibrary(t.Obj().Pkg()) || entKindOf(t) != notEnt) {
			return libs.Key(t.Obj()) == entMutator
		}
		// The origin keeps the search finite where a generic type refers to ever larger instances of itself.
		return l.findCallable(t.Origin().Underlying(), seen)
	case *types.Map:
		return l.findCallable(t.Key(), seen) || l.findCallable(t.Elem(), seen)
	case interface{ Elem() types.Type }:
		return l.findCallable(t.Elem(), seen)
	}
	return false
}

func isBroker(pkg *types.Package) bool {
	if pkg == nil {
		return false
	}
	library, _ := libs.Find(pkg.Path())
	return library.Domain&libs.Broker != 0 && !library.Read
}

func paramKind(t types.Type) ir.ParamKind {
	if slice, ok := t.(*types.Slice); ok {
		t = slice.Elem()
	}
	switch t.Underlying().(type) {
	case *types.Signature:
		return ir.FuncParam
	case *types.Interface:
		return ir.InterfaceParam
	}
	return ir.StructParam
}

func isBasic(t types.Type) bool {
	_, ok := t.Underlying().(*types.Basic)
	return ok
}

func elementOf(t types.Type) types.Type {
	if collection, ok := typekind.Deref(t).Underlying().(interface{ Elem() types.Type }); ok {
		return collection.Elem()
	}
	return t
}

// declaredType is the type of a field or parameter, unless that is a type parameter
// in the declaration: a value passed as one keeps its methods, as in an interface.
func declaredType(v *types.Var) types.Type {
	if declared, ok := v.Origin().Type().(*types.TypeParam); ok && !types.IsInterface(v.Type()) {
		if constraint, ok := declared.Underlying().(*types.Interface); ok && constraint.NumMethods() > 0 {
			return declared
		}
	}
	return v.Type()
}

func symbolOf(obj types.Object) ir.Symbol {
	name := ir.Symbol{Name: symbol.Local(obj)}
	if obj.Pkg() != nil {
		name.Pkg = obj.Pkg().Path()
	}
	if name.Name == "" {
		name.Name = obj.Name()
	}
	return name
}

func fieldSymbol(owner types.Type, field *types.Var) ir.Symbol {
	if name := symbol.TypeName(owner); name != nil {
		return symbolOf(name).Member(field.Name())
	}
	anonymous := symbolOf(field)
	anonymous.Name = "struct"
	return anonymous.Member(field.Name())
}

// fieldPath names the fields that a selection's indices lead through.
func fieldPath(t types.Type, indices []int) []ir.Symbol {
	var path []ir.Symbol
	for _, index := range indices {
		fields := typekind.Struct(t)
		if fields == nil || index >= fields.NumFields() {
			return nil
		}
		path = append(path, fieldSymbol(t, fields.Field(index)))
		t = fields.Field(index).Type()
	}
	return path
}

// methodOf returns an exported method, or field, of a named type, or nil.
func methodOf(t types.Type, name string) types.Object {
	if symbol.TypeName(t) == nil {
		return nil
	}
	method, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	return method
}
