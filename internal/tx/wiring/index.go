package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// index leads from a place or a function back to the code that supplies it.
type index map[indexKey][]mention

type indexKey struct {
	kind mentionKind
	ir.Place
}

type mentionKind uint8

const (
	storeOf mentionKind = iota
	callOf
	// invokeOf is keyed by the method's name alone.
	invokeOf
	valueOf
)

// mention is a stored value, or a call of the function fn.
type mention struct {
	pkg   *Package
	fn    int
	call  *ir.Call
	value ir.Ref
	// option is as in [ir.Store].
	option ir.Symbol
}

func functionKey(kind mentionKind, fn ir.Symbol) indexKey {
	if kind == invokeOf {
		fn = ir.Symbol{Name: fn.Last()}
	}
	return indexKey{kind, ir.Place{Symbol: fn}}
}

func indexOf(pkg *Package) index {
	found := index{}
	add := func(key indexKey, m mention) { found[key] = append(found[key], m) }
	for _, store := range pkg.Stores {
		add(indexKey{storeOf, store.Place}, mention{pkg: pkg, fn: pkg.Exprs[store.Value].Func, value: store.Value, option: store.Option})
	}
	for fn := range pkg.Funcs {
		for i := range pkg.Funcs[fn].Calls {
			call, kind := &pkg.Funcs[fn].Calls[i], callOf
			if call.Flags&ir.Invoke != 0 {
				kind = invokeOf
			}
			if (len(call.Args) > 1 || len(call.Keys) > 0) && call.Callee != (ir.Symbol{}) {
				add(functionKey(kind, call.Callee), mention{pkg: pkg, fn: fn, call: call})
			}
		}
	}
	for _, expr := range pkg.Exprs {
		if expr.Kind == ir.FuncValue {
			add(functionKey(valueOf, expr.Symbol), mention{pkg: pkg})
		}
	}
	return found
}

// mentions looks a key up in the program's packages, and in the one that declares it.
func (p *Program) mentions(key indexKey) []mention {
	if p.index == nil {
		p.index = index{}
		for _, pkg := range p.Packages {
			for key, mentions := range pkg.index {
				p.index[key] = append(p.index[key], mentions...)
			}
		}
	}
	found := p.index[key]
	if key.Pkg != "" && !p.inView[key.Pkg] {
		if home := p.find(p.root, key.Pkg); home != nil {
			found = append(slices.Clip(found), home.index[key]...)
		}
	}
	return found
}
