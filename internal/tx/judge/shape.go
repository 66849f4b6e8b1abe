package judge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

// shape is what a function does to transactions.
type shape struct {
	// opens leads to the begin of a transaction that is left open for the caller.
	opens *hop
	// ends says when the caller's transaction is ended.
	ends ending
	runs []run
}

type ending uint8

const (
	never ending = iota
	// sometimes leaves it open as far as the caller can tell.
	sometimes
	onError
	always
)

// hop is one call in a chain of evidence.
type hop struct {
	call       *ir.Call
	target     ir.Symbol
	next, last *hop
	// further counts the hops after this one.
	further int
}

// newHop puts a call in front of a chain, which may be nil.
func newHop(call *ir.Call, target ir.Symbol, next *hop) *hop {
	h := &hop{call: call, target: target, next: next}
	if h.last = h; next != nil {
		h.last, h.further = next.last, next.further+1
	}
	return h
}

// learnShape works out where the function's transactions are open, and what it calls there.
func (j *judge) learnShape(f *function) bool {
	before := f.shape
	calls := j.callShapes(f)
	f.cover, f.shape = trace(f.Func, calls)
	if f.ends != never && isEnder(f.Func.Name, f.ends) {
		f.ends = always
	}
	// A recursive call needs the runs that were known, so the new ones are gathered apart.
	f.runs = before.runs
	f.edges, f.runs = j.connect(f)
	return (f.opens == nil) != (before.opens == nil) || f.ends != before.ends || !slices.EqualFunc(f.runs, before.runs, run.same)
}

// isEnder reports whether a function is meant to end a transaction, so that a path
// on which it does not, being already done or in a savepoint, need not count.
func isEnder(name string, ends ending) bool {
	name = strings.ToLower(ir.Symbol{Name: name}.Last())
	name = strings.TrimSuffix(strings.TrimSuffix(name, "transaction"), "tx")
	// A repository's Save may roll back on an error, and leaves the transaction open otherwise.
	return slices.Contains([]string{"commit", "rollback", "finish", "end", "close", "complete", "abort"}, name) ||
		ends != onError && slices.Contains([]string{"save", "savechanges", "done"}, name)
}

// callShapes returns what each call does to transactions, or nil if none does anything.
func (j *judge) callShapes(f *function) []shape {
	var shapes []shape
	for i := range f.Sites {
		if found := j.callShape(f, i); found.opens != nil || found.ends != never {
			if shapes == nil {
				shapes = make([]shape, len(f.Sites))
			}
			shapes[i] = found
		}
	}
	return shapes
}

func (j *judge) callShape(f *function, i int) shape {
	var found shape
	call := &f.Func.Calls[i]
	// Where nothing can be reported, the publish is left to the caller.
	if call.Role == ir.Hold && reportable(f.Frame) {
		found.opens = newHop(call, ir.Symbol{}, nil)
	}
	if call.Flags&ir.Go != 0 {
		return found
	}
	for _, target := range f.Sites[i].Targets {
		var inner shape
		if target.Frame != nil {
			inner = j.effectsOf(target.Frame).shape
		}
		if target.Role == ir.Commit || target.Role == ir.Rollback {
			inner.ends = always
		}
		found.ends = max(found.ends, inner.ends)
		if found.opens == nil && call.Flags&(ir.MayOpen|ir.Deferred) == ir.MayOpen && (target.Role == ir.Begin || inner.opens != nil) {
			found.opens = newHop(call, target.Symbol, inner.opens)
		}
	}
	if call.Role == ir.Plain && call.Flags&ir.Keeps == 0 {
		found.opens, found.ends = cmp.Or(found.opens, j.callbacksOpen(f, i)), max(found.ends, j.callbacksEnd(f, i))
	}
	if name := call.Callee.Last(); len(f.Sites[i].Targets) == 0 && (name == "Commit" || name == "Rollback") {
		found.ends = always
	}
	return found
}

// callbacksOpen returns the begin of a transaction that a helper, such as one that retries or traces, gets from its callback.
func (j *judge) callbacksOpen(f *function, i int) *hop {
	call := &f.Func.Calls[i]
	if call.Flags&(ir.MayOpen|ir.Deferred) != ir.MayOpen || slices.ContainsFunc(f.Sites[i].Targets, j.endsWhatItGets) {
		return nil
	}
	for _, targets := range f.Sites[i].Callbacks {
		for _, target := range targets {
			if target.Role == ir.Begin {
				return newHop(call, target.Symbol, nil)
			}
			if target.Frame != nil && j.effectsOf(target.Frame).opens != nil {
				return newHop(call, target.Symbol, j.effectsOf(target.Frame).opens)
			}
		}
	}
	return nil
}

// endsWhatItGets reports whether a helper that is told how to begin may also be the one to commit.
func (j *judge) endsWhatItGets(helper wiring.Target) bool {
	return helper.Frame != nil && j.effectsOf(helper.Frame).ends != never
}

// callbacksEnd says whether a helper, such as one that retries, is given a Commit or a literal that calls one.
func (j *judge) callbacksEnd(f *function, i int) (ends ending) {
	for _, targets := range f.Sites[i].Callbacks {
		for _, target := range targets {
			switch literal := target.Frame; {
			case target.Role == ir.Commit:
				return always
			case literal != nil && literal.Pkg == f.Pkg && literal.Func.Parent == f.Index && literal.Func.Calls[0].Role != ir.Hold:
				ends = max(ends, j.effectsOf(literal).ends)
			}
		}
	}
	return ends
}

func reportable(f *wiring.Frame) bool { return f.Pkg.Unit.Project && f.Func.Flags&ir.Generated == 0 }
