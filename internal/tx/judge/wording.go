package judge

import (
	"strings"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

func inTransaction(publish, begin *hop) report.Finding {
	return report.Finding{
		Rule:    rules.InTransaction,
		Site:    publish.call.Site,
		Message: describePublish(publish) + " inside a database transaction: use an outbox",
		Trace:   append(steps(begin, beginStep), steps(publish, publishStep)...),
	}
}

func noOutbox(publish *hop, write *ir.Call) report.Finding {
	return report.Finding{
		Rule:    rules.NoOutbox,
		Site:    publish.call.Site,
		Message: describePublish(publish) + " in a function that also writes to the database: use an outbox",
		Trace:   append([]report.Step{{Site: write.Site, Message: callName(write) + " writes to the database"}}, steps(publish, publishStep)...),
	}
}

func describePublish(publish *hop) string {
	name, broker := callName(publish.call), publish.last.target.Short()
	if name == broker {
		return name + " publishes"
	}
	return name + " publishes through " + broker
}

// maxSteps bounds the hops that are shown before the last one of a chain.
const maxSteps = 24

func steps(chain *hop, describe func(*hop) string) []report.Step {
	var shown []report.Step
	for h := chain; h != nil; h = h.next {
		prefix := ""
		if len(shown) == maxSteps && h.next != nil {
			h, prefix = h.last, "after further calls, "
		}
		shown = append(shown, report.Step{Site: h.call.Site, Message: prefix + describe(h)})
	}
	return shown
}

func beginStep(h *hop) string {
	switch {
	case h.call.Role == ir.Hold:
		return "this function " + h.call.Text
	case len(h.call.Callbacks) > 0:
		return reaches(h) + " runs its callback in a transaction"
	}
	return reaches(h) + " begins the transaction"
}

func publishStep(h *hop) string {
	if h.next == nil {
		return reaches(h) + " sends the message"
	}
	return "calls " + strings.TrimSuffix(reaches(h), ",")
}

// reaches names a call, and its target if that is not what is written.
func reaches(h *hop) string {
	name := callName(h.call)
	if h.call.Callee == h.target {
		return name
	}
	return name + ", which is " + funcName(h.target) + ","
}

func callName(call *ir.Call) string {
	if call.Text != "" {
		return call.Text
	}
	return call.Callee.Short()
}

func funcName(fn ir.Symbol) string {
	if outer, _, literal := strings.Cut(fn.Name, "$"); literal {
		return "a function literal in " + ir.Symbol{Pkg: fn.Pkg, Name: outer}.Short()
	}
	return fn.Short()
}
