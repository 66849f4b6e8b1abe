package flow

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/queries/term"
)

// loop runs the body once or not at all: a second round adds no new kind of text, but for a separator.
func (f *frame) loop(body *ast.BlockStmt, enter func()) {
	before, early := f.vars, &jumps{loop: true}
	f.jumps = append(f.jumps, early)
	once := f.branch(before, func() {
		enter()
		f.statements(body.List)
	})
	f.jumps = f.jumps[:len(f.jumps)-1]
	f.join(term.LoopID(f.newName()), before, slices.Concat([]state{once}, early.paths, []state{before}))
}

func (f *frame) rangeStatement(stmt *ast.RangeStmt) {
	over := f.expr(stmt.X).Value()
	if !isWrittenOut(over) || slices.ContainsFunc(stmt.Body.List, mayBranch) {
		f.loop(stmt.Body, func() { f.enterRange(stmt, over) })
		return
	}
	// Each round may add a piece that the others do not, such as the filter for one alias.
	for _, member := range over.Args {
		f.enterRange(stmt, member)
		f.statements(stmt.Body.List)
	}
}

// enterRange gives a range's variables any key and element of a list or map, or those of one member.
func (f *frame) enterRange(stmt *ast.RangeStmt, over *term.Term) {
	if stmt.Key != nil {
		key := term.AnyKey(over)
		if key.Kind == term.Unknown {
			key = f.unknown(f.typeOf(stmt.Key), "")
		}
		f.assign(stmt.Key, key)
	}
	if stmt.Value != nil {
		f.assign(stmt.Value, term.AnyElement(over).As(classOf(f.typeOf(stmt.Value), types.ExprString(stmt.Value))))
	}
}

// maxRounds bounds the rounds of a loop that are run one by one.
const maxRounds = 16

// isWrittenOut reports whether a value is a short list or map of which every member is known to be there.
func isWrittenOut(t *term.Term) bool {
	return (t.Kind == term.List || t.Kind == term.Record) && 0 < len(t.Args) && len(t.Args) <= maxRounds &&
		!slices.ContainsFunc(t.Args, func(member *term.Term) bool { return member.Kind != term.Item && member.Kind != term.Entry })
}

// mayBranch also holds for a closure, whose loops would multiply the rounds.
func mayBranch(stmt ast.Stmt) bool {
	for n := range ast.Preorder(stmt) {
		switch n.(type) {
		case *ast.BlockStmt, *ast.BranchStmt, *ast.ReturnStmt:
			return true
		}
	}
	return false
}
