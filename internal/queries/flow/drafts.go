package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// A draft is the value of one of the project's builder types. At most one variable holds it, so every change
// to it is seen. Once it gets a second name, or goes where it cannot be followed, it is lost: unknown for good.

// drafted returns a new struct or a parameter as a draft, if its type is a builder's.
func (f *frame) drafted(value *term.Term, t types.Type) *term.Term {
	if value.Kind != term.Record && value.Kind != term.Param || !f.isDrafter(t) {
		return value
	}
	var entries []*term.Term
	for field := range typekind.Struct(t).Fields() {
		if isDraftField(field) {
			name := term.Text(field.Name())
			held := term.Select(value, name).As(classOf(field.Type(), field.Name()))
			if held.Kind == term.Nil {
				held = zeroValue(field.Type())
			}
			entries = append(entries, term.New(term.Entry, name, held))
		}
	}
	return term.Term{Kind: term.Record, Class: term.Draft}.With(entries...)
}

// lose gives up on a draft, and returns what is left of it.
func (f *frame) lose(draft *term.Term) *term.Term {
	lost := &term.Term{Text: f.newName()}
	f.rebind(draft, lost)
	return lost
}

// holder returns the variable that holds a draft, or nil.
func (f *frame) holder(draft *term.Term) types.Object {
	for obj, held := range f.vars {
		if held == draft {
			return obj
		}
	}
	return nil
}

// isFollowedUse reports whether what stands around an expression keeps track of the draft that it yields.
func (f *frame) isFollowedUse(expr ast.Expr) bool {
	_, at, ok := f.cursor(expr)
	if !ok || f.isCapturedForLater(at) {
		return false
	}
	switch parent := at.Parent().Node().(type) {
	case *ast.ParenExpr, *ast.StarExpr, *ast.UnaryExpr, *ast.BinaryExpr, *ast.ExprStmt, *ast.AssignStmt, *ast.ValueSpec:
		return true
	case *ast.ReturnStmt:
		return f.outer == nil
	case *ast.CallExpr:
		return f.info.Types[parent.Fun].IsValue() && runsAtOnce(at.Parent())
	case *ast.SelectorExpr:
		return f.isFollowedMember(at.Parent())
	}
	return false
}

// isFollowedMember rules out a method that is called later, and a pointer to a field that outlives a call.
func (f *frame) isFollowedMember(selector inspector.Cursor) bool {
	around := selector.Parent()
	if selection := f.info.Selections[selector.Node().(*ast.SelectorExpr)]; selection == nil || selection.Kind() != types.FieldVal {
		kind, _ := selector.ParentEdge()
		return kind == edge.CallExpr_Fun && runsAtOnce(around)
	}
	address, ok := around.Node().(*ast.UnaryExpr)
	kind, _ := around.ParentEdge()
	return !ok || address.Op != token.AND || kind == edge.CallExpr_Args
}

// isCapturedForLater reports whether a variable is used by a closure that is neither called nor passed where it stands.
func (f *frame) isCapturedForLater(use inspector.Cursor) bool {
	name, _ := use.Node().(*ast.Ident)
	variable := f.info.Uses[name]
	for literal := range use.Enclosing((*ast.FuncLit)(nil)) {
		_, isCall := literal.Parent().Node().(*ast.CallExpr)
		if variable != nil && variable.Pos() < literal.Node().Pos() && (!isCall || !runsAtOnce(literal.Parent())) {
			return true
		}
	}
	return false
}

func runsAtOnce(call inspector.Cursor) bool {
	kind, _ := call.ParentEdge()
	return kind != edge.DeferStmt_Call && kind != edge.GoStmt_Call
}

// keptIn returns what an assignment of a draft leaves in its target.
func (f *frame) keptIn(target ast.Expr, draft *term.Term) *term.Term {
	name, _ := target.(*ast.Ident)
	variable, ok := f.info.ObjectOf(name).(*types.Var)
	switch holder := f.holder(draft); {
	case name != nil && name.Name == "_":
		return &term.Term{}
	case !ok || isGlobal(variable) || !f.isDrafter(variable.Type()):
	case !isReference(variable.Type()):
		return draft.Copy()
	case holder == variable || holder == nil && variable.Kind() != types.ParamVar && variable.Kind() != types.RecvVar:
		return draft
	}
	return f.lose(draft)
}
