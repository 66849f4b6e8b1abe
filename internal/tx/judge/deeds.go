package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

// deeds is a set of things that a function does, itself or through its callees.
type deeds uint8

const (
	sends deeds = 1 << iota
	writes
	// drains is a read by which an outbox relay is known.
	drains
	// readsAny is a read of a table that a caller chooses.
	readsAny
)

func deedsOf(flags ir.CallFlags) (does deeds) {
	if flags&ir.Writes != 0 {
		does |= writes
	}
	if flags&ir.Drains != 0 {
		does |= drains
	}
	if flags&ir.ReadsAny != 0 {
		does |= readsAny
	}
	return does
}

func (j *judge) targetDoes(target *wiring.Target) deeds {
	switch {
	case target.Role == ir.Send:
		return sends
	case target.Frame != nil:
		return j.effectsOf(target.Frame).does
	}
	return deedsOf(target.Flags)
}

func (j *judge) learnDeeds(f *function) bool {
	before := f.does
	if f.callDoes == nil {
		f.callDoes = make([]deeds, len(f.Sites))
		for i := range f.callDoes {
			f.callDoes[i] = j.ownDeeds(f, i)
			f.does |= f.callDoes[i]
		}
	}
	for _, e := range f.edges {
		does := j.targetDoes(e.target)
		if does&(readsAny|sends) == readsAny && !e.callback && j.program.NamesOutbox(f.Pkg, &f.Func.Calls[e.call]) {
			does |= drains
		}
		f.callDoes[e.call] |= does
		f.does |= does
	}
	return f.does != before
}

// ownDeeds returns what the i-th call does, whatever its callees do.
func (j *judge) ownDeeds(f *function, i int) deeds {
	call := &f.Func.Calls[i]
	// Only the command that wires the store can tell whether this is a relay.
	unwired := !j.root.Main && call.Flags&ir.MayDrain != 0 && len(f.Sites[i].Targets) == 0
	if unwired || call.Flags&ir.ReadsSources != 0 && j.program.NamesOutbox(f.Pkg, call) {
		return deedsOf(call.Flags) | drains
	}
	return deedsOf(call.Flags)
}

// dropDoubts marks the publishers at a call that may as well reach an outbox. A decorator that
// publishes also writes, through what it wraps, and a loop calls all its elements: neither is in doubt.
func (j *judge) dropDoubts(f *function) {
	for i := range f.edges {
		e := &f.edges[i]
		does := j.targetDoes(e.target)
		certain := !e.target.Guessed && (f.Func.Calls[e.call].Flags&ir.Each != 0 || does&writes != 0)
		if e.callback || does&sends == 0 || certain {
			continue
		}
		e.doubted = slices.ContainsFunc(f.Sites[e.call].Targets, func(other wiring.Target) bool {
			return j.targetDoes(&other)&(sends|writes) == writes
		})
	}
}
