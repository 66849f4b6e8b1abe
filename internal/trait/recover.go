package trait

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

// Recovery is what a function does with an arbitrary panic that it recovers.
type Recovery struct {
	// Keeps is true if the value is used, or the stack recorded.
	Keeps bool `json:",omitempty"`
	// Raises is true if the function panics again or exits.
	Raises bool `json:",omitempty"`
	// RaisesIf lists the boolean parameters that make it do so.
	RaisesIf []int `json:",omitempty"`
	// Sends is true if it hands the panic to a channel, a pipe or a callback of the function around it.
	Sends bool `json:",omitempty"`
	// Stores lists the pointer parameters through which it stores an error.
	Stores []int `json:",omitempty"`
	// Calls lists the function parameters to which it hands the panic.
	Calls []int `json:",omitempty"`
}

// Catch is what one defer statement does with a panic.
type Catch struct {
	// At is the call of recover in a deferred literal, or else the deferred call.
	At *ast.CallExpr
	// Keeps, Raises and Sends are as in [Recovery].
	Keeps, Raises, Sends bool
	// Targets are the variables in which an error is stored.
	Targets []*types.Var
}

// Catch returns what the deferred call does with a panic, or nil if it recovers none.
func (o *Oracle) Catch(call *ast.CallExpr) *Catch {
	catch := &Catch{At: call}
	recovery, args := o.OfCall(call).Recovers, call.Args
	if maker, ok := o.Resolve(call.Fun).(*ast.CallExpr); ok {
		recovery, args = o.OfCall(maker).MakesRecoverer, maker.Args
	}
	if recovery == nil {
		return nil
	}
	if lit, ok := o.Resolve(call.Fun).(*ast.FuncLit); ok {
		// The call itself has no signature if it is made through a type parameter or a type of C's.
		sig, _ := o.TypeOf(lit).(*types.Signature)
		r := o.read(sig, lit.Body).rescue(lit.Body)
		catch.Targets = r.targets
		if lit == ast.Unparen(call.Fun) {
			catch.At = r.call
		}
	}
	catch.Keeps, catch.Raises, catch.Sends = recovery.Keeps, recovery.Raises, recovery.Sends
	for i, arg := range args {
		if slices.Contains(recovery.Stores, i) {
			catch.Targets = append(catch.Targets, o.Root(o.Resolve(arg)))
		}
		if slices.Contains(recovery.Calls, i) {
			o.handTo(arg, catch)
		}
		if value := o.Types[arg].Value; slices.Contains(recovery.RaisesIf, i) {
			catch.Raises = catch.Raises || value == nil || value.Kind() != constant.Bool || constant.BoolVal(value)
		}
	}
	return catch
}

// handTo adds what a callback does with the panic. One that is out of sight is taken to deliver it.
func (o *Oracle) handTo(callback ast.Expr, catch *Catch) {
	lit, isLiteral := o.Resolve(callback).(*ast.FuncLit)
	sig, _ := o.TypeOf(o.Resolve(callback)).(*types.Signature)
	if !isLiteral || sig == nil || sig.Params().Len() != 1 {
		catch.Sends = true
		return
	}
	r := &rescue{body: o.read(sig, lit.Body), value: sig.Params().At(0)}
	r.follow(lit.Body, -1)
	catch.Raises, catch.Sends = catch.Raises || r.Raises, catch.Sends || r.Sends
	catch.Targets = append(catch.Targets, r.targets...)
}

func (b *body) recovery() *Recovery {
	if !slices.ContainsFunc(b.calls, func(call *ast.CallExpr) bool { return b.IsBuiltin(call, "recover") }) {
		return nil
	}
	return b.rescue(b.block).summary()
}

func (b *body) madeRecovery() *Recovery {
	for _, ret := range b.returns {
		if len(ret.Results) == 1 {
			if lit, ok := ret.Results[0].(*ast.FuncLit); ok {
				return b.rescue(lit.Body).summary()
			}
		}
	}
	return nil
}
