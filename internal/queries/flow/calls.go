package flow

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/typekind"
)

// invocation is a call with its operands evaluated.
type invocation struct {
	*ast.CallExpr
	*callee
	signature *types.Signature
	// fn is nil for a function value.
	fn *types.Func
	// receiver is a method's receiver, which receiverExpr spells, or else the function value.
	receiver     *term.Term
	receiverExpr ast.Expr
	// values holds one value for each of Args, or for each result of the only one.
	values []*term.Term
}

// call returns the results of a call.
func (f *frame) call(call *ast.CallExpr) []*term.Term {
	if f.info.Types[call.Fun].IsType() && len(call.Args) == 1 {
		return []*term.Term{f.ownCondition(f.conversion(call), call)}
	}
	obj := typeutil.Callee(f.info, call)
	if builtin, ok := obj.(*types.Builtin); ok && len(call.Args) > 0 {
		return []*term.Term{f.builtin(call, builtin.Name())}
	}
	signature, ok := f.typeOf(call.Fun).Underlying().(*types.Signature)
	if !ok {
		f.values(call.Args, len(call.Args))
		return nil
	}
	fn, _ := obj.(*types.Func)
	c := &invocation{CallExpr: call, callee: f.callee(fn), signature: signature, fn: fn}
	f.operands(c)
	f.lendDrafts(c)
	f.noteBound(c)
	results := f.invoke(c)
	for i, result := range slices.Collect(signature.Results().Variables()) {
		if i == len(results) {
			results = append(results, f.unknown(result.Type(), ""))
		}
	}
	return results
}

func (f *frame) operands(c *invocation) {
	selector, _ := ast.Unparen(c.Fun).(*ast.SelectorExpr)
	switch selection := f.info.Selections[selector]; {
	case c.fn == nil:
		c.receiver = f.expr(c.Fun)
	case selection == nil:
		c.receiver = &term.Term{}
	case selection.Kind() == types.MethodExpr:
		c.receiver, c.fn, c.callee = &term.Term{}, nil, dynamicCallee
	default:
		c.receiver, c.receiverExpr = f.expr(selector.X), selector.X
		// Unlike the callee, the selected method knows its receiver's type arguments.
		c.fn, _ = selection.Obj().(*types.Func)
		owner := selection.Recv()
		for _, i := range selection.Index()[:len(selection.Index())-1] {
			if fields := typekind.Struct(owner); fields != nil && sqlapi.BuilderOf(owner) == 0 {
				c.receiver, owner = f.field(c.receiver, fields.Field(i)), fields.Field(i).Type()
			}
		}
	}
	count := len(c.Args)
	if count == 1 {
		if tuple, ok := f.typeOf(c.Args[0]).(*types.Tuple); ok {
			count = tuple.Len()
		}
	}
	var holder types.Object
	if c.receiver.IsDraft() {
		holder = f.holder(c.receiver)
	}
	c.values = f.values(c.Args, count)
	// An argument may have changed a draft that was evaluated before it, as in b.Where("id = " + b.Bind(id)).
	if holder != nil {
		c.receiver = f.vars[holder]
	}
	for i, arg := range c.Args {
		if c.values[i].IsDraft() && isVariable(arg) {
			c.values[i] = f.expr(arg)
		}
	}
}

func (f *frame) invoke(c *invocation) []*term.Term {
	switch {
	case c.form != 0 && f.summary(c.fn) == nil:
		return f.applyForm(c)
	case c.builder != 0:
		return f.step(c)
	case c.sqlParam >= 0 && c.fn != nil:
		f.execute(c, term.Run{Statement: c.bound(c.sqlParam), Count: f.countUse(c)})
		for _, value := range c.values[min(c.sqlParam+1, len(c.values)):] {
			f.markParams(&f.made.Inert, value)
		}
		f.forgetOperands(c)
		return nil
	case c.fn != nil && c.fn.Name() == "ToSql" && f.summary(c.fn) == nil:
		return []*term.Term{term.New(term.Concat, c.receiver)}
	case f.getsVersion(c):
		return []*term.Term{term.Term{Kind: term.Field, Class: term.Number}.With(c.receiver, term.Text(c.fn.Name()))}
	}
	summary := f.summaryOf(c)
	f.forgetOperands(c)
	if summary != nil {
		return f.instantiate(c, summary)
	}
	return f.opaque(c)
}

