package claims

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

type walker struct {
	*graph
	queue  []state
	seen   map[state]bool
	frames map[frame]*frame
	visits map[int]int
	// wanted holds the vertices that the backward walk has reached.
	wanted map[int]bool
}

// wanted returns the vertices whose strings name a claim, along with some maps.
func (g *graph) wanted() map[int]bool {
	w := walker{graph: g, seen: map[state]bool{}, frames: map[frame]*frame{}, visits: map[int]int{}, wanted: map[int]bool{}}
	w.reach(state{vertex: Token, way: backward})
	for i := 0; i < len(w.queue); i++ {
		w.expand(w.queue[i])
	}
	return w.wanted
}

func (w *walker) reach(s state) {
	if s.vertex == Token || w.vertices[s.vertex].Stored {
		s.stack = nil
	}
	if w.seen[s] || w.seen[state{vertex: s.vertex, way: s.way}] || s.stack != nil && w.visits[s.vertex] >= maxVisits {
		return
	}
	w.seen[s] = true
	w.visits[s.vertex]++
	w.queue = append(w.queue, s)
}

func (w *walker) expand(s state) {
	v := &w.vertices[s.vertex]
	if s.way == forward {
		for _, key := range v.keys {
			w.reach(state{key, s.stack, backward})
		}
		w.follow(s, v.out)
		return
	}
	w.wanted[s.vertex] = true
	w.follow(s, v.in)
	if !v.Key {
		// A map that goes into a token is claims wherever else it goes.
		w.reach(state{s.vertex, s.stack, forward})
	}
}

func (w *walker) follow(s state, steps []step) {
	for _, next := range steps {
		stack, ok := s.stack, true
		switch {
		case next.call == 0:
		case next.leaves:
			stack, ok = leave(stack, next)
		default:
			stack, ok = w.enter(stack, next)
		}
		if ok {
			w.reach(state{next.to, stack, s.way})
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
