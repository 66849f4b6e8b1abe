package flow

import (
	"go/ast"
	"go/types"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// ownCondition returns what a new value stands for if it writes its own SQL for squirrel or GORM, and
// else the value itself. A builder would otherwise be taken to read its fields as columns.
func (f *frame) ownCondition(value *term.Term, expr ast.Expr) *term.Term {
	switch method := f.sqlWriter(f.typeOf(expr)); {
	case method == nil || f.isDrafter(f.typeOf(expr)):
		return value
	case method.Name() == "ToSql":
		return term.Term{Kind: term.Call, Form: sqlapi.Expr}.With(f.ownSQL(method, value, expr), term.New(term.List))
	}
	return &term.Term{Class: term.Interface}
}

// sqlWriter returns the method by which a type that no table describes writes its own SQL, or nil.
// The clauses of other modules, such as GORM's hints, are no conditions.
func (in *interpreter) sqlWriter(t types.Type) *types.Func {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return nil
	}
	named, ok := name.Type().(*types.Named)
	if !ok {
		return nil
	}
	for method := range named.Methods() {
		params := method.Signature().Params()
		if method.Name() == "ToSql" && params.Len() == 0 && formOf(t) == 0 && sqlapi.BuilderOf(t) == 0 ||
			method.Name() == "Build" && params.Len() == 1 && in.isOwn(name.Pkg().Path()) && typekind.IsNamed(params.At(0).Type(), sqlapi.GORMClausePath, "Builder") {
			return method
		}
	}
	return nil
}

// ownSQL returns the text that a ToSql method makes of its receiver.
func (f *frame) ownSQL(method *types.Func, receiver *term.Term, at ast.Expr) *term.Term {
	summary := f.summary(method)
	if summary == nil || len(summary.Results) == 0 {
		return &term.Term{}
	}
	return term.Binding{Owner: summary.Owner, Args: []*term.Term{receiver}}.Substitute(f.placed(summary.Results[0], at))
}
