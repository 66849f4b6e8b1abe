package query

import "strings"

// Hole stands in SQL text for a piece that is only known at run time. It is one byte
// long, and stays in a name of which it is a part.
const Hole = "\x1a"

// Name identifies a table. Build one with NewName, so that equal names compare equal.
type Name struct {
	// Schema is empty for the default schema.
	Schema string
	Table  string
}

// NewName returns the name of a table, given its parts with SQL's case folding applied.
func NewName(schema, table string) Name {
	if schema == "public" {
		schema = ""
	}
	return Name{Schema: schema, Table: table}
}

func (n Name) String() string {
	if n.Schema == "" {
		return n.Table
	}
	return n.Schema + "." + n.Table
}

// Known reports whether the name is present and has no unknown piece.
func (n Name) Known() bool { return n.Table != "" && !strings.Contains(n.String(), Hole) }

// SameName compares two columns or aliases. Case is ignored, since MySQL and SQLite
// ignore it even in quotes and nobody tells two columns apart by it.
func SameName(a, b string) bool { return strings.EqualFold(a, b) }

// Role says how a statement uses a table.
type Role int

// The roles of a table.
const (
	From   Role = iota // the first table in the FROM clause of a select
	Joined             // any other that is read, comma lists, UPDATE … FROM and DELETE … USING included
	Target             // written
)

// Join says how a table is joined to those on its left.
type Join int

// The kinds of join. Comma lists and cross joins are inner.
const (
	Inner Join = iota
	Left
	Right
	Full
)

// Table is one use of a table, a derived table, a CTE or a set-returning function.
type Table struct {
	// Name is zero for a derived table or a function.
	Name  Name
	Alias string
	// Span covers the name with its schema and quotes.
	Span Span
	Role Role
	Join Join
	// On holds the join conditions that restrict this table's rows, wherever they are
	// written: those of inner joins, and of outer joins that do not preserve it.
	On []*Expr
	// Locked says that FOR UPDATE applies to the table's rows.
	Locked bool

	// Derived is the query of a derived table.
	Derived *Statement
	// CTE is set when Name refers to a common table expression, which shadows any table.
	CTE *CTE
}

// Stored reports whether the use is of a real table or view whose name is known.
func (t *Table) Stored() bool { return t.CTE == nil && t.Name.Known() }

// Source returns the query whose rows a derived table or CTE holds, or nil.
func (t *Table) Source() *Statement {
	if t.CTE != nil {
		return t.CTE.Body
	}
	return t.Derived
}

// Label is what the statement's columns call the table: its alias, or else its name.
func (t *Table) Label() string {
	if t.Alias != "" {
		return t.Alias
	}
	return t.Name.Table
}

// Answers reports whether a column with the qualifier may belong to the table.
func (t *Table) Answers(qualifier string) bool {
	return qualifier == "" || SameName(qualifier, t.Label()) ||
		strings.Contains(qualifier, Hole) || strings.Contains(t.Label(), Hole)
}
