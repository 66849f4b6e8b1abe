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

// isRelay reports whether an outbox is read while the transaction is open.
func (f *function) isRelay(tx *transaction) bool {
	for i, does := range f.callDoes {
		if does&drains != 0 && tx.at[i].has(open) {
			return true
		}
	}
	return false
}

// holder returns the begin of the innermost transaction around an edge, or nil, and whether it is a relay's.
func (f *function) holder(e *edge, late bool) (begin *hop, relay bool) {
	relay = f.Func.Flags&ir.Relay != 0
	for i := range f.cover.own {
		tx := &f.cover.own[i]
		relay = relay || tx.at[e.call].has(open) && f.isRelay(tx)
	}
	if e.in != nil && !late {
		return e.in, relay || f.callDoes[e.call]&drains != 0
	}
	if tx := f.cover.openAt(e.call, late || e.late); tx != nil {
		return tx.begin, relay
	}
	return nil, relay
}

// relayed returns the functions that are only ever reached from a relay's transaction.
// One that takes the transaction and sends the rows that its caller has read is part of the relay.
func (j *judge) relayed() map[*ir.Func]bool {
	var inRelay, inOther []*wiring.Frame
	for _, f := range j.functions {
		for i := range f.edges {
			switch begin, relay := f.holder(&f.edges[i], false); {
			case relay || begin == nil && j.drainsAndSends(f):
				inRelay = append(inRelay, f.edges[i].target.Frame)
			case begin != nil && begin.call.Role != ir.Hold:
				inOther = append(inOther, f.edges[i].target.Frame)
			}
		}
	}
	if len(inRelay) == 0 {
		return nil
	}
	only := j.below(inRelay, func(*function) bool { return true })
	for fn := range j.below(inOther, func(f *function) bool { return f.does&drains == 0 }) {
		delete(only, fn)
	}
	return only
}

// drainsAndSends reports whether the function is where an outbox's reading and sending come together.
func (j *judge) drainsAndSends(f *function) bool {
	const both = drains | sends
	return f.does&both == both && !slices.ContainsFunc(f.callDoes, func(does deeds) bool { return does&both == both })
}

// below returns the functions that the frames lead to, through those that pass.
func (j *judge) below(frames []*wiring.Frame, passes func(*function) bool) map[*ir.Func]bool {
	found := map[*ir.Func]bool{}
	seen := make([]bool, len(j.functions))
	for ; len(frames) > 0; frames = frames[1:] {
		if frame := frames[0]; frame != nil && frame.Explored() && !seen[frame.ID] && passes(j.functions[frame.ID]) {
			seen[frame.ID], found[frame.Func] = true, true
			for _, e := range j.functions[frame.ID].edges {
				frames = append(frames, e.target.Frame)
			}
		}
	}
	return found
}
