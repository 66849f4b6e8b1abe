package flow

import (
	"go/ast"
	"go/types"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// typeOf never returns nil, even for code that did not type-check.
func (in *interpreter) typeOf(expr ast.Expr) types.Type {
	if t := in.info.TypeOf(expr); t != nil {
		return t
	}
	return types.Typ[types.Invalid]
}

// isString takes bytes for a string too.
func isString(t types.Type) bool {
	if slice, ok := t.Underlying().(*types.Slice); ok {
		return types.Identical(slice.Elem(), types.Typ[types.Byte])
	}
	return typekind.IsBasic(t, types.IsString)
}

func isTextBuffer(t types.Type) bool {
	return typekind.IsNamed(t, "strings", "Builder") || typekind.IsNamed(t, "bytes", "Buffer")
}

func pointee(t types.Type) (target types.Type, isPointer bool) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem(), true
	}
	return t, false
}

// isReference reports whether the copies of a value share what is stored through them.
func isReference(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Map:
		return true
	}
	return false
}

func formOf(t types.Type) sqlapi.Form {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return 0
	}
	return sqlapi.Forms[libs.Key(name)]
}

// classOf takes the name into account, because GORM reads a lone string as either a key or a condition.
func classOf(t types.Type, name string) term.Class {
	t = typekind.Deref(t)
	switch t.Underlying().(type) {
	case *types.Array:
		return term.Key
	case *types.Slice:
		if !isString(t) {
			return term.Slice
		}
	case *types.Interface, *types.Basic:
		switch {
		case typekind.IsBasic(t, types.IsNumeric):
			return term.Number
		case name == "id" || name == "uuid" || strings.HasSuffix(name, "ID") || strings.HasSuffix(name, "Id"):
			return term.Key
		case types.IsInterface(t):
			return term.Interface
		}
	}
	return term.Other
}

// newName returns a name that no other value or branch has.
func (in *interpreter) newName() string {
	in.names++
	return in.pass.Pkg.Name() + strconv.Itoa(in.names)
}

// unknown returns a value that equals nothing but itself.
func (f *frame) unknown(t types.Type, name string) *term.Term {
	return &term.Term{Text: f.newName(), Class: classOf(t, name)}
}

func zeroValue(t types.Type) *term.Term {
	if isString(t) || isTextBuffer(t) {
		return term.New(term.Concat)
	}
	if _, ok := types.Unalias(t).(*types.TypeParam); ok {
		return term.New(term.Record)
	}
	switch t.Underlying().(type) {
	case *types.Slice:
		return &term.Term{Kind: term.List, Class: term.Slice, Form: formOf(t)}
	case *types.Map, *types.Struct:
		return &term.Term{Kind: term.Record, Form: formOf(t)}
	case *types.Basic:
		return &term.Term{Kind: term.Constant, Text: "0", Class: classOf(t, "")}
	}
	return &term.Term{Kind: term.Nil}
}

// typed marks a value with its static type if that can be a model, before an interface hides it.
func (f *frame) typed(value *term.Term, t types.Type, at ast.Expr) *term.Term {
	element, several := entity.Element(t)
	model := term.Term{Kind: term.Model}
	if param, ok := element.(*types.TypeParam); ok {
		model.Index = f.typeParamIndex(param)
	} else if _, ok := element.Underlying().(*types.Struct); !ok || value.Kind != term.Record && f.sqlWriter(element) != nil {
		return value
	} else if model.Struct = f.entities.Describe(element); model.Struct == nil {
		return value
	}
	if several {
		model.Class = term.Slice
	}
	model.Site = report.SiteOf(f.pass, at)
	return model.With(value.Value())
}

// typeParamIndex numbers a method's own type parameters after those of its receiver.
func (f *frame) typeParamIndex(param *types.TypeParam) int {
	for f.outer != nil {
		f = f.outer
	}
	if own := f.signature.TypeParams(); param.Index() < own.Len() && own.At(param.Index()) == param {
		return f.signature.RecvTypeParams().Len() + param.Index()
	}
	return param.Index()
}
