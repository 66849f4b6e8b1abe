package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// The work that a program may take, in values passed on and targets compared.
const (
	baseWork        = 3_000_000
	workPerFunction = 500
)

// Precision says how far the wiring of a program was followed.
type Precision uint8

// The degrees of precision.
const (
	// Fine tells a function's callers apart.
	Fine Precision = iota
	// Coarse gives each function the arguments of all its callers.
	Coarse
	// Partial leaves some calls unresolved.
	Partial
)

// Site is what one call of a frame can reach.
type Site struct {
	Targets []Target
	// Callbacks holds the functions that each of the call's callbacks can be.
	Callbacks [][]Target
}

// Target is a function that is reached.
type Target struct {
	Symbol ir.Symbol
	Role   ir.Role
	Flags  ir.CallFlags
	// Frame is nil if there is no body to follow.
	Frame *Frame
	// Unread is true if that is because its package was not read.
	Unread bool
	// Guessed is true if it is only known to be wired to the interface somewhere.
	Guessed bool
}

// Explored reports whether the frame's calls were resolved. Those far from a library's root are not.
func (f *Frame) Explored() bool { return f.explored }

// Start names a function that is explored on behalf of all its callers.
type Start struct {
	Pkg *Package
	Fn  int
}

// Explore resolves the calls of the functions, and of all that they reach, and returns their frames.
// If that takes too long it starts again without telling callers apart, and if it still does, it stops following values.
func (p *Program) Explore(starts []Start) []*Frame {
	frames := make([]*Frame, len(starts))
	for i, start := range starts {
		frames[i] = p.general(start.Pkg, start.Fn)
		p.reach(frames[i], distance{})
	}
	for next := 0; next < len(p.Frames) || len(p.queue) > 0 || len(p.unproven) > 0; {
		spent := p.work > baseWork+workPerFunction*len(p.frameCount)
		switch {
		case spent && p.Precision == Fine:
			p.reset()
			p.Precision = Coarse
			return p.Explore(starts)
		case next < len(p.Frames):
			f := p.Frames[next]
			for i := range f.Sites {
				p.explore(f, &f.Func.Calls[i], &f.Sites[i])
			}
			next++
		case spent || p.Precision == Partial:
			p.Precision, p.queue, p.unproven = Partial, nil, nil
		case len(p.queue) == 0:
			p.giveUp()
		default:
			p.propagate()
		}
	}
	return frames
}

func (p *Program) reach(f *Frame, at distance) {
	if !f.explored && (at.hops <= maxHops || p.root.Unit.Main || f.Pkg == p.root) {
		f.explored, f.distance, f.ID, f.Sites = true, at, len(p.Frames), make([]Site, len(f.Func.Calls))
		p.Frames = append(p.Frames, f)
	}
}

func (p *Program) explore(f *Frame, call *ir.Call, site *Site) {
	if call.Role == ir.Inject || call.Role == ir.Hold {
		return
	}
	if len(call.Callbacks) > 0 {
		site.Callbacks = make([][]Target, len(call.Callbacks))
	}
	for i, callback := range call.Callbacks {
		p.follow(f, callback.Value, func(c callee) {
			p.addTarget(&site.Callbacks[i], f, c, func(i int, use paramUse) *node {
				switch {
				case i == 0:
					return c.receiver
				case use.kind == ir.InterfaceParam && callback.Field == ir.Symbol{}:
					return p.handed(handOver{f, call, callback.Arg, i})
				}
				return p.opaque
			})
		})
	}
	found := func(c callee) {
		p.addTarget(&site.Targets, f, c, func(i int, use paramUse) *node {
			// A callback is judged where it is passed, so one frame serves all that a runner is given.
			if i > 0 && use.kind == ir.FuncParam && !use.stored {
				return nil
			}
			if i > 0 && use.kind == ir.StructParam && p.frameCount[&c.pkg.Funcs[c.fn]] >= maxDataFrames {
				return p.opaque
			}
			return p.argument(f, call, c, i)
		})
	}
	if _, named := p.setting(call.Callee); named {
		found(callee{symbol: call.Callee})
	} else if call.Fun != ir.None {
		p.follow(f, call.Fun, found)
	} else {
		p.resolve(f, call, found)
	}
}

// follow finds the functions that a value can be, but for those that the frame's caller passes as callbacks.
func (p *Program) follow(f *Frame, fun ir.Ref, found func(callee)) {
	input, passed := f.Pkg.Callback(f.Index, fun)
	if passed && input.Field == (ir.Symbol{}) {
		return
	}
	p.resolve(f, &ir.Call{Fun: fun}, func(c callee) {
		if !passed || !c.inField {
			found(c)
		}
	})
}

func (p *Program) addTarget(targets *[]Target, caller *Frame, c callee, arg func(int, paramUse) *node) {
	target := Target{Symbol: c.symbol, Role: c.role, Flags: c.flags, Guessed: c.guessed}
	switch role, named := p.setting(c.symbol); {
	case named:
		target.Role = role
	case c.pkg == nil:
		target.Unread = true
	case c.fn >= 0 && len(c.pkg.Funcs[c.fn].Calls) > 0 && caller.distanceTo(c.pkg).foreignHops <= maxForeignHops:
		target.Frame = p.frame(c.pkg, c.fn, context{outer: c.outer}, arg)
		p.reach(target.Frame, caller.distanceTo(c.pkg))
	}
	if p.work += len(*targets); !slices.Contains(*targets, target) {
		*targets = append(*targets, target)
	}
}
