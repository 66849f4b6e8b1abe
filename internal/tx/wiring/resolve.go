package wiring

import "github.com/platformlint/platformlint/internal/tx/ir"

// callee is one function that a call can reach.
type callee struct {
	symbol ir.Symbol
	role   ir.Role
	flags  ir.CallFlags
	// pkg is nil for a function that was not read, and fn is -1 for one that does nothing of interest.
	pkg      *Package
	fn       int
	receiver *node
	outer    *Frame
	// inField is true for a literal that is written in a field of an argument.
	inField bool
	guessed bool
}

// resolver finds the callees of one call.
type resolver struct {
	*Program
	found func(callee)
	// asked ends the search where a decorator may wrap itself.
	asked map[fieldKey]bool
}

// resolve has found called for each callee of a call, now or as values arrive.
func (p *Program) resolve(f *Frame, call *ir.Call, found func(callee)) {
	r := &resolver{Program: p, found: found}
	switch {
	case call.Fun != ir.None:
		p.watch(p.eval(call.Fun, f), r.apply)
	case call.Flags&ir.Invoke != 0:
		r.invoke(p.eval(call.Arg(0), f), call.Callee)
	case call.Role != ir.Plain:
		found(callee{symbol: call.Callee, role: call.Role})
	case call.Callee != ir.Symbol{}:
		found(p.declared(f.Pkg, call.Callee, p.eval(call.Arg(0), f)))
	}
}

func (p *Program) declared(from *Package, fn ir.Symbol, receiver *node) callee {
	c := callee{symbol: fn, pkg: p.find(from, fn.Pkg), fn: -1, receiver: receiver}
	if c.pkg != nil {
		if index, ok := c.pkg.byName[fn.Name]; ok {
			c.fn = index
		}
	}
	return c
}

// apply finds the function that a value is.
func (r *resolver) apply(v value) {
	if v.expr == nil {
		return
	}
	switch pkg := v.frame.Pkg; {
	case v.expr.Kind == ir.Closure:
		r.found(callee{symbol: pkg.Symbol(v.expr.Index), pkg: pkg, fn: v.expr.Index, outer: v.frame, inField: v.expr.Result != 0})
	case v.expr.Kind == ir.FuncValue && ir.Role(v.expr.Index) != ir.Plain:
		r.found(callee{symbol: v.expr.Symbol, role: ir.Role(v.expr.Index)})
	case v.expr.Kind == ir.FuncValue:
		r.found(r.declared(pkg, v.expr.Symbol, r.eval(v.expr.Args[0], v.frame)))
	case v.expr.Kind == ir.MethodValue:
		if _, named := r.setting(v.expr.Symbol); named {
			r.found(callee{symbol: v.expr.Symbol})
		}
		r.invoke(r.eval(v.expr.Args[0], v.frame), v.expr.Symbol)
	}
}

// invoke finds the implementations of an interface's method among the values of a node.
func (r *resolver) invoke(receiver *node, method ir.Symbol) {
	key := fieldKey{receiver, method}
	if r.asked[key] || receiver == nil || receiver.depth > 2*maxDepth {
		return
	}
	if r.asked == nil {
		r.asked = map[fieldKey]bool{}
	}
	r.asked[key] = true
	r.watch(receiver, func(v value) {
		switch {
		case v.expr == nil:
			r.guess(method)
		case v.expr.Kind == ir.Box:
			r.method(v.frame.Pkg, v.expr.Symbol, method.Last(), r.eval(v.expr.Args[0], v.frame))
		default:
			// A library's adapter, such as ent's MutateFunc, calls the function that it is.
			r.apply(v)
		}
	})
}

// guess stands in for a value that came by reflection, or through code
// that was not read, with all that the program converts to its interface.
func (r *resolver) guess(method ir.Symbol) {
	guesser := &resolver{Program: r.Program, asked: r.asked, found: func(c callee) {
		c.guessed = true
		r.found(c)
	}}
	guesser.invoke(r.place(ir.Place{Kind: ir.Converted, Symbol: method.Owner()}), method)
}

// method finds a method of a concrete type, which the package from has described if it is a library's.
func (r *resolver) method(from *Package, owner ir.Symbol, name string, receiver *node) {
	method := owner.Member(name)
	if known, ok := from.known[method]; ok {
		r.found(callee{symbol: method, role: known.Role, flags: known.Flags})
		return
	}
	c := r.declared(from, method, receiver)
	if c.pkg == nil || c.pkg.promoted[method.Name] == nil {
		r.found(c)
		return
	}
	if _, named := r.setting(method); named {
		r.found(c)
		return
	}
	embed := c.pkg.promoted[method.Name]
	if inner := r.field(receiver, embed.Field); embed.Interface {
		r.invoke(inner, embed.Type.Member(name))
	} else {
		r.method(c.pkg, embed.Type, name, inner)
	}
}
