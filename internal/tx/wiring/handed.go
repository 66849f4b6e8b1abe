package wiring

import "github.com/platformlint/platformlint/internal/tx/ir"

// A runner often hands its callback a repository or a publisher that is bound to the transaction.

// handOver is a parameter of the callback that a call of a frame passes in one of its arguments.
type handOver struct {
	frame      *Frame
	call       *ir.Call
	arg, param int
}

// handed returns what the callees pass for the parameter.
func (p *Program) handed(h handOver) *node {
	return intern(&p.graph, p.byHandOver, h, lineage{h.frame.depth + 1, h.frame}, func(n *node) {
		p.unproven = append(p.unproven, n)
		p.resolve(h.frame, h.call, func(c callee) {
			if c.pkg == nil {
				p.add(n, value{})
			} else if c.fn >= 0 {
				p.gatherHanded(n, p.called(h.frame, h.call, c), h)
			}
		})
	})
}

// gatherHanded looks at the calls of a runner, and of its literals, that run the callback or pass it on.
func (p *Program) gatherHanded(n *node, runner *Frame, h handOver) {
	pkg := runner.Pkg
	isCallback := func(ref ir.Ref) bool {
		input, ok := pkg.InputOf(ref)
		return ok && input == ir.Input{Func: runner.Index, Index: h.arg}
	}
	for fn := runner.Index; fn < len(pkg.Funcs) && pkg.Encloses(runner.Index, fn); fn++ {
		for i := range pkg.Funcs[fn].Calls {
			call := &pkg.Funcs[fn].Calls[i]
			if isCallback(call.Fun) {
				p.include(n, p.eval(call.Arg(h.param), p.owner(runner, fn)))
			}
			for _, callback := range call.Callbacks {
				if isCallback(callback.Value) {
					p.include(n, p.handed(handOver{p.owner(runner, fn), call, callback.Arg, h.param}))
				}
			}
		}
	}
}
