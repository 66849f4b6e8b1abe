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
	var pos gotoken.Pos
	pos, file.Before, file.After = b.newImport(syntax)
	file.Insert = report.SiteBetween(b.pass, pos, pos)
	return file
}

// newImport returns where an import can be added, and the text around it.
// It joins the first block of imports, apart from the standard library, or else goes ahead of all declarations.
func (b *builder) newImport(file *ast.File) (pos gotoken.Pos, before, after string) {
	var doc *ast.CommentGroup
	switch first := file.Decls[0].(type) {
	case *ast.FuncDecl:
		doc = first.Doc
	case *ast.GenDecl:
		doc = first.Doc
		if first.Tok == gotoken.IMPORT && first.Rparen.IsValid() && len(first.Specs) > 0 {
			last := first.Specs[len(first.Specs)-1].(*ast.ImportSpec)
			if root, _, _ := strings.Cut(last.Path.Value, "/"); !strings.Contains(root, ".") || b.line(last.End()) == b.line(first.Rparen) {
				return first.Rparen, "\n\t", "\n"
			}
			return first.Rparen, "\t", "\n"
		}
	}
	if doc != nil {
		return doc.Pos(), "import ", "\n\n"
	}
	return file.Decls[0].Pos(), "import ", "\n\n"
}

func (b *builder) line(pos gotoken.Pos) int { return b.pass.Fset.PositionFor(pos, false).Line }
