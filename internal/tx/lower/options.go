package lower

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// A package may offer several fx modules, of which a program picks one. What
// each provides is recorded under its name, and so is every use of that name.

// isOption reports whether obj is a package-level variable or function that yields fx options.
func isOption(obj types.Object) bool {
	if obj == nil || obj.Pkg() == nil || obj.Parent() != obj.Pkg().Scope() {
		return false
	}
	if _, isType := obj.(*types.TypeName); isType {
		return false
	}
	t := obj.Type()
	if signature, ok := t.(*types.Signature); ok && signature.Results().Len() > 0 {
		t = signature.Results().At(0).Type()
	}
	name := symbol.TypeName(elementOf(t))
	if name == nil || name.Name() != "Option" || name.Pkg() == obj.Pkg() {
		return false
	}
	injection, _ := libs.Injections.Lookup(name)
	return injection == libs.Option
}

// enclosingOption names the declaration that is being walked, if it is an option.
func (l *lowerer) enclosingOption() ir.Symbol {
	outermost := l.fn
	for outermost.outer != nil {
		outermost = outermost.outer
	}
	owner := outermost.declared
	if i := slices.IndexFunc(outermost.stack, isValueSpec); owner == nil && i >= 0 {
		if names := outermost.stack[i].(*ast.ValueSpec).Names; len(names) == 1 {
			owner = l.info.Defs[names[0]]
		}
	}
	if !isOption(owner) {
		return ir.Symbol{}
	}
	return symbolOf(owner)
}

func isValueSpec(node ast.Node) bool {
	_, ok := node.(*ast.ValueSpec)
	return ok
}

// noteOption records a use of an option, and one of the function that starts a container.
func (l *lowerer) noteOption(name *ast.Ident) {
	used := l.info.Uses[name]
	if isOption(used) {
		l.out.OptionUses = append(l.out.OptionUses, ir.OptionUse{Within: l.enclosingOption(), Option: symbolOf(used)})
	} else if name.Name == "New" {
		injection, _ := libs.Injections.Lookup(used)
		l.out.StartsContainer = l.out.StartsContainer || injection == libs.Start
	}
}
