package claims

import (
	"cmp"

	"github.com/platformlint/platformlint/internal/report"
)

// Limits that keep the walk short in a tangle of helpers. What lies past them is not reported.
const (
	maxDepth  = 16
	maxVisits = 4096
)

// frame is a stack of calls that the walk has entered and not left. The nil stack stands for every caller.
// It is what makes a helper on plain maps be judged call by call.
type frame struct {
	caller       *frame
	call, callee int
}

type direction uint8

const (
	// forward follows claims, and the keys ranged from them, to wherever they are used.
	forward direction = iota
	// backward follows claims that go into a token, and the keys used on claims, to where they come from.
	backward
)

type state struct {
	vertex int
	stack  *frame
	way    direction
}

// visit is a state, and where the way to it left the token.
type visit struct {
	state
	start *report.Site
}

type walker struct {
	*graph
	queue  []visit
	seen   map[state]bool
	frames map[frame]*frame
	visits map[int]int
	wanted map[int]*report.Site
}

// wanted returns the vertices whose strings name a claim, along with some maps, each with the nearest place that shows it.
func (g *graph) wanted() map[int]*report.Site {
	w := walker{graph: g, seen: map[state]bool{}, frames: map[frame]*frame{}, visits: map[int]int{}, wanted: map[int]*report.Site{}}
	w.reach(visit{state: state{vertex: Token, way: backward}})
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.queue = w.queue[1:]
		w.expand(next)
	}
	return w.wanted
}

func (w *walker) reach(at visit) {
	if at.vertex == Token || w.vertices[at.vertex].Stored {
		at.stack = nil
	}
	if w.seen[at.state] || w.seen[state{vertex: at.vertex, way: at.way}] || at.stack != nil && w.visits[at.vertex] >= maxVisits {
		return
	}
	w.seen[at.state] = true
	w.visits[at.vertex]++
	w.queue = append(w.queue, at)
}

func (w *walker) expand(at visit) {
	v := &w.vertices[at.vertex]
	if at.way == forward {
		w.follow(at, v.keys, backward)
		w.follow(at, v.out, forward)
		return
	}
	if w.wanted[at.vertex] == nil {
		w.wanted[at.vertex] = at.start
	}
	w.follow(at, v.in, backward)
	if !v.Key {
		// A map that goes into a token is claims wherever else it goes.
		at.way = forward
		w.reach(at)
	}
}

func (w *walker) follow(from visit, steps []step, way direction) {
	for _, next := range steps {
		stack, ok := from.stack, true
		switch {
		case next.call == 0:
		case next.leaves:
			stack, ok = leave(stack, next)
		default:
			stack, ok = w.enter(stack, next)
		}
		if ok {
			w.reach(visit{state{next.to, stack, way}, cmp.Or(from.start, next.site)})
		}
	}
}

func (w *walker) enter(stack *frame, next step) (*frame, bool) {
	depth := 0
	for f := stack; f != nil; f = f.caller {
		if f.call == next.call {
			return f, true // Recursion: going round again would find nothing new.
		}
		depth++
	}
	if depth >= maxDepth {
		return nil, false
	}
	top := frame{stack, next.call, next.callee}
	if w.frames[top] == nil {
		w.frames[top] = &top
	}
	return w.frames[top], true
}

// leave allows the way out of a function only through the call that led in.
// A closure can be left without having been entered, since it shares its variables with the function around it.
func leave(stack *frame, next step) (*frame, bool) {
	for f := stack; f != nil; f = f.caller {
		if f.callee == next.callee {
			return f.caller, f.call == next.call
		}
	}
	return stack, true
}
