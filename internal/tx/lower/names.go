package lower

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/symbol"
)

// lastName returns the identifier in which a name, a selection or a call ends, or "".
func lastName(expr ast.Expr) string {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.SelectorExpr:
		return expr.Sel.Name
	case *ast.CallExpr:
		return lastName(expr.Fun)
	}
	return ""
}

func lastTypeName(t types.Type) string {
	if name := symbol.TypeName(t); name != nil {
		return name.Name()
	}
	return ""
}

// calleeName returns the identifier of the function that a call names, or nil.
func calleeName(fun ast.Expr) *ast.Ident {
	switch fun := ast.Unparen(fun).(type) {
	case *ast.Ident:
		return fun
	case *ast.SelectorExpr:
		return fun.Sel
	case *ast.IndexExpr:
		return calleeName(fun.X)
	case *ast.IndexListExpr:
		return calleeName(fun.X)
	}
	return nil
}

// hasWord reports whether one of the words, in lower case, is in the camel-case name.
func hasWord(name string, words ...string) bool {
	start := 0
	for i := 1; i <= len(name); i++ {
		if i < len(name) && (!isLower(name[i-1]) || isLower(name[i])) && name[i-1] != '.' {
			continue
		}
		word := strings.TrimSuffix(name[start:i], ".")
		if slices.ContainsFunc(words, func(want string) bool { return strings.EqualFold(word, want) }) {
			return true
		}
		start = i
	}
	return false
}

func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
