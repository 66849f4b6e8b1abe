package sqlapi

import "github.com/platformlint/platformlint/internal/libs"

// Form is a way to make SQL text or a part of a statement, other than by a chain.
type Form uint8

// The forms of functions.
const (
	Keep        Form = iota + 1 // the first string argument, changed in no way that matters
	Words                       // text, as a list to be joined again
	Path                        // the receiver's elements, as a qualified name
	Digits                      // a number
	Sprintf                     // format, operands
	Sprint                      // operands
	JoinText                    // elements, separator
	Replace                     // text, old, new
	Replacer                    // old and new, in turns
	ReplaceEach                 // text, the receiver's pairs
	TrimPrefix                  // text, prefix
	TrimSuffix                  // text, suffix
	TrimSet                     // text, characters
	Shorten                     // text, less its last separator; made by slicing
	Bind                        // text, the values of its placeholders
	Expr                        // SQL, arguments
	Alias                       // expression, name
	Verbatim                    // an argument that is pasted in, not bound
	AllOf                       // conditions
	AnyOf                       // conditions
	NoneOf                      // conditions
	ReadFile                    // files, name
)

// The forms of composite literals.
const (
	EqMap    Form = iota + ReadFile + 1 // columns and the values that they equal
	NotEqMap                            // columns and the values that they differ from
	OrderMap                            // columns and the values that they are otherwise compared with
	ExprFields
	EqFields
	NotEqFields
	OrderFields
	ColumnFields
	AssignmentFields
	LockingFields
	WhereFields
	SessionFields
	Harmless // a clause that leaves the rows' choice alone
)

// The forms of calls that add to a strings.Builder or bytes.Buffer.
const (
	Write Form = iota + Harmless + 1
	Fprintf
	Reset
	Contents
)

// IsClause reports whether the form makes a part of a statement that a builder takes as an argument.
func (f Form) IsClause() bool { return Expr <= f && f <= Harmless }

// GORMClausePath is the package of the parts of GORM's statements.
const GORMClausePath = GORMPath + "/clause"

// Forms holds the functions and types that make text, conditions and clauses.
var Forms = libs.Table[Form]{
	"fmt.Sprintf": Sprintf, "fmt.Sprint": Sprint, "fmt.Sprintln": Sprint,
	"fmt.Fprintf": Fprintf, "fmt.Fprint": Write, "fmt.Fprintln": Write, "io.WriteString": Write,
	"strconv.Itoa": Digits, "strconv.FormatInt": Digits, "strconv.FormatUint": Digits,
	"strings.Join": JoinText, "strings.Replace": Replace, "strings.ReplaceAll": Replace,
	"strings.TrimSpace": Keep, "strings.ToLower": Keep, "strings.ToUpper": Keep, "strings.Clone": Keep, "strings.Repeat": Keep,
	"strings.NewReplacer": Replacer, "strings.Replacer.Replace": ReplaceEach,
	"regexp.Regexp.ReplaceAllString": Keep, "regexp.Regexp.ReplaceAllStringFunc": Keep,
	"strings.Fields": Words, "strings.TrimLeft": Keep,
	"strings.TrimPrefix": TrimPrefix, "strings.TrimSuffix": TrimSuffix, "strings.TrimRight": TrimSet, "strings.Trim": TrimSet,
	"strings.Builder.WriteString": Write, "strings.Builder.WriteByte": Write, "strings.Builder.WriteRune": Write,
	"strings.Builder.Write": Write, "strings.Builder.Reset": Reset,
	"strings.Builder.String": Contents, "strings.Builder.Len": Digits, "strings.Builder.Grow": Digits,
	"bytes.Buffer.WriteString": Write, "bytes.Buffer.WriteByte": Write, "bytes.Buffer.WriteRune": Write,
	"bytes.Buffer.Write": Write, "bytes.Buffer.Reset": Reset, "bytes.NewBufferString": Keep,
	"bytes.Buffer.String": Contents, "bytes.Buffer.Len": Digits, "bytes.Buffer.Grow": Digits,
	"embed.FS.ReadFile": ReadFile, "io/fs.ReadFile": ReadFile,

	"github.com/jmoiron/sqlx.In": Keep, "github.com/jmoiron/sqlx.Named": Keep,
	"github.com/jmoiron/sqlx.Rebind": Keep, "github.com/jmoiron/sqlx.BindNamed": Keep,
	"github.com/jmoiron/sqlx.DB.Rebind": Keep, "github.com/jmoiron/sqlx.DB.BindNamed": Keep,
	"github.com/jmoiron/sqlx.Tx.Rebind": Keep, "github.com/jmoiron/sqlx.Tx.BindNamed": Keep,
	"github.com/jmoiron/sqlx.Conn.Rebind":      Keep,
	"github.com/jackc/pgx.Identifier.Sanitize": Path,

	squirrelPath + ".Expr": Expr, squirrelPath + ".Alias": Alias, squirrelPath + ".And": AllOf, squirrelPath + ".Or": AnyOf,
	squirrelPath + ".Eq": EqMap, squirrelPath + ".NotEq": NotEqMap,
	squirrelPath + ".Lt": OrderMap, squirrelPath + ".LtOrEq": OrderMap, squirrelPath + ".Gt": OrderMap, squirrelPath + ".GtOrEq": OrderMap,
	squirrelPath + ".Like": OrderMap, squirrelPath + ".NotLike": OrderMap, squirrelPath + ".ILike": OrderMap, squirrelPath + ".NotILike": OrderMap,

	GORMPath + ".Expr": Expr, GORMv1Path + ".Expr": Expr, GORMPath + ".Session": SessionFields, GORMPath + ".WithResult": Harmless,
	GORMClausePath + ".And": AllOf, GORMClausePath + ".Or": AnyOf, GORMClausePath + ".Not": NoneOf,
	GORMClausePath + ".Expr": ExprFields, GORMClausePath + ".NamedExpr": ExprFields,
	GORMClausePath + ".Column": ColumnFields, GORMClausePath + ".Table": ColumnFields,
	GORMClausePath + ".Eq": EqFields, GORMClausePath + ".Neq": NotEqFields, GORMClausePath + ".IN": OrderFields, GORMClausePath + ".Like": OrderFields,
	GORMClausePath + ".Lt": OrderFields, GORMClausePath + ".Lte": OrderFields, GORMClausePath + ".Gt": OrderFields, GORMClausePath + ".Gte": OrderFields,
	GORMClausePath + ".Assignment": AssignmentFields, GORMClausePath + ".Locking": LockingFields, GORMClausePath + ".Where": WhereFields,
	GORMClausePath + ".Returning": Harmless, GORMClausePath + ".OnConflict": Harmless, GORMClausePath + ".OrderBy": Harmless,
	GORMClausePath + ".Limit": Harmless, GORMClausePath + ".GroupBy": Harmless,

	BunPath + ".SafeQuery": Expr, BunPath + "/schema.SafeQuery": Expr,
	BunPath + "/schema.Ident": Verbatim, BunPath + "/schema.Safe": Verbatim, BunPath + "/schema.Name": Verbatim,
}
