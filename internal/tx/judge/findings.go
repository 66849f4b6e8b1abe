package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// findings returns one finding for each publishing call. Where both rules apply, it is the graver.
func (j *judge) findings() []report.Finding {
	var found []report.Finding
	relayed := j.relayed()
	seen := map[*ir.Call]bool{}
	for _, f := range j.functions {
		if !f.Pkg.Unit.Project {
			continue
		}
		for e, x := range j.publishes(f, exposedOf) {
			begin, relay := f.holder(e, x.late)
			if begin != nil && !relay && !seen[x.call] && (!relayed[f.Func] || e.in == nil && begin.call.Role != ir.Hold) {
				seen[x.call] = true
				found = append(found, inTransaction(x.hop, begin))
			}
		}
	}
	for _, f := range j.functions {
		if !j.NoOutbox || f.does&(writes|drains) != writes || !reportable(f.Frame) || relayed[f.Func] {
			continue
		}
		for _, x := range j.publishes(f, unpairedOf) {
			if !seen[x.call] && !leadsTo(x.hop, seen) {
				seen[x.call] = true
				found = append(found, noOutbox(x.hop, f.firstWrite()))
			}
		}
	}
	return found
}

// leadsTo reports whether the chain passes through one of the calls.
func leadsTo(chain *hop, calls map[*ir.Call]bool) bool {
	for ; chain != nil; chain = chain.next {
		if calls[chain.call] {
			return true
		}
	}
	return false
}

func (f *function) firstWrite() *ir.Call {
	return &f.Func.Calls[slices.IndexFunc(f.callDoes, func(does deeds) bool { return does&writes != 0 })]
}
