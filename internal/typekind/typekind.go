// Package typekind answers the questions about types that several analyzers ask.
package typekind

import (
	"go/types"

	"github.com/platformlint/platformlint/internal/symbol"
)

// IsNamed reports whether t is the named type of that package, or a pointer to it.
func IsNamed(t types.Type, path, name string) bool {
	obj := symbol.TypeName(t)
	return obj != nil && obj.Name() == name && obj.Pkg() != nil && obj.Pkg().Path() == path
}

// IsContext reports whether t is context.Context.
func IsContext(t types.Type) bool { return IsNamed(t, "context", "Context") }

// IsError reports whether t is the type error itself.
func IsError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// IsBasic reports whether t, which may be nil, is a basic type of one of the kinds.
func IsBasic(t types.Type, kinds types.BasicInfo) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&kinds != 0
}

// IsInterfaceMethod reports whether fn is declared by an interface, and so has no body.
func IsInterfaceMethod(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	return recv != nil && types.IsInterface(recv.Type())
}

// Deref returns what t points to, or t itself if it is no pointer.
func Deref(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// Struct returns the fields of a struct or of a pointer to one, or nil.
func Struct(t types.Type) *types.Struct {
	fields, _ := Deref(t).Underlying().(*types.Struct)
	return fields
}
