package wiring

import "github.com/platformlint/platformlint/internal/tx/ir"

// findKeyParams marks the parameters that are used as the key of a map, or are passed on in the package to one that is.
// Only for those are a function's callers told apart.
func (pkg *Package) findKeyParams() {
	var keys []ir.Ref
	for _, expr := range pkg.Exprs {
		if expr.Kind == ir.Keyed || expr.Kind == ir.Lookup {
			keys = append(keys, expr.Args[1])
		}
	}
	for seen := map[ir.Ref]bool{}; len(keys) > 0; keys = keys[1:] {
		if !seen[keys[0]] {
			seen[keys[0]], keys = true, append(keys, pkg.useAsKey(&pkg.Exprs[keys[0]])...)
		}
	}
}

// useAsKey returns the expressions that a key is made from.
func (pkg *Package) useAsKey(key *ir.Expr) (from []ir.Ref) {
	if key.Kind == ir.Union || key.Kind == ir.TypeKey || key.Kind == ir.FieldKey {
		return key.Args
	}
	if key.Kind == ir.KeyParam && !pkg.use(key.Func, key.Index).used {
		*pkg.use(key.Func, key.Index) = paramUse{used: true, kind: ir.KeyOnlyParam}
		for _, m := range pkg.index[functionKey(callOf, pkg.Symbol(key.Func))] {
			from = append(from, m.call.Key(key.Index))
		}
	}
	return from
}

// key returns the node of a key.
func (p *Program) key(ref ir.Ref, f *Frame) *node {
	if ref == ir.None {
		return p.opaque
	}
	return p.eval(ref, f)
}

// plainKey returns one node for all mentions of a constant or a type, so that they share frames.
func (p *Program) plainKey(key value) *node {
	return intern(&p.graph, p.byKey, key.expr.Symbol, lineage{}, func(n *node) { p.add(n, key) })
}

func (p *Program) keyParam(f *Frame, i int) *node {
	if i < len(f.args) && f.Pkg.uses[f.Index][i].kind == ir.KeyOnlyParam {
		return f.args[i]
	}
	return p.opaque
}

// fillKeyed labels the values that are put in a map with each key that they may have.
func (p *Program) fillKeyed(n *node, made value) {
	p.watch(p.key(made.expr.Args[1], made.frame), func(key value) {
		p.watch(p.eval(made.expr.Args[0], made.frame), func(v value) {
			v.key = key.asKey()
			p.add(n, p.widen(n, v))
		})
	})
}

func (p *Program) fillLookup(n *node, made value) {
	p.watch(p.key(made.expr.Args[1], made.frame), func(key value) {
		want := key.asKey()
		p.watch(p.eval(made.expr.Args[0], made.frame), func(v value) {
			if want == nil || v.key == nil || *v.key == *want {
				p.add(n, p.widen(n, value{expr: v.expr, frame: v.frame}))
			}
		})
	})
}

// asKey returns the constant or the type that a value stands for as a key, or nil if that is not known.
func (v value) asKey() *ir.Symbol {
	if v.expr == nil || v.expr.Kind != ir.Key && v.expr.Kind != ir.Box {
		return nil
	}
	return &v.expr.Symbol
}

// fillDerivedKey finds a key that depends on a value. If no such value is ever seen, it may be any.
func (p *Program) fillDerivedKey(n *node, made value) {
	p.unproven = append(p.unproven, n)
	if made.expr.Kind == ir.ResultKey {
		p.resolve(made.frame, &made.frame.Func.Calls[made.expr.Index], func(c callee) { p.include(n, p.constantResult(c)) })
		return
	}
	p.watch(p.eval(made.expr.Args[0], made.frame), func(v value) {
		switch key := v.asKey(); {
		case key == nil || key.Pkg == "":
			p.add(n, value{})
		case made.expr.Kind == ir.TypeKey:
			p.add(n, v)
		default:
			p.include(n, p.key(v.initial(made.expr.Symbol), v.frame))
		}
	})
}

func (p *Program) constantResult(c callee) *node {
	if c.pkg == nil || c.fn < 0 || len(c.pkg.Funcs[c.fn].Results) != 1 {
		return p.opaque
	}
	return p.key(c.pkg.Funcs[c.fn].Results[0], p.general(c.pkg, c.fn))
}

// initial returns what a key's literal gives to a field, or None.
func (v value) initial(field ir.Symbol) ir.Ref {
	for _, ref := range v.expr.Args {
		if init := &v.frame.Pkg.Exprs[ref]; init.Kind == ir.Init && init.Symbol == field {
			return init.Args[0]
		}
	}
	return ir.None
}

// includeStored adds what a store puts in its place. What is filed under
// a key that the caller chooses is worked out call by call, to keep the pairs.
func (p *Program) includeStored(n *node, store mention) {
	pkg, fn := store.pkg, store.fn
	if stored := &pkg.Exprs[store.value]; stored.Kind != ir.Keyed || !p.callsAreSeen(pkg, fn) || stored.Args[1] == ir.None || pkg.Exprs[stored.Args[1]].Kind == ir.Key {
		p.include(n, p.eval(store.value, p.general(pkg, fn)))
		return
	}
	p.callsOf(pkg, fn, func(caller *Frame, call *ir.Call, c callee) {
		p.include(n, p.eval(store.value, p.called(caller, call, c)))
	})
}
