package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/tx/wiring"
)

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
