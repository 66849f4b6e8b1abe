package flow

import (
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// operand returns where a call holds the value for a parameter, of which the receiver is the last, or nil.
func (c *invocation) operand(param int) **term.Term {
	switch n := c.signature.Params().Len(); {
	case param == n && c.receiverExpr != nil:
		return &c.receiver
	case param < min(n, len(c.values)):
		return &c.values[param]
	}
	return nil
}

// lendDrafts loses the drafts among a call's operands, unless the callee's summary says what becomes of them.
func (f *frame) lendDrafts(c *invocation) {
	lend := func(operand **term.Term, copied bool) {
		if !(*operand).IsDraft() {
			return
		}
		summary := f.summaryOf(c)
		if summary == nil || !copied && !slices.ContainsFunc(summary.Changes, func(change term.Change) bool { return c.operand(change.Param) == operand }) {
			*operand = f.lose(*operand)
		}
	}
	lend(&c.receiver, c.receiver.IsDraft() && c.fn != nil && !isReference(c.fn.Signature().Recv().Type()))
	for i := range c.values {
		lend(&c.values[i], c.values[i].IsDraft() && i < len(c.Args) && typekind.Struct(f.typeOf(c.Args[i])) != nil && !isReference(f.typeOf(c.Args[i])))
	}
}

// applyChanges does what a call does to the drafts that it is lent, and makes its result the one that it returns.
func (f *frame) applyChanges(c *invocation, changes []term.Change, binding term.Binding, results []*term.Term) {
	for _, change := range changes {
		after := &term.Term{Text: f.newName()}
		if operand := c.operand(change.Param); operand != nil && (*operand).IsDraft() {
			after = binding.Substitute(change.Value).Copy()
			f.rebind(*operand, after)
		}
		if change.Returned && len(results) > 0 {
			results[0] = after
		}
	}
}

// summarizeChanges records what the function leaves in each draft that it is given a pointer to.
func (f *frame) summarizeChanges(id string, exits []exit) {
	for i, param := range append(slices.Collect(f.signature.Params().Variables()), f.signature.Recv()) {
		if param == nil || len(exits) == 0 || !isReference(param.Type()) || !f.isDrafter(param.Type()) {
			continue
		}
		values := make([]*term.Term, len(exits))
		returned, elsewhere := 0, false
		for way, e := range exits {
			values[way] = e.vars[param]
			switch at := slices.Index(e.results, values[way]); {
			case at == 0 && isReference(f.signature.Results().At(0).Type()):
				returned++
			case at > 0:
				elsewhere = true
			}
		}
		change := term.Change{Effect: term.Effect{Param: i, Value: term.Merge(id, values)}, Returned: returned > 0}
		if elsewhere || change.Returned && returned < len(exits) {
			// The caller could not tell whether a result is a second name for it.
			change.Value = &term.Term{}
			for r := range f.made.Results {
				f.made.Results[r] = &term.Term{}
			}
		}
		f.made.Changes = append(f.made.Changes, change)
	}
}

// isDrafterMethod reports whether a function, which may be nil, is a method of a builder type.
func (in *interpreter) isDrafterMethod(fn *types.Func) bool {
	return fn != nil && fn.Signature().Recv() != nil && in.isDrafter(fn.Signature().Recv().Type())
}

// atOneCall returns the summary of a builder's method with branches of its own, since each call takes them anew.
// Those branches mostly test the builder's state, which leaves a caller only one way. So a choice
// whose other ways could pass for a fault becomes an unknown piece.
func (f *frame) atOneCall(summary *term.Summary) *term.Summary {
	call := f.newName()
	return summary.WithChoices(func(choice *term.Term) *term.Term {
		switch {
		case choice.Contains(func(t *term.Term) bool { return t.Kind == term.Step }):
			// An unknown chain would pass for a plain connection.
			return choice
		case !isOptionalPiece(choice):
			return &term.Term{}
		}
		own := choice.Copy()
		if own.Text != "" {
			own.Text = call + choice.Text
		}
		return own
	})
}

// isOptionalPiece reports whether a choice only adds a piece or leaves it out. It does not if it picks
// one of several wordings or one element of a list, brings in a table, or puts brackets around a text.
func isOptionalPiece(choice *term.Term) bool {
	if choice.Contains(func(t *term.Term) bool { return t.Kind == term.Elem || bringsTable(t) }) {
		return false
	}
	worded := slices.IndexFunc(choice.Args, isWording)
	for i, way := range choice.Args {
		if worded >= 0 && i != worded &&
			(isWording(way) || choice.Args[worded].Contains(func(t *term.Term) bool { return slices.Contains(way.Members(term.Concat), t) })) {
			return false
		}
	}
	return true
}
