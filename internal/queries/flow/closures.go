package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"

	"golang.org/x/tools/go/ast/edge"

	"github.com/platformlint/platformlint/internal/queries/term"
)

// closure runs a function literal where it stands. What it does to the variables around it may or may not
// happen, unless it only adds to them and all its calls can be seen. Those calls then do the adding.
func (f *frame) closure(literal *ast.FuncLit) *term.Term {
	signature, ok := f.typeOf(literal).(*types.Signature)
	if !ok {
		return &term.Term{}
	}
	before := f.vars
	inner := f.newFrame(f.decl, f.newName(), signature)
	inner.outer, inner.muted, inner.vars = f, f.muted, maps.Clone(before)
	summary := inner.run(literal.Body)
	var paths []state
	for _, e := range inner.exits {
		paths = append(paths, e.vars)
	}
	f.join(f.newName(), before, paths)
	after := f.vars
	f.join(f.newName(), before, []state{after, before})
	if added := additions(before, after); len(added) > 0 && f.isOnlyCalled(literal) {
		f.additions[summary] = added
		for obj := range added {
			f.vars[obj] = before[obj]
		}
	}
	return term.Term{Kind: term.Func, Summary: summary}.With()
}

// additions returns what was appended to each variable that has grown.
func additions(before, after state) state {
	added := state{}
	for obj, value := range after {
		if value.Extends(before[obj]) {
			added[obj] = value.Beyond(before[obj])
		}
	}
	return added
}

// addToCaptured does what a call of a closure adds to the variables around it, and reports whether there is anything.
func (f *frame) addToCaptured(closure *term.Summary, binding term.Binding) bool {
	for obj, more := range f.additions[closure] {
		if held := f.vars[obj]; held != nil {
			f.vars[obj] = term.Extend(more.Kind, held, binding.Substitute(more).Members(more.Kind)...)
		}
	}
	return len(f.additions[closure]) > 0
}

// isOnlyCalled reports whether a literal defines a variable that is used for nothing but calls.
func (f *frame) isOnlyCalled(literal *ast.FuncLit) bool {
	root, at, ok := f.cursor(literal)
	if !ok {
		return false
	}
	definition, ok := at.Parent().Node().(*ast.AssignStmt)
	if !ok || definition.Tok != token.DEFINE || len(definition.Lhs) != 1 {
		return false
	}
	name, _ := definition.Lhs[0].(*ast.Ident)
	variable := f.info.Defs[name]
	for use := range root.Preorder((*ast.Ident)(nil)) {
		if kind, _ := use.ParentEdge(); kind != edge.CallExpr_Fun && f.info.Uses[use.Node().(*ast.Ident)] == variable {
			return false
		}
	}
	return true
}
