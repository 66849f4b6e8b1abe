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
	caller *frame
	call   int
	callee vertex
}

type direction uint8

const (
	// forward follows claims, and the keys ranged from them, to wherever they are used.
	forward direction = iota
	// backward follows claims that go into a token, and the keys used on claims, to where they come from.
	backward
)

type state struct {
	vertex vertex
	stack  *frame
	way    direction
}

// visit is a state, and where the way to it left the token.
type visit struct {
	state
	start *report.Site
}

// walker extends a solution.
type walker struct {
	*Solution
	queue []visit
}

// walk goes on until there is nowhere new to go.
func (w *walker) walk() {
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.queue = w.queue[1:]
		w.expand(next)
	}
}

func (w *walker) reach(at visit) {
	if at.vertex.node().Stored {
		at.stack = nil
	}
	if w.seen.Get(at.state) || w.seen.Get(state{vertex: at.vertex, way: at.way}) {
		return
	}
	if here := w.junctions.At(at.vertex); at.stack == nil || here.count < maxVisits {
		here.count++
		w.seen.Set(at.state, true)
		w.queue = append(w.queue, at)
	}
}

func (w *walker) expand(at visit) {
	here, node := w.junctions.At(at.vertex), at.vertex.node()
	here.visits.Push(at)
	for next := range here.steps[at.way].All() {
		w.follow(at, next)
	}
	if at.way == backward && node.Key && !here.wanted {
		here.wanted = true
		w.found = append(w.found, at)
	}
	switch {
	case at.way == backward && !node.Key:
		// A map that goes into a token is claims wherever else it goes.
		at.way = forward
		w.reach(at)
	case at.way == forward && node.Dedicated:
		at.way = backward
		w.reach(at)
	}
}

func (w *walker) follow(from visit, next step) {
	stack, ok := from.stack, true
	switch {
	case next.call == 0:
	case next.leaves:
		stack, ok = leave(stack, next)
	default:
		stack, ok = w.enter(stack, next)
	}
	if ok {
		w.reach(visit{state{next.to, stack, next.way}, cmp.Or(from.start, next.site)})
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
	if known := w.frames.Get(top); known != nil {
		return known, true
	}
	w.frames.Set(top, &top)
	return &top, true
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
