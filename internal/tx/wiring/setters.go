package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// A service often has two dispatchers of one type: one that it calls in a transaction, and one
// after it. What is subscribed to each is told apart by where it was made.

// instance stands for the structs that one expression makes for one call of the function that it is in.
// Either is nil if it is not known.
type instance struct {
	expr *ir.Expr
	call *ir.Call
}

func (v value) instance() instance {
	if v.expr == nil || v.expr.Kind != ir.Object {
		return instance{}
	}
	return instance{v.expr, v.frame.call}
}

func (i instance) mayBe(other instance) bool {
	return i.expr == nil || other.expr == nil || i.expr == other.expr && (i.call == nil || other.call == nil || i.call == other.call)
}

// instanceField is a field of one instance.
type instanceField struct {
	instance
	field ir.Symbol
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

// takesValues reports whether a function uses a parameter other than its receiver, and not just as a key.
func (pkg *Package) takesValues(fn int) bool {
	uses := pkg.uses[fn]
	return len(uses) > 1 && slices.ContainsFunc(uses[1:], func(use paramUse) bool { return use.used && use.kind != ir.KeyOnlyParam })
}

// callsAreSeen reports whether callsOf finds all the calls that give a function its values.
func (p *Program) callsAreSeen(pkg *Package, fn int) bool {
	return pkg.Funcs[fn].Parent < 0 && pkg.takesValues(fn) && !p.isValue(pkg, fn)
}

// setOn returns what methods put in a field of a struct.
func (p *Program) setOn(object value, field ir.Symbol) *node {
	place, key := ir.Place{Kind: ir.Set, Symbol: field}, instanceField{object.instance(), field}
	if key.expr == nil || len(p.mentions(indexKey{storeOf, place})) == 0 {
		return p.place(place)
	}
	return intern(&p.graph, p.byInstance, key, lineage{}, func(n *node) {
		for _, store := range p.mentions(indexKey{storeOf, place}) {
			p.applySetter(n, store, key.instance)
		}
	})
}

// applySetter adds what a method stores in those of its calls that may be on the instance.
func (p *Program) applySetter(n *node, store mention, on instance) {
	pkg, fn := store.pkg, store.fn
	if !p.callsAreSeen(pkg, fn) {
		p.include(n, p.eval(store.value, p.general(pkg, fn)))
		return
	}
	p.callsOf(pkg, fn, func(caller *Frame, call *ir.Call, c callee) {
		p.watch(c.receiver, func(receiver value) {
			if on.mayBe(receiver.instance()) {
				p.include(n, p.eval(store.value, p.called(caller, call, c)))
			}
		})
	})
}