// summaryOf returns what the callee does, or nil.
func (f *frame) summaryOf(c *invocation) *term.Summary {
	if c.fn != nil {
		return f.summary(c.fn)
	}
	return c.receiver.Summary
}

// getsVersion recognises the getter of a variable's version, which answers alike until the variable changes.
func (f *frame) getsVersion(c *invocation) bool {
	_, isName := c.receiverExpr.(*ast.Ident)
	results := c.signature.Results()
	return isName && c.fn != nil && len(c.Args) == 0 && results.Len() == 1 && typekind.IsBasic(results.At(0).Type(), types.IsInteger) &&
		slices.Contains(entity.VersionFields, strings.TrimPrefix(c.fn.Name(), "Get")) && !types.IsInterface(f.typeOf(c.receiverExpr))
}

// noteBound recognises sqlx's NamedExec, BindNamed and their like, also where the project repeats them.
func (f *frame) noteBound(c *invocation) {
	last := len(c.Args) - 1
	if c.fn == nil || last < 1 || !strings.Contains(c.fn.Name(), "Named") || !isString(f.typeOf(c.Args[last-1])) {
		return
	}
	if values := f.entities.Describe(f.typeOf(c.Args[last])); values != nil {
		f.observer.Bound(c.values[last-1], values)
	}
}

func (f *frame) forgetOperands(c *invocation) {
	for i, arg := range c.Args {
		if !c.values[i].IsDraft() {
			f.forget(arg)
		}
	}
	if c.fn == nil || c.fn.Signature().Recv() == nil || c.receiver.IsDraft() || !isVariable(c.receiverExpr) {
		return
	}
	// What a field only points to was never known.
	_, isName := c.receiverExpr.(*ast.Ident)
	if target, changes := pointee(c.fn.Signature().Recv().Type()); changes && (isName || !isReference(f.typeOf(c.receiverExpr))) && !isTextBuffer(target) {
		f.assign(c.receiverExpr, f.unknown(target, ""))
	}
}

// parameters returns one value for each parameter, with variadic arguments in a list.
func (c *invocation) parameters(values []*term.Term) []*term.Term {
	n := c.signature.Params().Len()
	params := make([]*term.Term, n)
	for i := range params {
		params[i] = &term.Term{}
	}
	copy(params, values)
	if c.signature.Variadic() && !c.Ellipsis.IsValid() {
		var items []*term.Term
		for _, value := range values[min(n-1, len(values)):] {
			items = append(items, term.New(term.Item, value))
		}
		params[n-1] = term.Term{Kind: term.List, Class: term.Slice}.With(items...)
	}
	return params
}

// parameterIndex returns the parameter that takes an argument.
func (c *invocation) parameterIndex(arg int) int { return min(arg, c.signature.Params().Len()-1) }

// bound returns the SQL in an argument with the values that follow it.
func (c *invocation) bound(arg int) *term.Term {
	if arg >= len(c.values) {
		return &term.Term{}
	}
	params := c.parameters(c.values)
	if !c.signature.Variadic() || arg >= len(params)-1 {
		return c.values[arg]
	}
	return term.Term{Kind: term.Call, Form: sqlapi.Bind}.With(c.values[arg], params[len(params)-1])
}

// typedValues returns the arguments, those that may be models marked with their types.
func (f *frame) typedValues(c *invocation) []*term.Term {
	values := slices.Clone(c.values)
	if len(values) == len(c.Args) {
		for i, arg := range c.Args {
			values[i] = f.typed(values[i], f.typeOf(arg), arg)
		}
	}
	return values
}
