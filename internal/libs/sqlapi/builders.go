// Package sqlapi holds what is known of the libraries that build and run SQL.
package sqlapi

import (
	"go/types"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// Builder is a library that builds statements by chains of calls.
type Builder uint8

// The builders. The zero value is none.
const (
	GORM Builder = iota + 1
	GORMGenerics
	GORMv1
	Bun
	// BunUnbracketed is bun before v1.3.0, which adds its own conditions without bracketing WhereOr.
	BunUnbracketed
	Squirrel
)

// The import paths of the ORMs.
const (
	GORMPath   = "gorm.io/gorm"
	GORMv1Path = "github.com/jinzhu/gorm"
	BunPath    = "github.com/uptrace/bun"
	EntPath    = "entgo.io/ent"
)

const squirrelPath = "github.com/Masterminds/squirrel"

// BuilderTypes holds the types that a chain is made of.
var BuilderTypes = libs.Table[Builder]{
	GORMPath + ".DB":                         GORM,
	GORMPath + ".Statement":                  GORM,
	GORMPath + ".Interface":                  GORMGenerics,
	GORMPath + ".CreateInterface":            GORMGenerics,
	GORMPath + ".ChainInterface":             GORMGenerics,
	GORMPath + ".ExecInterface":              GORMGenerics,
	GORMPath + ".SetUpdateOnlyInterface":     GORMGenerics,
	GORMPath + ".SetCreateOrUpdateInterface": GORMGenerics,
	GORMv1Path + ".DB":                       GORMv1,
	BunPath + ".SelectQuery":                 Bun,
	BunPath + ".InsertQuery":                 Bun,
	BunPath + ".UpdateQuery":                 Bun,
	BunPath + ".DeleteQuery":                 Bun,
	BunPath + ".RawQuery":                    Bun,
	BunPath + ".QueryBuilder":                Bun,
	squirrelPath + ".StatementBuilderType":   Squirrel,
	squirrelPath + ".SelectBuilder":          Squirrel,
	squirrelPath + ".InsertBuilder":          Squirrel,
	squirrelPath + ".UpdateBuilder":          Squirrel,
	squirrelPath + ".DeleteBuilder":          Squirrel,
}

// BuilderOf returns the builder whose chains have the type t, or 0.
func BuilderOf(t types.Type) Builder {
	name := symbol.TypeName(t)
	builder, _ := BuilderTypes.Lookup(name)
	if builder == Bun {
		// The field came with the brackets, so it tells the release even of a fork or a replaced module.
		if field, _, _ := types.LookupFieldOrMethod(t, true, name.Pkg(), "whereHasOr"); field == nil {
			return BunUnbracketed
		}
	}
	return builder
}

// IsBun reports whether the builder is any release of bun.
func (b Builder) IsBun() bool { return b == Bun || b == BunUnbracketed }

// Op is what a call does to a chain.
type Op uint8

// The calls that extend a chain.
const (
	Neutral Op = iota // nothing that a rule reads, such as Order or Limit
	Opaque            // anything at all
	NewSelect
	NewInsert
	NewUpdate
	NewDelete
	NewGeneric
	Session // later calls no longer change the receiver
	Raw
	Model
	Tables     // each argument names a table
	TableExpr  // SQL with arguments
	ModelTable // SQL in place of the model's table
	FromSelect
	Where
	WhereOr
	WhereNot
	WhereGroup
	WherePK
	Having
	Join // a whole clause, or an association
	InnerJoin
	LeftJoin
	RightJoin
	CrossJoin
	JoinOn
	JoinOnOr
	Relation
	Preload
	Columns    // each argument names a column
	ColumnExpr // SQL with arguments
	Omit
	OmitZero
	Set // an assignment in the builder's own form
	SetMap
	SetColumn
	Value
	Prefix
	Suffix
	With
	Union
	Lock
	Clauses
	Setting
	Scopes
	Unscoped
	ForceDelete
	Subquery // yields the chain as an argument for another
)

// The calls that end a chain.
const (
	Find         Op = iota + Subquery + 1 // reads into a destination that may serve as the model
	FindOrCreate                          // as Find, and inserts the destination if there is no row
	Read                                  // reads into anything else
	Run                                   // runs the statement that was built
	ExecRaw                               // runs the SQL that it is given
	Create
	Migrate
	Save
	Update
	Delete
	ToSQL
)

// Ends reports whether the call ends a chain.
func (op Op) Ends() bool { return op >= Find }

// Finds reports whether the call reads into a destination that may serve as the model.
func (op Op) Finds() bool { return op == Find || op == FindOrCreate }

// Op returns what the builder's method or function of that name does.
func (b Builder) Op(name string) Op { return b.Ops()[name] }

// Ops returns the builder's calls by name, but for the neutral ones.
func (b Builder) Ops() map[string]Op {
	return [...]map[string]Op{
		GORM: gormOps, GORMGenerics: gormGenericOps, GORMv1: gormV1Ops,
		Bun: bunOps, BunUnbracketed: bunOps, Squirrel: squirrelOps,
	}[b]
}

var gormOps = map[string]Op{
	"Session": Session, "WithContext": Session, "Debug": Session, "Begin": Session,
	"Raw": Raw, "Model": Model, "Table": TableExpr, "Select": ColumnExpr, "Omit": Omit,
	"Where": Where, "Or": WhereOr, "Not": WhereNot, "Having": Having,
	"Joins": Join, "InnerJoins": Join, "Preload": Preload,
	"Clauses": Clauses, "AddClause": Clauses, "AddClauseIfNotExists": Clauses,
	"Scopes": Scopes, "Unscoped": Unscoped,
	"Find": Find, "First": Find, "Take": Find, "Last": Find, "FirstOrInit": Find, "FirstOrCreate": FindOrCreate,
	"FindInBatches": Find, "Count": Read, "Pluck": Read, "Scan": Read, "Row": Read, "Rows": Read,
	"Exec": ExecRaw, "Create": Create, "CreateInBatches": Create, "AutoMigrate": Migrate, "Save": Save, "Delete": Delete,
	"Update": Update, "Updates": Update, "UpdateColumn": Update, "UpdateColumns": Update,
}

var gormGenericOps = map[string]Op{
	"G": NewGeneric, "Raw": Raw, "Table": TableExpr, "Select": ColumnExpr, "Omit": Omit, "Set": Set,
	"Where": Where, "Or": WhereOr, "Not": WhereNot, "Having": Having, "Preload": Preload, "Scopes": Scopes,
	"Find": Read, "First": Read, "Take": Read, "Last": Read, "FindInBatches": Read,
	"Count": Read, "Scan": Read, "Row": Read, "Rows": Read,
	"Exec": ExecRaw, "Create": Create, "CreateInBatches": Create, "Update": Update, "Updates": Update, "Delete": Delete,
}

var gormV1Ops = map[string]Op{
	"Raw": Raw, "Model": Model, "Table": TableExpr, "Select": ColumnExpr, "Omit": Omit,
	"Where": Where, "Or": WhereOr, "Not": WhereNot, "Having": Having, "Joins": Join, "Preload": Preload,
	"Set": Setting, "Scopes": Scopes, "Unscoped": Unscoped, "SubQuery": Subquery, "QueryExpr": Subquery,
	"Find": Find, "First": Find, "Take": Find, "Last": Find, "FirstOrInit": Find, "FirstOrCreate": FindOrCreate,
	"Count": Read, "Pluck": Read, "Scan": Read, "Row": Read, "Rows": Read,
	"Exec": ExecRaw, "Create": Create, "AutoMigrate": Migrate, "Save": Save, "Delete": Delete,
	"Update": Update, "Updates": Update, "UpdateColumn": Update, "UpdateColumns": Update,
}

var bunOps = map[string]Op{
	"NewSelect": NewSelect, "NewInsert": NewInsert, "NewUpdate": NewUpdate, "NewDelete": NewDelete, "NewRaw": Raw,
	"Model": Model, "Table": Tables, "TableExpr": TableExpr, "ModelTableExpr": ModelTable,
	"Column": Columns, "ColumnExpr": ColumnExpr, "ExcludeColumn": Omit, "OmitZero": OmitZero,
	"Where": Where, "WhereOr": WhereOr, "WhereGroup": WhereGroup, "WherePK": WherePK, "Having": Having,
	"Join": Join, "JoinOn": JoinOn, "JoinOnOr": JoinOnOr, "Relation": Relation, "RelationWithOpts": Relation,
	"Set": Set, "SetColumn": SetColumn, "Value": Value, "With": With, "WithRecursive": With, "For": Lock,
	"Union": Union, "UnionAll": Union, "Intersect": Union, "IntersectAll": Union, "Except": Union, "ExceptAll": Union,
	"Apply": Scopes, "ApplyQueryBuilder": Scopes, "Clone": Session, "Bulk": Opaque, "WithQuery": Opaque, "Unwrap": Subquery,
	"WhereDeleted": Unscoped, "WhereAllWithDeleted": Unscoped, "ForceDelete": ForceDelete,
	"Scan": Read, "ScanAndCount": Read, "Count": Read, "Exists": Read, "Rows": Read, "Exec": Run,
}

var squirrelOps = map[string]Op{
	"Select": NewSelect, "Insert": NewInsert, "Replace": NewInsert, "Update": NewUpdate, "Delete": NewDelete,
	"From": TableExpr, "Table": Tables, "Into": Tables, "FromSelect": FromSelect, "Columns": Columns, "Column": ColumnExpr,
	"Where": Where, "Having": Having, "Set": Set, "SetMap": SetMap,
	"JoinClause": Join, "Join": InnerJoin, "InnerJoin": InnerJoin, "LeftJoin": LeftJoin, "RightJoin": RightJoin, "CrossJoin": CrossJoin,
	"Prefix": Prefix, "PrefixExpr": Prefix, "Suffix": Suffix, "SuffixExpr": Suffix,
	"ToSql": ToSQL, "MustSql": ToSQL, "Exec": Run, "ExecContext": Run, "Scan": Read, "ScanContext": Read,
	"Query": Run, "QueryContext": Run, "QueryRow": Run, "QueryRowContext": Run,
}
