package extract

import (
	"go/ast"
	"go/constant"
	gotoken "go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/report"
)

// describeSurroundings records what a fix must know of the names around a literal, since it is made without the syntax.
func (b *builder) describeSurroundings(summary *claims.Summary, literal *claims.Literal, expr ast.Expr) {
	i := slices.IndexFunc(b.pkg.Files, func(file *ast.File) bool { return file.FileStart <= expr.Pos() && expr.Pos() < file.FileEnd })
	fileScope := b.info.Scopes[b.pkg.Files[i]]
	if fileScope == nil {
		return
	}
	file, known := summary.Files[literal.Site.File]
	if !known {
		file = b.describeFile(b.pkg.Files[i])
	}
	for _, local := range localsAt(fileScope, expr.Pos()) {
		if _, hidden := fileScope.LookupParent(local.Name(), gotoken.NoPos); hidden != nil {
			literal.Shadowed = append(literal.Shadowed, local.Name())
		}
		if obj, ok := local.(*types.Const); ok && isPlausibleName(obj.Val()) && constant.StringVal(obj.Val()) == literal.Value {
			literal.Locals = append(literal.Locals, b.constantID(obj))
		}
		file.Taken = take(file.Taken, local.Name())
	}
	if summary.Files == nil {
		summary.Files = map[string]claims.File{}
	}
	summary.Files[literal.Site.File] = file
}

// localsAt returns the local objects that are in scope at pos.
func localsAt(fileScope *types.Scope, pos gotoken.Pos) []types.Object {
	var locals []types.Object
	innermost := fileScope.Innermost(pos)
	for s := innermost; s != nil && s != fileScope; s = s.Parent() {
		for _, name := range s.Names() {
			if found, obj := innermost.LookupParent(name, pos); found == s {
				locals = append(locals, obj)
			}
		}
	}
	return locals
}

// take adds a name to a sorted list, if an import could be given that name.
func take(taken []string, name string) []string {
	if i, found := slices.BinarySearch(taken, name); !found && name == strings.ToLower(name) {
		return slices.Insert(taken, i, name)
	}
	return taken
}

func (b *builder) describeFile(syntax *ast.File) claims.File {
	var file claims.File
	for _, name := range b.pass.Pkg.Scope().Names() {
		file.Taken = take(file.Taken, name)
	}
	for _, spec := range syntax.Imports {
		if name := b.info.PkgNameOf(spec); name != nil && name.Name() != "_" {
			file.Imports = append(file.Imports, claims.Import{Name: name.Name(), Path: name.Imported().Path()})
			file.Taken = take(file.Taken, name.Name())
		}
	}
	b.planImport(&file, syntax)
	return file
}

// planImport finds where an import can be added: after those of the first declaration, or else ahead of it.
func (b *builder) planImport(file *claims.File, syntax *ast.File) {
	first, ok := syntax.Decls[0].(*ast.GenDecl)
	if !ok || first.Tok != gotoken.IMPORT || len(first.Specs) == 0 || len(syntax.Decls) < 2 {
		b.planFirstImport(file, syntax.Decls[0])
		return
	}
	last := first.Specs[len(first.Specs)-1].(*ast.ImportSpec)
	file.Before, file.After = "\t", "\n"
	if root, _, _ := strings.Cut(last.Path.Value, "/"); !strings.Contains(root, ".") {
		file.Before = "\n\t" // The standard library keeps its own group.
	}
	end, next := b.point(last.End()), b.point(syntax.Decls[1].Pos())
	switch {
	case first.Rparen.IsValid() && b.point(first.Rparen).Line > end.Line:
		file.Insert = b.point(first.Rparen)
	case !first.Rparen.IsValid() && last.Comment == nil && next.Line > end.Line && !isCgo(last):
		lineAfter := end
		lineAfter.Line, lineAfter.Column, lineAfter.EndLine, lineAfter.EndColumn = end.Line+1, 1, end.Line+1, 1
		file.Insert, file.Before, file.After = end, "\n"+file.Before, ""
		file.Brackets = []report.Edit{{Site: b.point(last.Pos()), Text: "(\n\t"}, {Site: lineAfter, Text: ")\n"}}
	default:
		b.planFirstImport(file, first)
	}
}

func (b *builder) planFirstImport(file *claims.File, first ast.Decl) {
	var doc *ast.CommentGroup
	switch first := first.(type) {
	case *ast.FuncDecl:
		doc = first.Doc
	case *ast.GenDecl:
		doc = first.Doc
	}
	file.Insert, file.Before, file.After = b.point(first.Pos()), "import ", "\n\n"
	if doc != nil {
		file.Insert = b.point(doc.Pos())
	}
}

// isCgo reports whether spec is import "C", which must stay next to its comment. Cgo's rewrite makes it a blank import.
func isCgo(spec *ast.ImportSpec) bool {
	return spec.Path.Value == `"C"` || spec.Path.Value == `"unsafe"`
}

func (b *builder) point(pos gotoken.Pos) report.Site { return report.SiteBetween(b.pass, pos, pos) }
