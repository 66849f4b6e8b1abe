package flow

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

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
	binding := term.Binding{Owner: summary.Owner, Args: c.parameters(c.values)}
	if len(summary.Runs) > 0 || slices.ContainsFunc(summary.Results, (*term.Term).HasSteps) {
		binding.Args, binding.Types = c.parameters(f.typedValues(c)), f.typeArguments(c)
	}
	for _, run := range summary.Runs {
		f.instantiateRun(c, run, binding)
	}
	for i, value := range c.values {
		switch param := c.parameterIndex(i); {
		case slices.Contains(summary.Inert, param):
			f.markParams(&f.made.Inert, value)
		case value.Kind != term.Unknown && value.Kind != term.Constant && !summary.Uses(param):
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
	return results
}

func (f *frame) result(c *invocation, summarized *term.Term, binding term.Binding, t types.Type) *term.Term {
	if summarized.Kind == term.Unknown {
		return f.unknown(t, "")
	}
	result := binding.Substitute(f.placed(summarized, c.CallExpr))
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

// opaque runs a call of which only the signature is known.
func (f *frame) opaque(c *invocation) []*term.Term {
	results := c.signature.Results()
	if results.Len() > 0 && sqlapi.BuilderOf(results.At(0).Type()) != 0 {
		if chain := f.passedChain(c); chain != nil {
			fn := c.receiver
			if c.fn != nil {
				fn = &term.Term{}
			}
			applied := term.New(term.Chain, term.Applied(fn, chain))
			if sqlapi.BuilderOf(results.At(0).Type()).IsBun() || isInstance(chain) {
				f.rebind(chain, applied)
			}
			return []*term.Term{applied}
		}
	}
	for i, value := range c.values {
		f.handOver(c, i)
		if len(c.Args) == len(c.values) && !c.message {
			f.spoil(c.Args[i], value)
		}
	}
	return nil
}

// passedChain returns the argument that a call which yields a chain continues, or nil.
// Given a context and a plain connection, it rather picks the transaction to use.
func (f *frame) passedChain(c *invocation) *term.Term {
	if len(c.Args) != len(c.values) {
		return nil
	}
	i := slices.IndexFunc(c.Args, func(arg ast.Expr) bool { return sqlapi.BuilderOf(f.typeOf(arg)) != 0 })
	if i < 0 || !c.values[i].HasSteps() && slices.ContainsFunc(c.Args, func(arg ast.Expr) bool { return isContext(f.typeOf(arg)) }) {
		return nil
	}
	return c.values[i]
}

// handOver deals with an argument that goes where it cannot be followed. SQL that is handed to the project is taken to be run.
func (f *frame) handOver(c *invocation, arg int) {
	value := c.values[arg]
	if value.Kind == term.Unknown || value.Kind == term.Constant || value.Kind == term.Func || c.signature.Params().Len() == 0 {
		return
	}
	if f.isMessage(c) {
		f.markParams(&f.made.Inert, value)
		return
	}
	if !c.mayRun {
		return
	}
	f.markParams(&f.escaped, value)
	param := c.signature.Params().At(c.parameterIndex(arg))
	if builder := sqlapi.BuilderOf(param.Type()); builder != 0 && builder != sqlapi.Squirrel {
		return
	}
	name, _ := calleeName(c.Fun)
	runner := name != nil && sqlapi.SoundsLikeRunner(strings.ToUpper(name.Name[:1])+name.Name[1:])
	if !runner && f.isFluent(c) {
		return
	}
	for _, text := range texts(value) {
		named := runner && slices.Contains([]string{"query", "sql", "stmt", "statement"}, param.Name())
		if mayBeStatement(text) || text.Contains(isParam) && (named || mentionsSQL(text)) {
			if text == value {
				text = c.bound(arg)
			}
			f.execute(c, term.Run{Statement: text, Count: f.countUse(c), Guessed: true})
		}
	}
}

// texts returns the strings and squirrel chains that a value is, or holds in its fields or elements.
func texts(value *term.Term) []*term.Term {
	switch value = value.Value(); value.Kind {
	case term.Record, term.List, term.Item:
		var found []*term.Term
		for _, member := range value.Args {
			found = append(found, texts(member)...)
		}
		return found
	case term.Entry:
		return texts(value.Args[1])
	case term.Func:
		return nil
	}
	unfinished := value.Contains(func(t *term.Term) bool { return t.Kind == term.Step && t.Builder != sqlapi.Squirrel })
	if unfinished || value.Form.IsClause() {
		return nil
	}
	return []*term.Term{value}
}

// isMessage also knows a message by the error that goes with it, and a function value by its name.
func (f *frame) isMessage(c *invocation) bool {
	name, _ := calleeName(c.Fun)
	return c.message || c.fn == nil && name != nil && startsMessage(name.Name) ||
		slices.ContainsFunc(c.Args, func(arg ast.Expr) bool { return isError(f.typeOf(arg)) })
}

// isFluent reports whether a method returns its receiver, as those of a home-made builder do.
func (f *frame) isFluent(c *invocation) bool {
	results := c.signature.Results()
	return c.receiverExpr != nil && results.Len() == 1 && types.Identical(results.At(0).Type(), f.typeOf(c.receiverExpr))
}
