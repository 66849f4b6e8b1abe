package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// phase is how far one transaction has come.
type phase uint8

const (
	unbegun phase = iota
	open
	ended
	phaseCount
)

// phases is a set of phases.
type phases uint8

func (s phases) has(p phase) bool { return s&(1<<p) != 0 }

// inherited stands in place of a begin for the transaction of the function's caller.
const inherited = -1

// path is what all the paths to a point have in common, of those that leave the transaction
// in one phase. Keeping phases apart is what ties "err == nil" to "the commit was reached".
type path struct {
	live  bool
	facts ir.Facts
	// deferred has a bit for each of the function's first deferred calls that may be pending.
	deferred uint64
}

// merge adds other paths, and reports whether that changed anything.
func (p *path) merge(other path) bool {
	before := *p
	switch {
	case !other.live || !other.facts.Possible():
	case p.live:
		p.facts, p.deferred = p.facts.Or(other.facts), p.deferred|other.deferred
	default:
		*p = other
	}
	return *p != before
}

func (p path) with(v ir.Var, truth bool) path {
	p.facts = p.facts.With(v, truth)
	return p
}

type state [phaseCount]path

func (s *state) phases() (live phases) {
	for p := range s {
		if s[p].live {
			live |= 1 << p
		}
	}
	return live
}

// walker follows one transaction along a function's control flow.
type walker struct {
	fn      *ir.Func
	calls   []shape
	begin   int
	endedBy []bool
	defers  []int

	// at holds the phases at each call, and exits those at each kind of exit.
	at    []phases
	exits [ir.Fails + 1]phases
}

func walk(fn *ir.Func, calls []shape, begin int, endedBy []bool) *walker {
	w := &walker{fn: fn, calls: calls, begin: begin, endedBy: endedBy, at: make([]phases, len(calls))}
	blocks := fn.Blocks
	if len(blocks) == 0 {
		blocks = []ir.Block{{Exit: ir.Returns}}
		for i := range calls {
			blocks[0].Steps = append(blocks[0].Steps, ir.Step{Index: i})
		}
	}
	for i := range fn.Calls {
		if fn.Calls[i].Flags&ir.Deferred != 0 {
			w.defers = append(w.defers, i)
		}
	}
	entries := make([]state, len(blocks))
	if begin == inherited {
		entries[0][open] = path{live: true}.with(ir.InTransaction, true)
	} else {
		entries[0][unbegun].live = true
	}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		block, now := &blocks[queue[0]], entries[queue[0]]
		for _, step := range block.Steps {
			w.step(&now, step)
		}
		if block.Exit != ir.Stays {
			w.leave(now, block.Exit)
		}
		for _, edge := range block.Succs {
			if entries[edge.To].enter(now, edge.Proves) {
				queue = append(queue, edge.To)
			}
		}
	}
	return w
}

func (s *state) enter(from state, proven ir.Facts) (changed bool) {
	for p, path := range from {
		path.facts = path.facts.And(proven)
		changed = s[p].merge(path) || changed
	}
	return changed
}

func (w *walker) step(now *state, step ir.Step) {
	if step.Op == ir.DoCall && w.fn.Calls[step.Index].Flags&ir.Deferred == 0 {
		w.at[step.Index] |= now.phases()
		w.call(now, step.Index)
		return
	}
	for p := range now {
		switch path := &now[p]; step.Op {
		case ir.DoCall:
			path.deferred |= 1 << slices.Index(w.defers, step.Index)
		case ir.SetUnknown:
			path.facts = path.facts.Without(ir.Var(step.Index))
		default:
			*path = path.with(ir.Var(step.Index), step.Op == ir.SetTrue)
		}
	}
}

func (w *walker) call(now *state, i int) {
	call := &w.fn.Calls[i]
	var next state
	for p, path := range now {
		path.facts = path.facts.Without(call.Err)
		if call.Handle != ir.InTransaction || w.begin != inherited {
			path.facts = path.facts.Without(call.Handle)
		}
		switch {
		case i == w.begin && call.Role == ir.Hold:
			next[open].merge(path.with(ir.InTransaction, true))
		case i == w.begin:
			next[open].merge(path.with(call.Handle, true).with(call.Err, false))
			if call.Err != ir.NoVar {
				next[p].merge(path.with(call.Err, true))
			}
		case phase(p) != open || !w.endedBy[i] || w.calls[i].ends == sometimes:
			next[p].merge(path)
		case w.calls[i].ends == always:
			next[ended].merge(path)
		default:
			next[open].merge(path.with(call.Err, false))
			if call.Err != ir.NoVar {
				next[ended].merge(path.with(call.Err, true))
			}
		}
	}
	*now = next
}

// leave runs the deferred calls. On an error path a publish counts only if it plainly
// happens there, because deferred code nearly always asks whether the function has failed.
func (w *walker) leave(now state, exit ir.Exit) {
	for p, path := range now {
		if !path.live {
			continue
		}
		reached := phase(p)
		for bit, i := range slices.Backward(w.defers) {
			if path.deferred&(1<<bit) == 0 {
				continue
			}
			if exit == ir.Returns || w.fn.Calls[i].Flags&ir.AlsoOnFailure != 0 {
				w.at[i] |= 1 << reached
			}
			if reached == open && w.endedBy[i] && (w.calls[i].ends == always || exit == ir.Fails) {
				reached = ended
			}
		}
		w.exits[exit] |= 1 << reached
	}
}
