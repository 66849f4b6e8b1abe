package versionparity

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/lostupdate"
	"github.com/platformlint/platformlint/internal/queries"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/scope"
)

// locks knows which of a package's queries lock rows of which table.
type locks struct {
	pass *analysis.Pass
	// byTable holds the indexes of the locking queries among all.
	byTable map[query.Name][]int
	all     []*queries.Query
}

func findLocks(pass *analysis.Pass, all []*queries.Query) locks {
	l := locks{pass: pass, byTable: map[query.Name][]int{}, all: all}
	for i, q := range all {
		for _, variant := range q.Variants {
			for _, statement := range variant.Statements {
				for _, table := range lostupdate.Locked(statement) {
					l.byTable[table] = slices.Compact(append(l.byTable[table], i))
				}
			}
		}
	}
	return l
}

// held reports whether a row of the table is locked by the query at an index, earlier in its function, or by its callers.
func (l locks) held(table query.Name, index int) bool {
	q := l.all[index]
	return slices.ContainsFunc(l.byTable[table], func(i int) bool {
		return i == index || i < index && q.Call != nil && l.all[i].Call != nil && l.all[i].Func == q.Func
	}) || q.Func != nil && len(l.byTable[table]) > 0 && l.heldByCallers(table, q.Func)
}

// heldByCallers reports whether the package uses a function, and each time after a lock on the table.
func (l locks) heldByCallers(table query.Name, decl *ast.FuncDecl) (held bool) {
	declared := l.pass.TypesInfo.Defs[decl.Name]
	for _, file := range scope.Of(l.pass).Files {
		for n := range ast.Preorder(file) {
			if use, ok := n.(*ast.Ident); ok && use.Name == decl.Name.Name && l.pass.TypesInfo.Uses[use] == declared {
				if held = l.heldAt(table, use); !held {
					return false
				}
			}
		}
	}
	return held
}

func (l locks) heldAt(table query.Name, use ast.Node) bool {
	return slices.ContainsFunc(l.byTable[table], func(i int) bool {
		lock := l.all[i]
		return lock.Func != nil && lock.Call.End() < use.Pos() && use.Pos() < lock.Func.End()
	})
}
