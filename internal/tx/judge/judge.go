// Package judge decides, over a wired program, which publishes happen in a transaction.
//
// It works in three rounds, each of which only adds to what it knows: what functions do to
// transactions, what else they do, and where each publish meets its innermost transaction.
package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

// Options are the settings, as the judge needs them.
type Options struct {
	// Roles overrides what functions do, by [ir.Symbol.String].
	Roles    map[string]ir.Role
	NoOutbox bool
}

// effects is all that a caller needs to know of a function.
type effects struct {
	shape
	does deeds
	// exposed holds the publishes that would be in a transaction of the caller's.
	exposed []exposure
	// unpaired holds the publishes that no write goes with.
	unpaired []exposure
}

// function is a frame and what has been learned of it.
type function struct {
	*wiring.Frame
	effects
	callers []*function
	cover   cover
	edges   []edge
	// callDoes holds the deeds of each call.
	callDoes []deeds
}

type judge struct {
	Options
	root      *link.Unit
	program   *wiring.Program
	functions []*function
}

// Check returns the findings and notes of the program that a unit is the root of.
func Check(root *link.Unit, options Options) *report.Result {
	j := &judge{Options: options, root: root, program: wiring.NewProgram(root, options.Roles)}
	packages := j.program.Packages
	if !root.Main && !j.program.Wires() {
		packages = packages[:1]
	}
	var starts []wiring.Start
	for _, pkg := range packages {
		for fn := range pkg.Funcs {
			if pkg.Unit == root || pkg.Unit.Project && (options.NoOutbox || j.program.MayHold(pkg, fn)) {
				starts = append(starts, wiring.Start{Pkg: pkg, Fn: fn})
			}
		}
	}
	j.learn(starts)
	return &report.Result{Findings: j.findings(), Notes: j.notes()}
}

// standalone holds the effects of a package's functions, as far as its own imports show them.
type standalone []effects

// effectsOf returns what is known so far of a frame.
func (j *judge) effectsOf(frame *wiring.Frame) *effects {
	if frame.Explored() {
		return &j.functions[frame.ID].effects
	}
	pkg := frame.Pkg
	return &link.Memo(pkg.Unit, func() standalone {
		far := &judge{Options: j.Options, root: pkg.Unit, program: wiring.NewProgram(pkg.Unit, j.Roles)}
		starts := make([]wiring.Start, len(pkg.Funcs))
		for fn := range starts {
			starts[fn] = wiring.Start{Pkg: pkg, Fn: fn}
		}
		all := make(standalone, len(starts))
		for fn, start := range far.learn(starts) {
			all[fn] = *far.effectsOf(start)
		}
		return all
	})[frame.Index]
}

// learn works out the effects of the functions and of all that they reach, and returns their frames.
func (j *judge) learn(starts []wiring.Start) []*wiring.Frame {
	frames := j.program.Explore(starts)
	for _, frame := range j.program.Frames {
		j.functions = append(j.functions, &function{Frame: frame})
	}
	order := j.calleesFirst()
	j.settle(order, j.learnShape)
	j.settle(order, j.learnDeeds)
	for _, f := range order {
		j.dropDoubts(f)
	}
	j.settle(order, j.learnExposed)
	if j.NoOutbox {
		j.settle(order, j.learnUnpaired)
	}
	return frames
}

// calleesFirst links each function to its callers, and returns them all with callees before callers, cycles aside.
func (j *judge) calleesFirst() []*function {
	order := make([]*function, 0, len(j.functions))
	seen := make([]bool, len(j.functions))
	var visit func(*function)
	link := func(caller *function, targets []wiring.Target) {
		for _, target := range targets {
			if target.Frame != nil && target.Frame.Explored() {
				callee := j.functions[target.Frame.ID]
				callee.callers = append(callee.callers, caller)
				visit(callee)
			}
		}
	}
	visit = func(f *function) {
		if seen[f.ID] {
			return
		}
		seen[f.ID] = true
		for _, site := range f.Sites {
			link(f, site.Targets)
			for _, targets := range site.Callbacks {
				link(f, targets)
			}
		}
		order = append(order, f)
	}
	for _, f := range j.functions {
		visit(f)
	}
	return order
}

// maxUpdates bounds the work on one function in a cycle of calls, should it never settle.
const maxUpdates = 32

// settle updates every function, and again the callers of one that changed.
func (j *judge) settle(order []*function, update func(*function) (changed bool)) {
	done, updates := make([]bool, len(order)), make([]int, len(order))
	for queue := slices.Clip(order); len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		done[f.ID] = true
		if updates[f.ID]++; !update(f) {
			continue
		}
		for _, caller := range f.callers {
			if done[caller.ID] && updates[caller.ID] < maxUpdates {
				done[caller.ID] = false
				queue = append(queue, caller)
			}
		}
	}
}
