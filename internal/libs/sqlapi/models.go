package sqlapi

import "github.com/platformlint/platformlint/internal/libs"

// FieldType is what matters about the type of a model's field.
type FieldType uint8

// The types of field.
const (
	OtherField FieldType = iota
	IntegerField
	BoolField
	// GORMDeletedAt and PluginDeletedAt make GORM v2 delete softly.
	GORMDeletedAt
	PluginDeletedAt
	// OptimisticLock makes GORM v2 compare and advance the field.
	OptimisticLock
	BunBaseModel
)

// FieldTypes holds the library types that mean more than their underlying type.
var FieldTypes = libs.Table[FieldType]{
	GORMPath + ".DeletedAt":                 GORMDeletedAt,
	"gorm.io/plugin/soft_delete.DeletedAt":  PluginDeletedAt,
	"gorm.io/plugin/optimisticlock.Version": OptimisticLock,
	BunPath + "/schema.BaseModel":           BunBaseModel,
}

// EntFields holds the functions that start a field of an ent schema and take its name.
// Any other in their package makes an OtherField.
var EntFields = libs.Table[FieldType]{
	EntPath + "/schema/field.Bool": BoolField,
	EntPath + "/schema/field.Int":  IntegerField, EntPath + "/schema/field.Uint": IntegerField,
	EntPath + "/schema/field.Int8": IntegerField, EntPath + "/schema/field.Uint8": IntegerField,
	EntPath + "/schema/field.Int16": IntegerField, EntPath + "/schema/field.Uint16": IntegerField,
	EntPath + "/schema/field.Int32": IntegerField, EntPath + "/schema/field.Uint32": IntegerField,
	EntPath + "/schema/field.Int64": IntegerField, EntPath + "/schema/field.Uint64": IntegerField,
}

// UpdateHooks names the methods of a model that GORM or bun calls before they write it.
var UpdateHooks = []string{"BeforeSave", "BeforeUpdate", "BeforeAppendModel"}

// The type by which GORM v2 is told how to name tables, and the method for v1.
const (
	NamingStrategy = GORMPath + "/schema.NamingStrategy"
	SingularTable  = GORMv1Path + ".DB.SingularTable"
)
