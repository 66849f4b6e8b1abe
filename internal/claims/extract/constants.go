package extract

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
)

// maxNameLength leaves room for the longest claim names, which are URIs.
const maxNameLength = 200

// isPlausibleName rules out the empty string, and long texts such as queries.
func isPlausibleName(value constant.Value) bool {
	if value == nil || value.Kind() != constant.String {
		return false
	}
	text := constant.StringVal(value)
	return text != "" && len(text) <= maxNameLength && !strings.Contains(text, "\n")
}

// declaration is where one of the package's string constants is declared.
type declaration struct {
	name *ast.Ident
	// first is the first string constant of the same block, and repeats the one that it is defined as, if any.
	first, repeats *types.Const
	local          bool
	// offered is false for the many constants of generated code, which matter only if they are used.
	offered bool
}

func (b *builder) declareConstants(decl *ast.GenDecl, local bool) {
	var first *types.Const
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		for i, name := range spec.Names {
			obj, ok := b.info.Defs[name].(*types.Const)
			if !ok || name.Name == "_" || !isPlausibleName(obj.Val()) {
				continue
			}
			first = cmp.Or(first, obj)
			declared := declaration{name: name, first: first, local: local}
			declared.offered = !b.generated || mentionsClaim.MatchString(b.pass.Pkg.Name()+" "+name.Name)
			if i < len(spec.Values) {
				declared.repeats, _ = b.value(spec.Values[i]).obj.(*types.Const)
			}
			b.constants[obj] = declared
		}
	}
}

// listConstants returns the constants that may be used as claim names, and those that a fix might use.
func (b *builder) listConstants(n *numbering) []claims.Constant {
	nodes := map[*types.Const]int{}
	for obj, declared := range b.constants {
		if declared.offered {
			nodes[obj] = 0
		}
		if declared.offered && declared.repeats != nil {
			nodes[declared.repeats] = 0
		}
	}
	for _, obj := range b.importedNames() {
		nodes[obj] = 0
	}
	for node, p := range n.places {
		if obj, ok := p.obj.(*types.Const); ok {
			nodes[obj] = node
		}
	}
	var listed []claims.Constant
	for obj, node := range nodes {
		if isPlausibleName(obj.Val()) {
			listed = append(listed, b.describeConstant(obj, node))
		}
	}
	slices.SortFunc(listed, func(x, y claims.Constant) int { return strings.Compare(x.ID, y.ID) })
	return listed
}

// importedNames returns the constants of imports that exist to name claims, and that may have no summary of their own.
func (b *builder) importedNames() []*types.Const {
	var names []*types.Const
	for _, imported := range b.pass.Pkg.Imports() {
		dedicated := mentionsClaim.MatchString(imported.Name())
		if !dedicated && !isLibraryOfNames(imported) {
			continue
		}
		for _, name := range imported.Scope().Names() {
			if obj, ok := imported.Scope().Lookup(name).(*types.Const); ok && obj.Exported() && (dedicated || strings.HasSuffix(name, "Key")) {
				names = append(names, obj)
			}
		}
	}
	return names
}

func isLibraryOfNames(pkg *types.Package) bool {
	return slices.Contains(libs.ClaimNamePackages, symbol.Unversioned(pkg.Path()))
}

func (b *builder) describeConstant(obj *types.Const, node int) claims.Constant {
	library, _ := libs.Find(obj.Pkg().Path())
	described := claims.Constant{
		ID: b.constantID(obj), Package: obj.Pkg().Path(), PackageName: obj.Pkg().Name(),
		Name: obj.Name(), Value: constant.StringVal(obj.Val()), Node: node, Library: library.Domain == libs.JWT,
	}
	if basic, ok := types.Unalias(obj.Type()).(*types.Basic); !ok {
		described.Type = types.TypeString(types.Unalias(obj.Type()), nil)
	} else if basic.Info()&types.IsUntyped == 0 {
		described.Type = basic.Name()
	}
	if declared, ok := b.constants[obj]; ok {
		described.Block, described.Local = b.constantID(declared.first), declared.local
		if b.pkg.Project {
			described.Site = report.SiteOf(b.pass, declared.name)
		}
		if declared.repeats != nil {
			described.Repeats = b.constantID(declared.repeats)
		}
	}
	return described
}

func (b *builder) constantID(obj *types.Const) string {
	if name := symbol.Name(obj); name != "" {
		return name
	}
	site := b.point(obj.Pos())
	return fmt.Sprintf("%s/%s:%d:%d", site.Package, site.File, site.Line, site.Column)
}
