package entity

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
)

// maxEmbedding bounds the descent into embedded structs, which pointers can make endless.
const maxEmbedding = 6

type described struct {
	typ          types.Type
	associations bool
}

// Element returns the type that t holds behind pointers, slices and arrays, and whether it holds several.
func Element(t types.Type) (element types.Type, several bool) {
	for range maxEmbedding {
		switch u := t.Underlying().(type) {
		case *types.Pointer:
			t = u.Elem()
		case *types.Slice:
			t, several = u.Elem(), true
		case *types.Array:
			t, several = u.Elem(), true
		}
	}
	return types.Unalias(t), several
}

// Describe returns the struct that t is, points to or lists, or nil if that cannot be a model.
func (r *Reader) Describe(t types.Type) *Struct {
	return r.describe(t, true, 0)
}

func (r *Reader) describe(t types.Type, associations bool, depth int) *Struct {
	t, _ = Element(t)
	fields, ok := t.Underlying().(*types.Struct)
	if !ok || depth > maxEmbedding || isLibraryValue(t) {
		return nil
	}
	key := described{t, associations}
	if s, ok := r.structs[key]; ok {
		return s
	}
	s := r.header(t)
	for i := range fields.NumFields() {
		if v := fields.Field(i); v.Exported() || v.Embedded() {
			s.Fields = append(s.Fields, r.field(v, reflect.StructTag(fields.Tag(i)), associations, depth))
		}
	}
	r.structs[key] = s
	return s
}

func (r *Reader) header(t types.Type) *Struct {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return &Struct{}
	}
	s := &Struct{Package: name.Pkg().Path(), Name: name.Name(), Local: symbol.Local(name) == ""}
	if !s.Local {
		r.names[s] = name
	}
	if method := methodOf(t, "TableName"); method != nil && returnsString(method) {
		s.NamesTable, s.Table = true, r.method(method).Table
	}
	for _, hook := range sqlapi.UpdateHooks {
		if method := methodOf(t, hook); method != nil {
			s.Hooked = append(s.Hooked, r.method(method).Words...)
		}
	}
	return s
}

func (r *Reader) field(v *types.Var, tag reflect.StructTag, associations bool, depth int) Field {
	field := Field{Name: v.Name(), Tag: tag, Type: fieldType(v.Type())}
	element, several := Element(v.Type())
	switch {
	case field.Type != sqlapi.OtherField || methodOf(element, "Scan") != nil && !v.Embedded():
	case !several && (v.Embedded() || gormTag(tag).has("embedded") || bunTag(tag).has("embed")):
		field.Embedded = r.describe(element, associations, depth+1)
	case associations:
		field.Related = r.describe(element, false, 0)
	}
	return field
}

func (r *Reader) method(fn *types.Func) (fact methodFact) {
	r.pass.ImportObjectFact(fn.Origin(), &fact)
	return fact
}

// isLibraryValue reports whether t is a struct such as time.Time, sql.NullString or a GORM clause.
func isLibraryValue(t types.Type) bool {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return false
	}
	path := name.Pkg().Path()
	_, library := libs.Find(path)
	return path == "time" || path == "strings" || path == "bytes" || library && name.Name() != "Model"
}

func returnsString(fn *types.Func) bool {
	results := fn.Signature().Results()
	return results.Len() == 1 && types.Identical(results.At(0).Type(), types.Typ[types.String])
}

func methodOf(t types.Type, name string) *types.Func {
	obj, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	method, _ := obj.(*types.Func)
	return method
}

func fieldType(t types.Type) sqlapi.FieldType {
	for range maxEmbedding {
		if known, ok := sqlapi.FieldTypes.Lookup(symbol.TypeName(t)); ok {
			return known
		}
		switch u := t.Underlying().(type) {
		case *types.Basic:
			return basicType(u)
		case *types.Pointer:
			t = u.Elem()
		case *types.Struct:
			if t = nullableValue(u); t == nil {
				return sqlapi.OtherField
			}
		}
	}
	return sqlapi.OtherField
}

func basicType(t *types.Basic) sqlapi.FieldType {
	switch {
	case t.Info()&types.IsInteger != 0:
		return sqlapi.IntegerField
	case t.Info()&types.IsBoolean != 0:
		return sqlapi.BoolField
	}
	return sqlapi.OtherField
}

// nullableValue returns the type in a struct shaped like sql.NullInt64 or one that only wraps such a struct, or nil.
func nullableValue(s *types.Struct) types.Type {
	fields := slices.Collect(s.Fields())
	switch {
	case len(fields) == 2 && fields[1].Name() == "Valid":
		return fields[0].Type()
	case len(fields) == 1 && fields[0].Embedded() && (strings.HasPrefix(fields[0].Name(), "Null") || fields[0].Name() == "DeletedAt"):
		return fields[0].Type()
	}
	return nil
}
