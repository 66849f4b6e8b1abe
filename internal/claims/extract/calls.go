package extract

import (
	"go/ast"
	"go/types"
	"slices"
)

// invocation is a call, or the promise of one that assigning a function to a variable makes.
type invocation struct {
	fn        value
	arguments []value
	// exprs are the arguments' texts, where each has one.
	exprs   []ast.Expr
	results []value
}

// callResult returns where a call puts its i-th result, whose type is typ.
func (b *builder) callResult(call *ast.CallExpr, i int, typ types.Type) place {
	k := b.kindOf(typ)
	if operand := b.convertedOperand(call); operand != nil {
		from := b.value(operand).place
		if k == mapKind {
			return b.derive(call, mapKind, from)
		} else if from.kind == k || k == anyKind && from.kind == mapKind {
			return from
		}
		return place{}
	}
	callee := b.value(call.Fun)
	fn := callee.function()
	if fn != nil && k == mapKind && isEntryOfView(fn) {
		return callee.receiver
	}
	if carrier, ok := carrierOf(fn); ok && i == 0 && len(call.Args) > 0 {
		return b.carriedResult(carrier, call)
	}
	if k.thin() && b.builtin(call) != "append" && !slices.Contains(b.libraryRow(fn).Results, i) {
		return place{}
	}
	return place{expr: call, port: resultPort(i)}.as(k)
}

// convertedOperand returns x in T(x), and in x.String() if x is a string itself. Otherwise it returns nil.
func (b *builder) convertedOperand(call *ast.CallExpr) ast.Expr {
	if len(call.Args) == 1 && b.info.Types[call.Fun].IsType() {
		return call.Args[0]
	}
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && len(call.Args) == 0 && method.Sel.Name == "String" {
		if receiver := b.value(method.X); receiver.kind == keyKind && isConstant(receiver.place) {
			return method.X
		}
	}
	return nil
}

func (b *builder) builtin(call *ast.CallExpr) string {
	if name, ok := ast.Unparen(call.Fun).(*ast.Ident); ok {
		if builtin, ok := b.info.Uses[name].(*types.Builtin); ok {
			return builtin.Name()
		}
	}
	return ""
}

func (b *builder) call(call *ast.CallExpr) {
	if b.info.Types[call.Fun].IsType() {
		if to := b.value(call); len(call.Args) == 1 && (to.kind == none || to.kind == claimsKind) {
			b.flow(b.value(call.Args[0]), to, crossing{})
		}
		return
	}
	if name := b.builtin(call); name != "" {
		b.callBuiltin(name, call)
		return
	}
	in := invocation{fn: b.value(call.Fun), arguments: b.operands(call.Args), results: b.operands([]ast.Expr{call})}
	if len(in.arguments) == len(call.Args) {
		in.exprs = call.Args
	}
	if carrier, ok := carrierOf(in.fn.function()); ok {
		b.carry(carrier, call)
	} else {
		b.invoke(in)
	}
}

func (b *builder) callBuiltin(name string, call *ast.CallExpr) {
	switch {
	case name == "delete" && len(call.Args) == 2:
		b.lookUp(b.value(call.Args[0]).place, call.Args[1])
	case name == "append":
		list := b.value(call)
		if slice, ok := core(list.typ).(*types.Slice); ok {
			list.typ = slice.Elem()
		}
		for _, argument := range call.Args {
			b.flow(b.value(argument), list, crossing{})
		}
	}
}

func (b *builder) invoke(in invocation) {
	signature := in.fn.signature()
	if signature == nil || in.fn.kind != funcKind {
		return
	}
	if in.fn.unbound && len(in.arguments) > 0 {
		in.fn.receiver, in.arguments, in.exprs = in.arguments[0].place, in.arguments[1:], nil
	}
	b.applyRow(b.libraryRow(in.fn.function()), in)

	b.calls++
	via := crossing{call: b.calls, callee: in.fn.place}
	if recv := signature.Recv(); recv != nil {
		b.hand(value{place: in.fn.receiver}, b.port(in.fn, receiverPort, recv), via)
	}
	for i, argument := range in.arguments {
		if i = parameterIndex(signature, i); i >= 0 {
			b.hand(argument, b.parameter(in.fn, i), via)
		}
	}
	b.handFirst(in, via)
	for i, result := range in.results[:min(len(in.results), signature.Results().Len())] {
		b.flow(b.result(in.fn, i), result, via.back())
	}
}

// hand gives an argument to a parameter. What is stored through a pointer comes back.
func (b *builder) hand(argument, parameter value, via crossing) {
	if parameter.kind.thin() && b.isImported(parameter.place) && !b.isFollowed(parameter.place) {
		return
	}
	b.flow(argument, parameter, via)
	if parameter.kind == mapKind && argument.kind == mapKind && pointee(parameter.typ) != parameter.typ {
		b.connect(parameter.place, argument.place, via.back())
	}
}

// parameterIndex returns the parameter that takes the given argument, or -1.
func parameterIndex(signature *types.Signature, argument int) int {
	switch last := signature.Params().Len() - 1; {
	case argument <= last:
		return argument
	case signature.Variadic():
		return last
	}
	return -1
}
