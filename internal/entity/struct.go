// Package entity learns which Go types are stored, and in which tables and columns.
package entity

import (
	"reflect"
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
)

// Struct is a struct type as plain data, before any ORM's rules are applied to it.
type Struct struct {
	// Package and Name are empty for a type without a name.
	Package string `json:",omitempty"`
	Name    string `json:",omitempty"`
	// Local is set for a type that is declared in a function.
	Local bool `json:",omitempty"`
	// NamesTable says that there is a TableName method, and Table is its answer if that is a constant.
	NamesTable bool   `json:",omitempty"`
	Table      string `json:",omitempty"`
	// Hooked holds the words, in lower case, that the type's update hooks use.
	Hooked []string `json:",omitempty"`
	Fields []Field
}

// Field is an exported or embedded field.
type Field struct {
	Name string
	Tag  reflect.StructTag `json:",omitempty"`
	Type sqlapi.FieldType  `json:",omitempty"`
	// Embedded is the struct whose fields count as the owner's.
	Embedded *Struct `json:",omitempty"`
	// Related is the model that the field may be an association with. Its own associations are left out.
	Related *Struct `json:",omitempty"`
}

// ID returns "import/path.Name".
func (s *Struct) ID() string { return s.Package + "." + s.Name }

// Association returns the model behind the named field, own or embedded, or nil.
func (s *Struct) Association(name string) *Struct {
	var related *Struct
	s.has(func(field Field) bool {
		if field.Name == name {
			related = field.Related
		}
		return related != nil
	})
	return related
}

// has reports whether match holds for a field, own or embedded.
func (s *Struct) has(match func(Field) bool) bool {
	return slices.ContainsFunc(s.Fields, func(field Field) bool {
		return match(field) || field.Embedded != nil && field.Embedded.has(match)
	})
}

func (s *Struct) hasTag(key string) bool {
	return s.has(func(field Field) bool { return field.Tag.Get(key) != "" })
}

func (s *Struct) embeds(id string) bool {
	return s.has(func(field Field) bool { return field.Embedded != nil && field.Embedded.ID() == id })
}

func (s *Struct) hasType(fieldType sqlapi.FieldType) bool {
	return s.has(func(field Field) bool { return field.Type == fieldType })
}
