package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

// timing says when, as transactions go, a function is run.
type timing struct {
	// in leads to the begin of a transaction that a callee wraps around it.
	in *hop
	// late is true if a callee has first ended the transaction that it was called in.
	late bool
	// announcer is the call of a parameter that is named like a publisher rather than
	// like a piece of work. A declared function that is passed for it is reported there.
	announcer *ir.Call
}

// run says that a function calls one of its inputs.
type run struct {
	input ir.Input
	timing
}

func (r run) same(other run) bool {
	return r.input == other.input && r.late == other.late && (r.in == nil) == (other.in == nil)
}

// edge leads from a call to a function that it runs, as its callee or as a callback.
type edge struct {
	call   int
	target *wiring.Target
	timing
	callback bool
	// doubted is true if the wiring leaves open whether this function or an outbox is reached.
	doubted bool
}

// connector finds the edges and runs of one function.
type connector struct {
	*judge
	f     *function
	edges []edge
	runs  []run
}

func (j *judge) connect(f *function) ([]edge, []run) {
	c := connector{judge: j, f: f, edges: f.edges[:0]}
	for i := range f.Sites {
		call := &f.Func.Calls[i]
		if input, ok := f.Pkg.Callback(f.Index, call.Fun); ok && call.Role != ir.Inject {
			c.addRun(i, input, timing{})
		}
		var asked []run
		for k := range f.Sites[i].Targets {
			target := &f.Sites[i].Targets[k]
			c.addEdge(edge{call: i, target: target})
			asked = append(asked, c.callbacksRun(call, target)...)
		}
		for _, r := range asked {
			// A runner that joins a transaction if there is one calls its callback on both paths.
			if r.in != nil || !slices.ContainsFunc(asked, func(other run) bool { return other.input == r.input && other.in != nil }) {
				c.pass(i, r)
			}
		}
	}
	return c.edges, c.runs
}

// callbacksRun returns the arguments that a target calls.
func (c *connector) callbacksRun(call *ir.Call, target *wiring.Target) []run {
	var runs []run
	if target.Frame != nil {
		for _, r := range c.effectsOf(target.Frame).runs {
			if r.input.Func == target.Frame.Index {
				r.input.Func = 0
				if r.in != nil {
					r.in = newHop(call, target.Symbol, r.in)
				}
				runs = append(runs, r)
			}
		}
		return runs
	}
	for _, callback := range call.Callbacks {
		r := run{input: ir.Input{Index: callback.Arg, Field: callback.Field}}
		if target.Role == ir.Run {
			r.in = newHop(call, target.Symbol, nil)
			runs = append(runs, r)
		} else if target.Unread && target.Role == ir.Plain && call.Flags&ir.Keeps == 0 && callback.Field == (ir.Symbol{}) {
			runs = append(runs, r)
		}
	}
	return runs
}

// pass finds what the i-th call gives for an input that its callee runs.
func (c *connector) pass(i int, r run) {
	call := &c.f.Func.Calls[i]
	for k, callback := range call.Callbacks {
		if callback.Arg != r.input.Index || callback.Field != r.input.Field {
			continue
		}
		if input, ok := c.f.Pkg.Callback(c.f.Index, callback.Value); ok {
			c.addRun(i, input, r.timing)
		}
		for t := range c.f.Sites[i].Callbacks[k] {
			c.addEdge(edge{call: i, target: &c.f.Sites[i].Callbacks[k][t], timing: r.timing, callback: true})
		}
	}
	if whole, ok := c.f.Pkg.Callback(c.f.Index, call.Arg(r.input.Index)); ok && whole.Field == (ir.Symbol{}) && r.input.Field != (ir.Symbol{}) {
		whole.Field = r.input.Field
		c.addRun(i, whole, r.timing)
	}
}

// addEdge also takes over the runs of a literal that calls a parameter of this function.
func (c *connector) addEdge(e edge) {
	c.edges = append(c.edges, e)
	frame := e.target.Frame
	if frame == nil || frame.Pkg != c.f.Pkg || frame.Func.Parent < 0 {
		return
	}
	for _, r := range c.effectsOf(frame).runs {
		if r.input.Func != frame.Index && c.f.Pkg.Encloses(r.input.Func, c.f.Index) {
			if r.in == nil && !r.late {
				r.timing = e.timing
			}
			c.addRun(e.call, r.input, r.timing)
		}
	}
}

func (c *connector) addRun(call int, input ir.Input, when timing) {
	r := run{input, timing{in: when.in, announcer: when.announcer}}
	if tx := c.f.cover.openAt(call, when.late); r.in == nil && tx != nil {
		r.in = tx.begin
		if made := &c.f.Func.Calls[call]; made.Flags&ir.Announces != 0 && reportable(c.f.Frame) {
			r.announcer = made
		}
	}
	if r.in == nil {
		var reached bool
		if reached, r.late = c.f.cover.reaches(call, when.late); !reached {
			return
		}
	}
	if !slices.ContainsFunc(c.runs, r.same) {
		c.runs = append(c.runs, r)
	}
}
