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

	// outer is the frame in which a function literal was evaluated.
	outer *Frame
	args  []*node
	lineage
	distance
	explored bool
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
	fn    *ir.Func
	outer *Frame
	args  string
}

// frame returns the frame of a function for the given arguments. Those that it never uses are not asked for.
func (p *Program) frame(pkg *Package, fn int, outer *Frame, arg func(int, paramUse) *node) *Frame {
	args, from := make([]*node, len(pkg.uses[fn])), lineage{}
	if outer != nil {
		from = outer.lineage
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
	key := frameKey{&pkg.Funcs[fn], outer, string(ids)}
	if f, ok := p.frames[key]; ok {
		return f
	}
	// A function that is given what it made, as a decorator that wraps itself anew is, would have frames without end.
	if from.depth > maxDepth || from.depth > 0 && p.frameCount[key.fn] >= frameLimit(pkg, key.fn) || from.passes(key.fn) {
		return p.general(pkg, fn)
	}
	f := &Frame{Pkg: pkg, Index: fn, Func: key.fn, outer: outer, args: args, lineage: from}
	p.frames[key] = f
	p.frameCount[key.fn]++
	return f
}

// frameLimit is lower for a long function: each of its frames costs more, and
// it is constructors, decorators and small helpers whose callers need telling apart.
func frameLimit(pkg *Package, fn *ir.Func) int {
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
	return p.frame(pkg, fn, outer, func(i int, use paramUse) *node {
		if i == 0 {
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
	name := pkg.Symbol(fn)
	calls := p.mentions(functionKey(callOf, name))
	for _, m := range calls {
		p.include(n, p.eval(m.call.Arg(index), p.general(m.pkg, m.fn)))
	}
	if len(calls) == 0 && (kind == ir.StructParam || pkg.Funcs[fn].Parent >= 0 || len(p.mentions(functionKey(valueOf, name))) > 0) {
		p.add(n, value{})
	}
	if name.Last() == name.Name {
		return
	}
	for _, m := range p.mentions(functionKey(invokeOf, name)) {
		if m.call.Arg(index) == ir.None {
			continue
		}
		caller := p.general(m.pkg, m.fn)
		p.resolve(caller, m.call, func(c callee) {
			if c.pkg == pkg && c.fn == fn {
				p.include(n, p.eval(m.call.Arg(index), caller))
			}
		})
	}
}
