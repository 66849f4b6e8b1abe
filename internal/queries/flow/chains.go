package flow

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// step runs a call of a builder.
func (f *frame) step(c *invocation) []*term.Term {
	results := c.signature.Results()
	continues := results.Len() > 0 && sqlapi.BuilderOf(results.At(0).Type()) != 0
	base := c.receiver
	switch {
	case c.op == sqlapi.Subquery:
		return []*term.Term{base}
	case c.op == sqlapi.Neutral && !continues:
		return nil
	case c.starts:
		base = &term.Term{}
	}
	step := term.Term{Kind: term.Step, Builder: c.builder, Op: c.op}.With(f.stepArguments(c)...)
	chain := term.Extend(term.Chain, base, step)
	if c.op.Ends() {
		return f.end(c, chain, continues)
	}
	switch root := chain.Arg(0); {
	case c.starts || c.op == sqlapi.Session:
	case c.builder.IsBun() || c.builder == sqlapi.GORM && (isInstance(base) || typekind.IsNamed(f.typeOf(c.receiverExpr), sqlapi.GORMPath, "Statement")):
		f.rebind(base, chain)
	case c.builder == sqlapi.GORM && f.discarded == ast.Expr(c.CallExpr) && root.Kind == term.Param:
		// Dropping the result only makes sense if the caller's chain is under way.
		f.rebind(root, chain)
	}
	return []*term.Term{chain}
}

// stepArguments returns a list's members, without the context.
func (f *frame) stepArguments(c *invocation) []*term.Term {
	if c.op == sqlapi.Neutral {
		return nil
	}
	var members []*term.Term
	params := c.parameters(f.typedValues(c))
	if c.op == sqlapi.NewGeneric {
		// G starts afresh, whatever the connection was asked before, so its model takes the connection's place.
		params[0] = append(f.typeArguments(c), &term.Term{})[0].With(term.New(term.Record))
	}
	for i, param := range params {
		switch {
		case c.signature.Variadic() && i == len(params)-1:
			members = append(members, param)
		case !typekind.IsContext(c.signature.Params().At(i).Type()):
			members = append(members, term.New(term.Item, param))
		}
	}
	return members
}

func (f *frame) end(c *invocation, chain *term.Term, continues bool) []*term.Term {
	if c.op == sqlapi.ToSQL {
		f.report(Execution{Call: c.CallExpr, Run: term.Run{Statement: chain, Count: term.Read}, Tentative: true})
		return []*term.Term{term.New(term.Concat, c.receiver)}
	}
	count := term.Read
	if scans := c.op.Finds() || c.op == sqlapi.Read || c.builder.IsBun() && len(c.Args) > 1; !scans {
		count = f.countUse(c)
	}
	f.execute(c, term.Run{Statement: chain, Count: count})
	f.fillModels(c, chain)
	if !continues {
		return nil
	}
	return []*term.Term{f.afterEnd(c, chain)}
}

// fillModels records that the library loads into a chain's models, and fills in the keys of those that it creates.
func (f *frame) fillModels(c *invocation, chain *term.Term) {
	bunScans := c.builder.IsBun() && c.op == sqlapi.Read
	if bunScans || c.op != sqlapi.Update && c.op != sqlapi.Delete && c.op != sqlapi.Read {
		chain.Contains(func(t *term.Term) bool {
			if t.Kind == term.Model && t.Value().Kind == term.Record {
				f.rebind(t.Value(), &term.Term{Text: f.newName(), Loaded: bunScans})
			}
			return false
		})
	}
	for _, arg := range c.Args {
		f.forget(arg)
	}
	if c.op.Finds() && len(c.Args) > 0 && isVariable(c.Args[0]) && typekind.Struct(f.typeOf(c.Args[0])) != nil {
		f.assign(c.Args[0], &term.Term{Text: f.newName(), Loaded: true})
	}
}

// afterEnd returns the chain that further calls continue. In GORM v2 a destination that stood in for the model stays it.
func (f *frame) afterEnd(c *invocation, ended *term.Term) *term.Term {
	hasModel := slices.ContainsFunc(ended.Args, func(t *term.Term) bool { return t.Op == sqlapi.Model })
	if c.builder != sqlapi.GORM || !c.op.Finds() || hasModel {
		return c.receiver
	}
	destination := ended.Args[len(ended.Args)-1].Arg(0)
	chain := term.Extend(term.Chain, c.receiver, term.Term{Kind: term.Step, Builder: c.builder, Op: sqlapi.Model}.With(destination))
	if isInstance(c.receiver) {
		f.rebind(c.receiver, chain)
	}
	return chain
}

// isInstance reports whether calls change a chain of GORM v2 in place, as they do from its first until a Session.
func isInstance(chain *term.Term) bool {
	if chain.Kind != term.Chain {
		return false
	}
	for _, member := range slices.Backward(chain.Args) {
		if member.Kind == term.Step {
			return member.Op != sqlapi.Session
		}
	}
	return false
}

// changesInPlace reports whether what a callee does to a shared value is seen by its caller.
func changesInPlace(t types.Type, value *term.Term) bool {
	builder := sqlapi.BuilderOf(t)
	return builder != sqlapi.GORMv1 && (builder != sqlapi.GORM || isInstance(value) || typekind.IsNamed(t, sqlapi.GORMPath, "Statement"))
}

// typeArguments returns a model for each type parameter of the callee's receiver, then of the callee.
func (f *frame) typeArguments(c *invocation) []*term.Term {
	var args []types.Type
	if c.fn != nil && c.fn.Signature().Recv() != nil {
		receiver := typekind.Deref(c.fn.Signature().Recv().Type())
		if named, ok := types.Unalias(receiver).(*types.Named); ok {
			args = slices.Collect(named.TypeArgs().Types())
		}
	}
	name, at := calleeName(c.Fun)
	args = slices.AppendSeq(args, f.info.Instances[name].TypeArgs.Types())
	models := make([]*term.Term, len(args))
	for i, arg := range args {
		models[i] = f.typed(&term.Term{}, arg, at)
	}
	return models
}

// calleeName returns the identifier that names a callee, and what best stands for its type arguments.
func calleeName(fun ast.Expr) (name *ast.Ident, at ast.Expr) {
	switch fun := ast.Unparen(fun).(type) {
	case *ast.Ident:
		return fun, fun
	case *ast.SelectorExpr:
		return fun.Sel, fun.Sel
	case *ast.IndexExpr:
		name, _ = calleeName(fun.X)
		return name, fun.Index
	case *ast.IndexListExpr:
		return calleeName(fun.X)
	}
	return nil, fun
}

func isGORM(t types.Type) bool {
	builder := sqlapi.BuilderOf(t)
	return builder == sqlapi.GORM || builder == sqlapi.GORMv1
}
