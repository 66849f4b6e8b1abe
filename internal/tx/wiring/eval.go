package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// eval returns the node of an expression. A mere copy shares the node of its
// original, so that passing a value along makes no new frames.
func (p *Program) eval(ref ir.Ref, f *Frame) *node {
	switch ref {
	case ir.None:
		return nil
	case ir.Opaque:
		return p.opaque
	}
	expr := &f.Pkg.Exprs[ref]
	f = p.owner(f, expr.Func)
	switch {
	case expr.Kind == ir.Load:
		return p.place(ir.Place{Kind: ir.PlaceKind(expr.Index), Symbol: expr.Symbol})
	case expr.Kind == ir.Field:
		return p.field(p.eval(expr.Args[0], f), expr.Symbol)
	case expr.Kind == ir.Param && len(expr.Args) == 0:
		return f.args[expr.Index]
	case expr.Kind == ir.KeyParam:
		return p.keyParam(f, expr.Index)
	case expr.Kind == ir.Key && len(expr.Args) == 0:
		return p.plainKey(value{expr: expr, frame: f})
	case expr.Kind == ir.Union && len(expr.Args) == 1 && slices.Contains([]ir.Kind{ir.Param, ir.KeyParam, ir.Key}, f.Pkg.Exprs[expr.Args[0]].Kind):
		return p.eval(expr.Args[0], f)
	}
	made := value{expr: expr, frame: f}
	if n, ok := p.byExpr[made]; ok {
		return n
	}
	return intern(&p.graph, p.byExpr, made, lineage{f.depth + 1, f}, func(n *node) { p.fill(n, made) })
}

func (p *Program) fill(n *node, made value) {
	switch made.expr.Kind {
	case ir.Param:
		p.include(n, made.frame.args[made.expr.Index])
		p.includeArgs(n, made)
	case ir.Union:
		p.includeArgs(n, made)
	case ir.Result:
		p.fillResult(n, made)
	case ir.Keyed:
		p.fillKeyed(n, made)
	case ir.Lookup:
		p.fillLookup(n, made)
	case ir.TypeKey, ir.FieldKey, ir.ResultKey:
		p.fillDerivedKey(n, made)
	default:
		p.add(n, made)
	}
}

func (p *Program) includeArgs(n *node, of value) {
	for _, arg := range of.expr.Args {
		p.include(n, p.eval(arg, of.frame))
	}
}

func (p *Program) fillResult(n *node, result value) {
	call := &result.frame.Func.Calls[result.expr.Index]
	p.resolve(result.frame, call, func(c callee) {
		switch {
		case c.role == ir.Channel:
			if p.channels[c.symbol] == nil {
				p.channels[c.symbol] = &ir.Expr{Kind: ir.FuncValue, Symbol: c.symbol, Index: int(ir.Send), Args: []ir.Ref{ir.None}}
			}
			p.add(n, value{expr: p.channels[c.symbol], frame: result.frame})
		case c.pkg == nil:
			p.includeArgs(n, result)
		case c.fn >= 0 && result.expr.Result < len(c.pkg.Funcs[c.fn].Results):
			inner := p.called(result.frame, call, c)
			p.include(n, p.eval(inner.Func.Results[result.expr.Result], inner))
		}
	})
}

// called returns the frame in which a callee works out its results and stores for one call.
func (p *Program) called(caller *Frame, call *ir.Call, c callee) *Frame {
	within := context{outer: c.outer}
	if c.pkg.constructs[c.fn] {
		within.call = call
	}
	return p.frame(c.pkg, c.fn, within, func(i int, _ paramUse) *node { return p.argument(caller, call, c, i) })
}

// argument returns what a call gives for the i-th parameter of a callee that uses it.
func (p *Program) argument(caller *Frame, call *ir.Call, c callee, i int) *node {
	if i == 0 {
		return c.receiver
	}
	if c.pkg.uses[c.fn][i].kind == ir.KeyOnlyParam {
		return p.key(call.Key(i), caller)
	}
	return p.eval(call.Arg(i), caller)
}

// place returns all that the program puts in a place.
func (p *Program) place(place ir.Place) *node {
	return intern(&p.graph, p.byPlace, place, lineage{}, func(n *node) {
		for _, m := range p.mentions(indexKey{storeOf, place}) {
			if p.isChosen(m.option) {
				p.includeStored(n, m)
			}
		}
	})
}

// field returns a field of the structs in a node.
func (p *Program) field(object *node, field ir.Symbol) *node {
	key, from := fieldKey{object, field}, lineage{depth: 1}
	if n, ok := p.byField[key]; ok {
		return n
	}
	if object != nil {
		from = lineage{object.depth + 1, object.source}
	}
	return intern(&p.graph, p.byField, key, from, func(n *node) {
		p.include(n, p.place(ir.Place{Kind: ir.Assigned, Symbol: field}))
		p.watch(object, func(v value) { p.readField(n, v, field) })
	})
}

func (p *Program) readField(n *node, object value, field ir.Symbol) {
	switch {
	case object.expr == nil:
		p.include(n, p.place(ir.Place{Kind: ir.Initialised, Symbol: field}))
		p.include(n, p.setOn(object, field))
	case object.expr.Kind == ir.Box:
		p.include(n, p.field(p.eval(object.expr.Args[0], object.frame), field))
	case object.expr.Kind == ir.Object:
		p.include(n, p.setOn(object, field))
		for _, ref := range object.expr.Args {
			if init := &object.frame.Pkg.Exprs[ref]; init.Symbol == field {
				p.include(n, p.eval(init.Args[0], object.frame))
			}
		}
	}
}
