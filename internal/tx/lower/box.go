package lower

import (
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// convert returns the value after it is assigned from one type to another.
// This is where an implementation is wired to an interface.
func (l *lowerer) convert(value ir.Ref, from, to types.Type) ir.Ref {
	if !types.IsInterface(to) {
		return value
	}
	concrete := symbol.TypeName(from)
	if concrete == nil || concrete.Pkg() == nil || isEntFunc(from) || types.IsInterface(from) && !l.isLibrary(concrete.Pkg()) {
		return value
	}
	name := symbolOf(concrete)
	l.describe(concrete)
	// A call names the interface that declares its method, which may be one that the target embeds.
	for method := range to.Underlying().(*types.Interface).Methods() {
		if pair := [2]ir.Symbol{symbolOf(method).Owner(), name}; !l.converted[pair] {
			l.converted[pair] = true
			l.store(ir.Place{Kind: ir.Converted, Symbol: pair[0]}, l.box(name, ir.Opaque))
		}
	}
	return l.box(name, value)
}

func (l *lowerer) box(concrete ir.Symbol, value ir.Ref) ir.Ref {
	return l.emit(ir.Expr{Kind: ir.Box, Symbol: concrete, Args: []ir.Ref{value}})
}

// describe records the roles of a library type's methods, since linking sees no types.
func (l *lowerer) describe(named types.Object) {
	name := symbolOf(named)
	if l.known[name] || !l.isLibrary(named.Pkg()) && entKindOf(named.Type()) == notEnt {
		return
	}
	l.known[name] = true
	for method := range methodsOf(named.Type()).Methods() {
		fn := method.Obj().(*types.Func)
		if role, flags := l.roleOf(fn), accessOf(fn); role != ir.Plain || flags != 0 {
			l.out.Known = append(l.out.Known, ir.Known{Method: name.Member(fn.Name()), Role: role, Flags: flags})
		}
	}
}

func methodsOf(t types.Type) *types.MethodSet {
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	return types.NewMethodSet(t)
}

// embeds records which embedded field serves each promoted method of a declared type.
func (l *lowerer) embeds(spec *ast.TypeSpec) {
	owner := l.info.Defs[spec.Name]
	if owner == nil || spec.Assign.IsValid() || entKindOf(owner.Type()) != notEnt {
		return
	}
	fields, ok := owner.Type().Underlying().(*types.Struct)
	if !ok {
		return
	}
	var methods *types.MethodSet
	for i := range fields.NumFields() {
		field := fields.Field(i)
		embedded := symbol.TypeName(field.Type())
		if !field.Embedded() || embedded == nil || embedded.Pkg() == nil {
			continue
		}
		if methods == nil {
			methods = methodsOf(owner.Type())
		}
		embed := ir.Embed{
			Owner: owner.Name(), Field: fieldSymbol(owner.Type(), field), Type: symbolOf(embedded),
			Interface: types.IsInterface(field.Type()) && !l.isLibrary(embedded.Pkg()),
		}
		for method := range methods.Methods() {
			if path := method.Index(); len(path) > 1 && path[0] == i {
				embed.Methods = append(embed.Methods, method.Obj().Name())
			}
		}
		if len(embed.Methods) > 0 {
			l.describe(embedded)
			l.out.Embeds = append(l.out.Embeds, embed)
		}
	}
}
