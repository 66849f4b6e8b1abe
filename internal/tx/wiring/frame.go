package wiring

import (
	"encoding/binary"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// Past these limits a function is no longer told apart by its arguments.
const (
	maxDepth  = 10
	maxFrames = 256
	// minFrames is the limit for the longest functions.
	minFrames = 4
	// maxForeignFrames takes the place of maxFrames in a dependency.
	maxForeignFrames = 16
	// maxDataFrames is the limit for arguments that are structs, which are mostly data.
	maxDataFrames = 4
)

// Frame is a function with the values that its parameters have for some of its callers.
type Frame struct {
	Pkg   *Package
	Index int
	Func  *ir.Func
	// ID is the frame's position in [Program.Frames], once it is explored.
	ID int
	// Sites has an element for each call, once the frame is explored.
	Sites []Site

	context
	args []*node
	lineage
	distance
	explored bool
}

// context is what tells frames apart besides their arguments.
type context struct {
	// outer is the frame in which a function literal was evaluated.
	outer *Frame
	// call is that of a constructor whose instances are told apart.
	call *ir.Call
}

// distance counts the packages entered on the way to a frame, and the last of those that are dependencies.
type distance struct{ hops, foreignHops int }

func (f *Frame) distanceTo(pkg *Package) distance {
	switch {
	case pkg == f.Pkg:
		return f.distance
	case pkg.Unit.Project:
		return distance{hops: f.hops + 1}
	}
	return distance{f.hops + 1, f.foreignHops + 1}
}

type frameKey struct {
	fn *ir.Func
	context
	args string
}

// frame returns the frame of a function for the given arguments. Those that it never uses are not asked for.
func (p *Program) frame(pkg *Package, fn int, within context, arg func(int, paramUse) *node) *Frame {
	args, from := make([]*node, len(pkg.uses[fn])), lineage{}
	if within.outer != nil {
		from = within.outer.lineage
	}
	ids := make([]byte, 0, 32)
	for i, use := range pkg.uses[fn] {
		id := 0
		if use.used {
			args[i] = arg(i, use)
		}
		if args[i] != nil {
			if id = args[i].id; args[i].depth > from.depth {
				from = args[i].lineage
			}
		}
		ids = binary.AppendUvarint(ids, uint64(id))
	}
	key := frameKey{&pkg.Funcs[fn], within, string(ids)}
	if f, ok := p.frames[key]; ok {
		return f
	}
	// A function that is given what it made, as a decorator that wraps itself anew is, would have frames without end.
	if from.depth > maxDepth || from.depth > 0 && p.frameCount[key.fn] >= p.frameLimit(pkg, key.fn) || from.passes(key.fn) {
		return p.general(pkg, fn)
	}
	f := &Frame{Pkg: pkg, Index: fn, Func: key.fn, context: within, args: args, lineage: from}
	p.frames[key] = f
	p.frameCount[key.fn]++
	return f
}

// frameLimit is lower for a long function: each of its frames costs more, and
// it is constructors, decorators and small helpers whose callers need telling apart.
func (p *Program) frameLimit(pkg *Package, fn *ir.Func) int {
	if p.Precision != Fine {
		return 0
	}
	limit := max(minFrames, maxFrames/max(1, len(fn.Calls)))
	if !pkg.Unit.Project {
		return min(limit, maxForeignFrames)
	}
	return limit
}

// general returns the frame that stands for every call of a function.
func (p *Program) general(pkg *Package, fn int) *Frame {
	var outer *Frame
	if parent := pkg.Funcs[fn].Parent; parent >= 0 {
		outer = p.general(pkg, parent)
	}
	return p.generalIn(pkg, fn, outer)
}

func (p *Program) generalIn(pkg *Package, fn int, outer *Frame) *Frame {
	return p.frame(pkg, fn, context{outer: outer}, func(i int, use paramUse) *node {
		if i == 0 || use.kind == ir.KeyOnlyParam {
			return p.opaque
		}
		return intern(&p.graph, p.byParam, paramKey{&pkg.Funcs[fn], i}, lineage{}, func(n *node) { p.gatherArguments(n, pkg, fn, i, use.kind) })
	})
}

// owner returns the frame of the function fn, as code in f sees it.
func (p *Program) owner(f *Frame, fn int) *Frame {
	for around := f; around != nil; around = around.outer {
		if around.Index == fn {
			return around
		}
	}
	// The variable was assigned in a literal that f is not within.
	if parent := f.Pkg.Funcs[fn].Parent; parent >= 0 {
		return p.generalIn(f.Pkg, fn, p.owner(f, parent))
	}
	return p.general(f.Pkg, fn)
}

// gatherArguments fills the node of a parameter from all the function's callers.
func (p *Program) gatherArguments(n *node, pkg *Package, fn, index int, kind ir.ParamKind) {
	p.callsOf(pkg, fn, func(caller *Frame, call *ir.Call, _ callee) { p.include(n, p.eval(call.Arg(index), caller)) })
	if len(p.mentions(functionKey(callOf, pkg.Symbol(fn)))) == 0 && (kind == ir.StructParam || pkg.Funcs[fn].Parent >= 0 || p.isValue(pkg, fn)) {
		p.add(n, value{})
	}
}

// isValue reports whether a declared function is used as a value, so that not all its calls can be seen.
func (p *Program) isValue(pkg *Package, fn int) bool {
	return len(p.mentions(functionKey(valueOf, pkg.Symbol(fn)))) > 0
}

// callsOf has found called for each call that gives a function a value, by name or through an interface.
func (p *Program) callsOf(pkg *Package, fn int, found func(caller *Frame, call *ir.Call, c callee)) {
	name := pkg.Symbol(fn)
	for _, m := range p.mentions(functionKey(callOf, name)) {
		caller := p.general(m.pkg, m.fn)
		found(caller, m.call, callee{pkg: pkg, fn: fn, receiver: p.eval(m.call.Arg(0), caller)})
	}
	if name.Last() == name.Name {
		return
	}
	for _, m := range p.mentions(functionKey(invokeOf, name)) {
		caller := p.general(m.pkg, m.fn)
		p.resolve(caller, m.call, func(c callee) {
			if c.pkg == pkg && c.fn == fn {
				found(caller, m.call, c)
			}
		})
	}
}
