package entity

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
)

// methodFact holds what a TableName method or an update hook says.
type methodFact struct {
	Table string   `json:",omitempty"`
	Words []string `json:",omitempty"`
}

func (*methodFact) AFact() {}

func (f *methodFact) String() string { return "model method " + f.Table }

// readMethod returns the fact for a method's declaration, or nil.
func (r *Reader) readMethod(decl *ast.FuncDecl) *methodFact {
	switch {
	case decl.Recv == nil:
	case decl.Name.Name == "TableName":
		if table := r.soleResult(decl.Body); table != "" {
			return &methodFact{Table: table}
		}
	case slices.Contains(sqlapi.UpdateHooks, decl.Name.Name):
		return &methodFact{Words: words(decl.Body)}
	}
	return nil
}

// soleResult returns the string that a body returns, if it has one return and that is a constant.
func (r *Reader) soleResult(body *ast.BlockStmt) string {
	var results []ast.Expr
	for n := range ast.Preorder(body) {
		if ret, ok := n.(*ast.ReturnStmt); ok {
			results = append(results, ret.Results...)
		}
	}
	if len(results) != 1 {
		return ""
	}
	return r.constant(results[0])
}

// constant returns the value of a string constant, or of a variable of the package that starts as one.
func (r *Reader) constant(expr ast.Expr) string {
	info := r.pass.TypesInfo
	if id, ok := expr.(*ast.Ident); ok {
		if i := slices.IndexFunc(info.InitOrder, func(init *types.Initializer) bool { return info.Uses[id] == init.Lhs[0] }); i >= 0 {
			expr = info.InitOrder[i].Rhs
		}
	}
	if value := info.Types[expr].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value)
	}
	return ""
}

// words lists the selected names and the words of the literals in a body, folded.
func words(body *ast.BlockStmt) []string {
	var found []string
	for n := range ast.Preorder(body) {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			found = append(found, fold(n.Sel.Name))
		case *ast.BasicLit:
			found = append(found, strings.FieldsFunc(fold(n.Value), func(r rune) bool { return !unicode.IsLetter(r) })...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// HookTouches reports whether an update hook of the struct may read or change the column.
func (s *Struct) HookTouches(column *Column) bool {
	return slices.ContainsFunc(s.Hooked, func(word string) bool {
		return strings.Contains(word, fold(column.Field)) || word == fold(column.Name)
	})
}

// HookFilters reports whether an update hook of the struct may add a condition.
func (s *Struct) HookFilters() bool {
	return slices.Contains(s.Hooked, "where") || slices.Contains(s.Hooked, "addclause")
}
