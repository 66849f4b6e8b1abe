// Package queries finds every query of a package, however it is written, and parses it.
package queries

import (
	"errors"
	"go/ast"
	"slices"
	"strings"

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
	// CountDropped says that neither the count of affected rows nor a returned row is read or handed on.
	CountDropped bool
	// Repeated says that a callee runs the query, and has been counted for it.
	Repeated bool
	// Open says that the callers of Func supply a part of the query.
	Open bool
	// Truncated says that some branch that builds the query was never tried.
	Truncated bool

	statement *term.Term
	// tentative says that another query may extend this one.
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

// Mentions counts the places in which the text names a column or has an unknown piece. A variant
// with more of them than another is the one that took the branch which deals with the column.
func (v *Variant) Mentions(column string) int {
	return strings.Count(strings.ToLower(v.Text), strings.ToLower(column)) + strings.Count(v.Text, query.Hole)
}

// MayUse reports whether a variant that was not understood has a table's name in its text.
func (v *Variant) MayUse(name query.Name) bool {
	return v.Err != nil && strings.Contains(strings.ToLower(v.Text), strings.ToLower(name.Table))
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

// TableSites returns the places where the names of tables enter the query.
func (q *Query) TableSites() []report.Site {
	var sites []report.Site
	for _, variant := range q.Variants {
		for _, table := range variant.Tables() {
			sites = append(sites, variant.Origin(table.Span).Site)
		}
	}
	return sites
}

// Doubt says why the query was not understood, and is empty if it was.
func (q *Query) Doubt() string {
	understood := slices.ContainsFunc(q.Variants, func(v *Variant) bool { return v.Err == nil && len(v.Statements) > 0 })
	switch first := q.Variants[0]; {
	case q.Unfinished() && first.Unknown():
		return "nothing tells what kind of statement it is"
	case q.Unfinished():
		return "nothing tells which table it uses"
	case !understood && first.Err != nil:
		return first.Err.Error()
	}
	return ""
}

// Unfinished reports whether the query's kind or table is only known at run time.
func (q *Query) Unfinished() bool {
	return !q.namesTable() && (q.Variants[0].Unknown() || q.Has(func(s *query.Statement) bool {
		return slices.ContainsFunc(s.Tables, func(table *query.Table) bool { return table.Name.Table != "" && !table.Name.Known() })
	}))
}

// Limit returns the limit that kept some of the query from being read, or nil.
func (q *Query) Limit() error {
	if err := q.Variants[0].Err; errors.Is(err, sqlparse.ErrLimit) {
		return err
	}
	return nil
}

// TraceFrom returns the step from a finding to the call that runs the query, if that is elsewhere.
func (q *Query) TraceFrom(site report.Site) []report.Step {
	if q.Call == nil || Encloses(q.Site, site) {
		return nil
	}
	return []report.Step{{Site: q.Site, Message: "the query runs here"}}
}

// Encloses reports whether inner starts on one of the lines of outer.
func Encloses(outer, inner report.Site) bool {
	return outer.Package == inner.Package && outer.File == inner.File && outer.Line <= inner.Line && inner.Line <= outer.EndLine
}
