package judge

import (
	"fmt"
	"strings"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

func inTransaction(publish, begin *hop) report.Finding {
	return report.Finding{
		Rule: rules.InTransaction,
		Site: publish.call.Site,
		Message: fmt.Sprintf("%s inside a database transaction, and a rollback cannot take the message back: "+
			"write it to an outbox in the transaction, or publish after the commit", describePublish(publish)),
		Trace: append(beginSteps(begin), publishSteps(publish)...),
	}
}

func noOutbox(publish *hop, write *ir.Call) report.Finding {
	return report.Finding{
		Rule: rules.NoOutbox,
		Site: publish.call.Site,
		Message: fmt.Sprintf("%s in a function that also writes to the database, and either can fail without the other: "+
			"write the message to an outbox in the same transaction", describePublish(publish)),
		Trace: append([]report.Step{{Site: write.Site, Message: callName(write) + " writes to the database"}}, publishSteps(publish)...),
	}
}

func describePublish(publish *hop) string {
	name, broker := callName(publish.call), publish.last().target.Short()
	if name == broker {
		return "the call of " + name + " publishes"
	}
	if publish.call.Flags&ir.Implied == 0 {
		name = "the call of " + name
	}
	return name + " publishes through " + broker
}

func beginSteps(begin *hop) []report.Step {
	var steps []report.Step
	for h := begin; h != nil; h = h.next {
		text := reaches(h) + " begins the transaction"
		switch {
		case h.call.Role == ir.Hold:
			text = "this function " + h.call.Text
		case len(h.call.Callbacks) > 0:
			text = reaches(h) + " runs its callback in a transaction"
		}
		steps = append(steps, report.Step{Site: h.call.Site, Message: text})
	}
	return steps
}

func publishSteps(publish *hop) []report.Step {
	var steps []report.Step
	for h := publish; h != nil; h = h.next {
		text := "calls " + strings.TrimSuffix(reaches(h), ",")
		if h.next == nil {
			text = reaches(h) + " sends the message"
		}
		steps = append(steps, report.Step{Site: h.call.Site, Message: text})
	}
	return steps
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
