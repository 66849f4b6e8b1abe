package entity

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
)

// Naming is a departure from the way in which GORM names the table of a model without a TableName.
type Naming struct {
	Prefix   string `json:",omitempty"`
	Singular bool   `json:",omitempty"`
}

// Apply returns the mapping with the table that the naming gives it, or nil if the naming has no say.
func (n Naming) Apply(m *Mapping) *Mapping {
	name := Snake(m.Type)
	if m.ORM != GORM && m.ORM != GORMv1 || m.Table != plural(name) {
		return nil
	}
	if !n.Singular {
		name = m.Table
	}
	renamed := *m
	renamed.Table = n.Prefix + name
	return &renamed
}

// Namings returns those that the package sets up. A prefix that is only known at run time is left out.
func (r *Reader) Namings() []Naming {
	if !slices.ContainsFunc(r.pass.Pkg.Imports(), func(pkg *types.Package) bool {
		return pkg.Path() == sqlapi.GORMPath+"/schema" || pkg.Path() == sqlapi.GORMv1Path
	}) {
		return nil
	}
	var namings []Naming
	for _, file := range scope.Of(r.pass).Files {
		for n := range ast.Preorder(file) {
			if naming := r.naming(n); naming != (Naming{}) {
				namings = append(namings, naming)
			}
		}
	}
	return namings
}

func (r *Reader) naming(n ast.Node) (naming Naming) {
	switch n := n.(type) {
	case *ast.CallExpr:
		method := typeutil.StaticCallee(r.pass.TypesInfo, n)
		naming.Singular = method != nil && libs.Key(method) == sqlapi.SingularTable && len(n.Args) == 1 && r.isTrue(n.Args[0])
	case *ast.CompositeLit:
		if name := symbol.TypeName(r.pass.TypesInfo.TypeOf(n)); name != nil && libs.Key(name) == sqlapi.NamingStrategy {
			naming = Naming{Prefix: r.constant(fieldValue(n, "TablePrefix")), Singular: r.isTrue(fieldValue(n, "SingularTable"))}
		}
	}
	return naming
}

// fieldValue returns what a literal with keys gives a field, or nil.
func fieldValue(literal *ast.CompositeLit, field string) ast.Expr {
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && types.ExprString(pair.Key) == field {
			return pair.Value
		}
	}
	return nil
}

func (r *Reader) isTrue(expr ast.Expr) bool {
	value := r.pass.TypesInfo.Types[expr].Value
	return value != nil && value.Kind() == constant.Bool && constant.BoolVal(value)
}
