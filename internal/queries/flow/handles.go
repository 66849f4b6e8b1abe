package flow

import (
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// sqlNames holds what a parameter that takes SQL text is called.
var sqlNames = []string{"query", "sql", "stmt", "statement"}

// handleSQLParameter returns the index of the SQL text in an interface's method that is shaped like those
// of a database handle, or -1. The text comes last or just before its values, and either the result is a
// database library's or the parameters leave no doubt.
func handleSQLParameter(method *types.Func) int {
	signature := method.Signature()
	params, results := signature.Params(), signature.Results()
	if !sqlapi.SoundsLikeRunner(method.Name()) || params.Len() == 0 || results.Len() == 0 {
		return -1
	}
	index := params.Len() - 1
	takesValues := index > 0 && isValues(params.At(index).Type())
	if takesValues {
		index--
	}
	text, first := params.At(index), results.At(0).Type()
	if !types.Identical(text.Type(), types.Typ[types.String]) || sqlapi.BuilderOf(first) != 0 || types.Identical(first, signature.Recv().Type()) {
		return -1
	}
	named := slices.Contains(sqlNames, text.Name())
	// GetContext, SelectContext and their like fill a destination that comes before the text.
	fills := index > 0 && isValues(params.At(index-1).Type())
	runs := typekind.IsError(results.At(results.Len()-1).Type()) || carriesCount(first)
	if isDatabaseType(first) && (named || takesValues || strings.HasPrefix(method.Name(), "Prepare")) ||
		runs && takesValues && signature.Variadic() && (named || fills) {
		return index
	}
	return -1
}

// isValues reports whether a parameter takes any value, or any number of them.
func isValues(t types.Type) bool {
	if slice, ok := t.(*types.Slice); ok {
		t = slice.Elem()
	}
	empty, ok := t.Underlying().(*types.Interface)
	return ok && empty.Empty()
}

func isDatabaseType(t types.Type) bool {
	name := symbol.TypeName(t)
	if name == nil || name.Pkg() == nil {
		return false
	}
	library, _ := libs.Find(name.Pkg().Path())
	return library.Domain&libs.Database != 0
}
