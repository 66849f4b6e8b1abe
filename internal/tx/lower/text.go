package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/typekind"
)

// maxPieces bounds the expressions that are read for one text.
const maxPieces = 200

// texts finds the pieces that a query is made of, wherever in the package they are written.
// It need not give the statement as it runs, only its words in a plausible order.
type texts struct {
	info *types.Info
	// pieces holds what is put in each variable or field, and what each function returns.
	pieces map[types.Object][]ast.Expr
}

// gather reads a declaration.
func (t *texts) gather(decl ast.Decl) {
	var function types.Object
	if decl, ok := decl.(*ast.FuncDecl); ok {
		function = t.info.Defs[decl.Name]
	}
	ast.Inspect(decl, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.AssignStmt:
			for i, value := range node.Rhs {
				t.add(t.objectOf(node.Lhs[min(i, len(node.Lhs)-1)]), value)
			}
		case *ast.ValueSpec:
			for i, value := range node.Values {
				t.add(t.objectOf(node.Names[min(i, len(node.Names)-1)]), value)
			}
		case *ast.KeyValueExpr:
			t.add(t.objectOf(node.Key), node.Value)
		case *ast.ReturnStmt:
			if len(node.Results) > 0 {
				t.add(function, node.Results[0])
			}
		case *ast.ExprStmt:
			t.gatherWrite(node.X)
		}
		return true
	})
}

// gatherWrite records a call that adds to a strings.Builder.
func (t *texts) gatherWrite(expr ast.Expr) {
	call, ok := expr.(*ast.CallExpr)
	if !ok || len(call.Args) == 0 {
		return
	}
	if form, _ := sqlapi.Forms.Lookup(typeutil.Callee(t.info, call)); form == sqlapi.Fprintf {
		t.add(t.objectOf(call.Args[0]), call)
	} else if method, ok := call.Fun.(*ast.SelectorExpr); ok && form == sqlapi.Write {
		t.add(t.objectOf(method.X), call.Args[0])
	}
}

func (t *texts) add(obj types.Object, piece ast.Expr) {
	if obj == nil {
		return
	}
	holds := obj.Type()
	if signature, ok := holds.(*types.Signature); ok && signature.Results().Len() > 0 {
		holds = signature.Results().At(0).Type()
	}
	if holdsQuery(holds) {
		t.pieces[obj] = append(t.pieces[obj], piece)
	}
}

func holdsQuery(t types.Type) bool {
	return typekind.IsBasic(t, types.IsString) || sqlapi.BuilderOf(t) != 0 || slices.Contains([]string{"Builder", "Buffer", "Stmt", "NamedStmt"}, lastTypeName(t))
}

func (t *texts) objectOf(expr ast.Expr) types.Object {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return t.info.ObjectOf(expr)
	case *ast.SelectorExpr:
		return t.info.ObjectOf(expr.Sel)
	case *ast.UnaryExpr:
		return t.objectOf(expr.X)
	}
	return nil
}

// of returns the text of an expression. A variable of unknown content stands as its name,
// which is as good a hint as any that it holds the name of an outbox.
func (t *texts) of(expr ast.Expr) string {
	text, _ := t.withGaps(expr)
	return text
}

// withGaps also returns the variables and functions whose part in the text is not known.
func (t *texts) withGaps(expr ast.Expr) (string, []types.Object) {
	if value := t.info.Types[expr].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), nil
	}
	s := speller{texts: t, seen: map[types.Object]bool{}}
	text := s.spell(expr)
	return text, s.gaps
}

type speller struct {
	*texts
	seen  map[types.Object]bool
	count int
	gaps  []types.Object
}

func (s *speller) spell(expr ast.Expr) string {
	if s.count++; s.count > maxPieces {
		return ""
	}
	if value := s.info.Types[expr].Value; value != nil {
		if value.Kind() == constant.String {
			return constant.StringVal(value)
		}
		return value.String()
	}
	switch expr := ast.Unparen(expr).(type) {
	case *ast.BinaryExpr:
		return s.spell(expr.X) + s.spell(expr.Y)
	case *ast.CallExpr:
		return s.call(expr)
	}
	return s.content(s.objectOf(expr))
}

func (s *speller) content(obj types.Object) string {
	if obj == nil || s.seen[obj] {
		return ""
	}
	if len(s.pieces[obj]) == 0 {
		if s.gaps = append(s.gaps, obj); typekind.IsBasic(obj.Type(), types.IsString) {
			return obj.Name()
		}
	}
	s.seen[obj] = true
	return strings.Join(s.each(s.pieces[obj]), " ")
}

func (s *speller) each(exprs []ast.Expr) []string {
	spelled := make([]string, len(exprs))
	for i, expr := range exprs {
		spelled[i] = s.spell(expr)
	}
	return spelled
}

func (s *speller) call(call *ast.CallExpr) string {
	callee := typeutil.Callee(s.info, call)
	switch form, _ := sqlapi.Forms.Lookup(callee); form {
	case sqlapi.Sprintf:
		return format(s.each(call.Args))
	case sqlapi.Fprintf:
		return format(s.each(call.Args[1:]))
	case sqlapi.Contents:
		if method, ok := call.Fun.(*ast.SelectorExpr); ok {
			return s.spell(method.X)
		}
	}
	args := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return s.info.TypeOf(arg) == nil || !holdsQuery(s.info.TypeOf(arg)) })
	return s.content(callee) + " " + strings.Join(s.each(args), " ")
}

// format puts each operand in place of the next verb of the first string.
func format(operands []string) string {
	if len(operands) == 0 {
		return ""
	}
	var text strings.Builder
	rest := operands[0]
	for _, operand := range operands[1:] {
		before, after, found := strings.Cut(rest, "%")
		if !found || after == "" {
			break
		}
		text.WriteString(before + operand)
		rest = after[1:]
	}
	return text.String() + rest
}
