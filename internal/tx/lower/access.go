package lower

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

func (l *lowerer) access(_ *ast.CallExpr, fn *types.Func) ir.CallFlags {
	if fn == nil {
		return 0
	}
	return accessOf(fn)
}

func accessOf(fn *types.Func) ir.CallFlags {
	return entAccess(fn) | when(strings.HasPrefix(fn.Name(), "Exec") && fn.Pkg() != nil && fn.Pkg().Path() == "database/sql", ir.Writes)
}

func isOutbox(name string) bool { return strings.Contains(strings.ToLower(name), "outbox") }
