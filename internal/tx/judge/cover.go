package judge

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// cover says which transactions are open at each call of a function.
// The zero cover is that of a function that has none of its own and ends none.
type cover struct {
	own []transaction
	// callers holds the phases that a transaction of the caller's may be in at each call.
	callers     []phases
	endsCallers []bool
}

// transaction is one that a function begins or is given.
type transaction struct {
	begin *hop
	index int
	// at holds the phases that it may be in at each call.
	at      []phases
	endedBy []bool
}

// openAt returns the innermost transaction of the function's own that is open at a call.
// If late, it must still be open after the call has ended what it ends.
func (c *cover) openAt(call int, late bool) *transaction {
	for i := range slices.Backward(c.own) {
		if tx := &c.own[i]; tx.at[call].has(open) && (!late || !tx.endedBy[call]) {
			return tx
		}
	}
	return nil
}

// reaches reports whether a call can be made by a caller that has a transaction,
// and whether that transaction is over by then.
func (c *cover) reaches(call int, late bool) (reached, ended bool) {
	if c.callers == nil {
		return true, false
	}
	return c.callers[call] != 0, !c.callers[call].has(open) || late && c.endsCallers[call]
}

// trace follows each transaction through a function, given what its calls do.
func trace(fn *ir.Func, calls []shape) (cover, shape) {
	if calls == nil {
		if !testsTransaction(fn) {
			return cover{}, shape{}
		}
		calls = make([]shape, len(fn.Calls))
	}
	c := attribute(fn, calls)
	var found shape
	handedOn := origins(fn, calls, fn.HandsOn)
	for i := range c.own {
		tx := &c.own[i]
		w := walk(fn, calls, tx.index, tx.endedBy)
		tx.at = w.at
		call := &fn.Calls[tx.index]
		kept := call.Flags&ir.NoHandle != 0 || slices.Contains(handedOn, tx.index)
		if call.Role != ir.Hold && kept && w.exits[ir.Returns].has(open) && !w.exits[ir.Returns].has(ended) {
			found.opens = tx.begin
		}
	}
	w := walk(fn, calls, inherited, c.endsCallers)
	c.callers = w.at
	switch returns, fails := w.exits[ir.Returns], w.exits[ir.Fails]; {
	case !returns.has(open) && (returns | fails).has(ended):
		found.ends = always
	case fails.has(ended) && !returns.has(ended):
		found.ends = onError
	case slices.Contains(c.endsCallers, true):
		found.ends = sometimes
	}
	return c, found
}

func testsTransaction(fn *ir.Func) bool {
	for _, block := range fn.Blocks {
		for _, edge := range block.Succs {
			if edge.Proves.Without(ir.InTransaction) != edge.Proves {
				return true
			}
		}
	}
	return false
}

// attribute lists the function's transactions, and decides which of them each ending call ends.
func attribute(fn *ir.Func, calls []shape) cover {
	c := cover{endsCallers: make([]bool, len(calls))}
	for i, call := range calls {
		if call.opens != nil {
			c.own = append(c.own, transaction{begin: call.opens, index: i, endedBy: make([]bool, len(calls))})
		}
	}
	var strays []int
	settled := make([]bool, len(c.own))
	for i, call := range calls {
		if call.ends == never {
			continue
		}
		begins := origins(fn, calls, fn.Calls[i].From)
		if len(begins) == 0 {
			strays = append(strays, i)
		}
		for k, tx := range c.own {
			if slices.Contains(begins, tx.index) {
				tx.endedBy[i] = true
				settled[k] = settled[k] || call.ends > sometimes && fn.Calls[i].Flags&ir.Deferred == 0 && fn.Calls[tx.index].Flags&ir.NoHandle == 0
				c.endsCallers[i] = c.endsCallers[i] || fn.Calls[tx.index].Role == ir.Hold
			}
		}
	}
	// An end that names no transaction is for one that nothing else ends, or else for the caller's.
	for _, i := range strays {
		c.endsCallers[i] = true
		for k, tx := range c.own {
			if !settled[k] && fn.Calls[tx.index].Role != ir.Hold {
				tx.endedBy[i], c.endsCallers[i] = true, false
			}
		}
	}
	c.endSavepoints(fn, calls)
	return c
}

// endSavepoints lets what ends a transaction end those that were begun on it too.
func (c *cover) endSavepoints(fn *ir.Func, calls []shape) {
	for k, inner := range c.own {
		parents := origins(fn, calls, fn.Calls[inner.index].From)
		for _, outer := range c.own[:k] {
			if !slices.Contains(parents, outer.index) {
				continue
			}
			for i, ends := range outer.endedBy {
				inner.endedBy[i] = inner.endedBy[i] || ends
			}
		}
	}
}

// origins follows values back from the given calls to the nearest that open a transaction.
func origins(fn *ir.Func, calls []shape, from []int) []int {
	var begins []int
	seen := make([]bool, len(calls))
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		switch i := queue[0]; {
		case seen[i]:
		case calls[i].opens != nil:
			seen[i], begins = true, append(begins, i)
		default:
			seen[i], queue = true, append(queue, fn.Calls[i].From...)
		}
	}
	return begins
}
