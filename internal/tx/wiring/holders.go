package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// maxWrappers is how many static calls down a begin is looked for before one is assumed.
const maxWrappers = 6

// MayHold reports whether a transaction may begin, arrive or be given a callback
// in a function. It resolves no call, and so is cheap enough to ask of them all.
func (p *Program) MayHold(pkg *Package, fn int) bool { return p.mayHold(pkg, fn, 0) }

func (p *Program) mayHold(pkg *Package, fn, depth int) bool {
	may, asked := p.holders[&pkg.Funcs[fn]]
	if asked || depth > maxWrappers {
		return may || !asked
	}
	p.holders[&pkg.Funcs[fn]] = true
	for i := 0; i < len(pkg.Funcs[fn].Calls) && !may; i++ {
		may = p.mayOpen(pkg, &pkg.Funcs[fn].Calls[i], depth)
	}
	// A wrapper's literals work for it.
	for inner := fn + 1; inner < len(pkg.Funcs) && pkg.Encloses(fn, inner) && !may; inner++ {
		may = p.mayHold(pkg, inner, depth)
	}
	p.holders[&pkg.Funcs[fn]] = may
	return may
}

func (p *Program) mayOpen(pkg *Package, call *ir.Call, depth int) bool {
	if call.Flags&ir.MayOpen == 0 && len(call.Callbacks) == 0 {
		return false
	}
	if _, named := p.setting(call.Callee); named || call.Role != ir.Plain || call.Fun != ir.None || call.Flags&ir.Invoke != 0 {
		return true
	}
	c := p.declared(pkg, call.Callee, nil)
	isBegin := func(callback ir.Callback) bool {
		passed := &pkg.Exprs[callback.Value]
		return passed.Kind == ir.FuncValue && ir.Role(passed.Index) == ir.Begin
	}
	return slices.ContainsFunc(call.Callbacks, isBegin) || c.fn >= 0 && p.mayHold(c.pkg, c.fn, depth+1)
}

// Wires reports whether the root may hand another package something to call.
// If not, it changes nothing for the transactions that its imports hold.
func (p *Program) Wires() bool {
	root := p.root
	if root.StartsContainer || len(root.OptionUses) > 0 {
		return true
	}
	for _, store := range root.Stores {
		if store.Place.Pkg != root.Unit.Path && p.isProject(store.Place.Pkg) || store.Place.Kind == ir.Hooked {
			return true
		}
	}
	for fn := range root.Funcs {
		if slices.ContainsFunc(root.Funcs[fn].Calls, p.suppliesImport) {
			return true
		}
	}
	return false
}

func (p *Program) isProject(path string) bool {
	pkg := p.byPath[path]
	return pkg != nil && pkg.Unit.Project
}

func (p *Program) suppliesImport(call ir.Call) bool {
	if call.Role == ir.Inject {
		return true
	}
	if call.Callee.Pkg == p.root.Unit.Path || !p.isProject(call.Callee.Pkg) {
		return false
	}
	callee := p.declared(p.root, call.Callee, nil)
	for i := 1; i < len(call.Args); i++ {
		switch {
		case call.Args[i] == ir.None:
		case callee.fn < 0:
			if p.root.Exprs[call.Args[i]].Kind == ir.Box {
				return true
			}
		case i < len(callee.pkg.uses[callee.fn]):
			if use := callee.pkg.uses[callee.fn][i]; use.stored || use.kind == ir.InterfaceParam {
				return true
			}
		}
	}
	return false
}
