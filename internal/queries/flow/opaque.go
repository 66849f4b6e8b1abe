package flow

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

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
	if i < 0 || !c.values[i].HasSteps() && slices.ContainsFunc(c.Args, func(arg ast.Expr) bool { return typekind.IsContext(f.typeOf(arg)) }) {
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
	if builder := sqlapi.BuilderOf(param.Type()); builder != 0 && builder != sqlapi.Squirrel || isShared(param.Type()) {
		return
	}
	runner := c.soundsLikeRunner()
	if !runner && f.isFluent(c) {
		return
	}
	for _, text := range texts(value) {
		named := runner && slices.Contains(sqlNames, param.Name())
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
	if value = value.Value(); value.IsDraft() {
		// Its fields are only the parts of a statement.
		return nil
	}
	switch value.Kind {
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
		slices.ContainsFunc(c.Args, func(arg ast.Expr) bool { return typekind.IsError(f.typeOf(arg)) })
}

// isFluent reports whether a method returns its receiver, as those of a home-made builder do.
func (f *frame) isFluent(c *invocation) bool {
	results := c.signature.Results()
	return c.receiverExpr != nil && results.Len() == 1 && types.Identical(results.At(0).Type(), f.typeOf(c.receiverExpr))
}

func (c *invocation) soundsLikeRunner() bool {
	name, _ := calleeName(c.Fun)
	return name != nil && sqlapi.SoundsLikeRunner(strings.ToUpper(name.Name[:1])+name.Name[1:])
}

// yieldsSQL reports whether the call's result is a text or a chain, which its caller may yet extend.
func (c *invocation) yieldsSQL() bool {
	results := c.signature.Results()
	return results.Len() > 0 && (isString(results.At(0).Type()) || sqlapi.BuilderOf(results.At(0).Type()) != 0)
}
