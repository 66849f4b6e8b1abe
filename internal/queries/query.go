// Package queries finds every query of a package, however it is written, and parses it.
package queries

import (
	"go/ast"
	"slices"

	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/sqlparse"
)

// Query is one execution of SQL.
type Query struct {
	// Call runs the query, itself or through wrappers, and Func encloses it.
	// Both are nil for a query in an embedded file, and Func for one in a variable's initializer.
	Call *ast.CallExpr
	Func *ast.FuncDecl
	// Site is that of the call, or of the query in its file.
	Site report.Site
	// Variants holds the forms that the branches on the way can give the query. There is at least one.
	Variants []*Variant
	// Truncated says that there are too many branches for each to have been tried.
	Truncated bool
	// CountDropped says that neither the count of affected rows nor a returned row is read or handed on.
	CountDropped bool
	// Repeated says that a callee runs the query, and has been counted for it.
	Repeated bool
	// Open says that the callers of Func supply a part of the query.
	Open bool

	statement *term.Term
	tentative bool
}

// Variant is one form of a query.
type Variant struct {
	*render.SQL
	// Statements holds what was understood, and Err says why the rest was not.
	Statements []*query.Statement
	Err        error
}

func parse(rendered *render.Result) []*Variant {
	variants := make([]*Variant, len(rendered.Variants))
	for i, sql := range rendered.Variants {
		variants[i] = &Variant{SQL: sql}
		variants[i].Statements, variants[i].Err = sqlparse.Parse(sql.Text)
	}
	return variants
}

// Tables returns the variant's uses of stored tables, at any depth.
func (v *Variant) Tables() []*query.Table {
	var tables []*query.Table
	for _, whole := range v.Statements {
		for _, statement := range whole.All() {
			tables = append(tables, statement.Tables...)
		}
	}
	return slices.DeleteFunc(tables, func(table *query.Table) bool { return !table.Stored() })
}

// Has reports whether match holds for a statement of any variant, at any depth.
func (q *Query) Has(match func(*query.Statement) bool) bool {
	return slices.ContainsFunc(q.Variants, func(v *Variant) bool {
		return slices.ContainsFunc(v.Statements, func(whole *query.Statement) bool { return slices.ContainsFunc(whole.All(), match) })
	})
}

func (q *Query) namesTable() bool {
	return q.Has(func(s *query.Statement) bool { return slices.ContainsFunc(s.Tables, (*query.Table).Stored) })
}

// Doubt says why the query was not understood, and is empty if it was.
func (q *Query) Doubt() string {
	first := q.Variants[0]
	understood := slices.ContainsFunc(q.Variants, func(v *Variant) bool { return v.Err == nil && len(v.Statements) > 0 })
	switch {
	case first.Unknown():
		return "its text is only known at run time"
	case !understood && first.Err != nil:
		return first.Err.Error()
	case !q.namesTable() && q.Has(func(s *query.Statement) bool { return slices.ContainsFunc(s.Tables, hasUnknownName) }):
		return "its table is only known at run time"
	}
	return ""
}

func hasUnknownName(table *query.Table) bool { return table.Name.Table != "" && !table.Name.Known() }
