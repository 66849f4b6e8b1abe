package wiring

import "github.com/platformlint/platformlint/internal/tx/ir"

// A service often has two dispatchers of one type: one that it calls in a transaction, and one
// after it. What is subscribed to each is told apart by the call of the constructor that made it.

// instanceField is a field of the structs that one call of a constructor makes.
type instanceField struct {
	madeBy *ir.Call
	field  ir.Symbol
}

// findConstructors marks the functions that make a struct with a setter.
func (pkg *Package) findConstructors() {
	settable := map[ir.Symbol]bool{}
	for _, store := range pkg.Stores {
		if store.Place.Kind == ir.Set && pkg.takesValues(pkg.Exprs[store.Value].Func) {
			settable[store.Place.Owner()] = true
		}
	}
	pkg.constructs = map[int]bool{}
	for _, expr := range pkg.Exprs {
		if expr.Kind == ir.Object && settable[expr.Symbol] {
			pkg.constructs[expr.Func] = true
		}
	}
}

// takesValues reports whether a function uses a parameter other than its receiver.
func (pkg *Package) takesValues(fn int) bool { return len(pkg.uses[fn]) > 1 }

// setOn returns what methods put in a field of a struct.
func (p *Program) setOn(object value, field ir.Symbol) *node {
	place, key := ir.Place{Kind: ir.Set, Symbol: field}, instanceField{object.madeBy(), field}
	if key.madeBy == nil {
		return p.place(place)
	}
	return intern(&p.graph, p.byInstance, key, lineage{}, func(n *node) {
		for _, store := range p.mentions(indexKey{storeOf, place}) {
			p.applySetter(n, store, key.madeBy)
		}
	})
}

// applySetter adds what a method stores in those of its calls that may be on the instance.
func (p *Program) applySetter(n *node, store mention, madeBy *ir.Call) {
	pkg, fn := store.pkg, store.fn
	if !pkg.takesValues(fn) || p.isValue(pkg, fn) {
		p.include(n, p.eval(store.value, p.general(pkg, fn)))
		return
	}
	p.callsOf(pkg, fn, func(caller *Frame, call *ir.Call, c callee) {
		p.watch(c.receiver, func(receiver value) {
			if other := receiver.madeBy(); other == nil || other == madeBy {
				p.include(n, p.eval(store.value, p.called(caller, call, c)))
			}
		})
	})
}

// madeBy returns the call of the constructor that made a struct with a setter, or nil if that is not known.
func (v value) madeBy() *ir.Call {
	if v.frame == nil {
		return nil
	}
	return v.frame.call
}
