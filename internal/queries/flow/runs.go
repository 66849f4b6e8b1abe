package flow

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// The limits on how far a statement is carried up to callers.
const (
	maxDepth = 6
	maxRuns  = 24
)

func (f *frame) report(e Execution) term.Run {
	if f.muted {
		return term.Run{}
	}
	e.Func = f.decl
	return f.observer.Executed(e)
}

// execute reports a run, and keeps it for the callers of each enclosing function that it depends on.
func (f *frame) execute(c *invocation, run term.Run) {
	repeated := run.Whole
	run = f.report(Execution{Call: c.CallExpr, Run: run})
	run.Locks = run.Locks && !repeated
	for at := f; at != nil && run.Depth < maxDepth; at = at.outer {
		kept := run
		kept.Needs = slices.DeleteFunc(slices.Clone(run.Needs), func(need term.Need) bool {
			return need.Owner != at.made.Owner && (need.Owner != "" || at.outer != nil)
		})
		if at != f && kept.Count == term.Returned {
			kept.Count = term.Read
		}
		if (len(kept.Needs) > 0 || kept.Locks) && len(at.made.Runs) < maxRuns {
			at.made.Runs = append(at.made.Runs, kept)
		}
	}
}

// instantiate runs a call of a function whose summary is known.
func (f *frame) instantiate(c *invocation, summary *term.Summary) []*term.Term {
	drafting := f.isDrafterMethod(c.fn)
	if drafting {
		summary = f.atOneCall(summary)
	}
	binding := term.Binding{Owner: summary.Owner, Args: c.parameters(c.values)}
	if len(summary.Runs) > 0 || slices.ContainsFunc(summary.Results, (*term.Term).HasSteps) {
		binding.Args, binding.Types = c.parameters(f.typedValues(c)), f.typeArguments(c)
	}
	if c.receiverExpr != nil {
		binding.Args = append(binding.Args, c.receiver)
	}
	for _, run := range summary.Runs {
		f.instantiateRun(c, run, binding)
	}
	added := f.addToCaptured(summary, binding)
	addsToDraft := drafting && (len(summary.Results) == 0 || f.isFluent(c))
	for i, value := range c.values {
		switch param := c.parameterIndex(i); {
		case value.Kind == term.Unknown || value.Kind == term.Constant || added:
		case len(summary.Runs) == 0 && c.soundsLikeRunner() && !c.yieldsSQL() && !addsToDraft:
			// It keeps the statement for later, or runs it by means that cannot be followed.
			f.handOver(c, i)
		case slices.Contains(summary.Inert, param):
			f.markParams(&f.made.Inert, value)
		case !summary.Uses(param):
			f.handOver(c, i)
		}
	}
	for _, effect := range summary.Effects {
		if effect.Param < len(c.Args) && len(c.Args) == len(c.values) {
			f.applyEffect(c.Args[effect.Param], c.values[effect.Param], binding.Substitute(effect.Value))
		}
	}
	results := make([]*term.Term, min(len(summary.Results), c.signature.Results().Len()))
	for i := range results {
		results[i] = f.result(c, summary.Results[i], binding, c.signature.Results().At(i).Type())
	}
	f.applyChanges(c, summary.Changes, binding, results)
	return results
}

func (f *frame) result(c *invocation, summarized *term.Term, binding term.Binding, t types.Type) *term.Term {
	if summarized.Kind == term.Unknown || summarized.IsDraft() && !f.isDrafter(t) {
		return f.unknown(t, "")
	}
	result := binding.Substitute(f.placed(summarized, c.CallExpr))
	if result.IsDraft() {
		return result.Copy()
	}
	if isString(t) && f.isDrafterMethod(c.fn) {
		return term.Assembled(result)
	}
	for _, arg := range c.values {
		if sqlapi.BuilderOf(t) == sqlapi.GORM && isInstance(arg) && result.Extends(arg) && isInstance(result) {
			f.rebind(arg, result)
		}
	}
	return result
}

func (f *frame) applyEffect(arg ast.Expr, before, after *term.Term) {
	if isVariable(arg) && changesInPlace(f.typeOf(arg), before) {
		f.assign(arg, after)
	}
}

// instantiateRun repeats a callee's statement if the arguments tell more about it.
func (f *frame) instantiateRun(c *invocation, run term.Run, binding term.Binding) {
	tells := !run.Whole || run.Locks
	for _, need := range run.Needs {
		switch {
		case need.Owner == "":
			tells = true
		case need.Index >= len(binding.Args):
		case need.Root && binding.Args[need.Index].HasSteps():
			tells = true
			f.observer.Extended(run.Statement)
		case !need.Root:
			tells = tells || binding.Args[need.Index].Contains(func(t *term.Term) bool {
				return t.Kind != term.Unknown && t.Kind != term.Field && (t.Kind != term.Param || run.Depth == 0)
			})
		}
	}
	if !tells {
		return
	}
	if run.Count == term.Returned && !run.Whole {
		run.Count = f.countUse(c)
	}
	run.Statement, run.Needs = binding.Substitute(run.Statement), nil
	run.Depth++
	f.execute(c, run)
}
