package trait

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
)

// Relay describes a function that passes on the failures of its callbacks, and has at worst refusals of its own.
type Relay struct {
	// Params are the positions of the callbacks.
	Params []int
	// Cause is the function's cause when every callback is a probe.
	Cause Cause
}

// relay returns nil unless the callbacks are all that keeps the function from being a probe or a check.
func (b *body) relay(name string, safe excuse) *Relay {
	if !hasParam(b.sig, IsFunc) {
		return nil
	}
	var params []int
	gravest := b.gravestCall(func(call *ast.CallExpr) Cause {
		index := b.untouchedParam(call.Fun)
		if index < 0 {
			return b.Cause(call)
		}
		params = append(params, index)
		return Probe
	})
	if len(params) == 0 {
		return nil
	}
	if cause := b.cause(name, safe, gravest); cause == Probe || cause == Refusal {
		return &Relay{Params: params, Cause: cause}
	}
	return nil
}

// relayedCause judges a call to a relay by the callbacks that it is given. It is Opaque unless they only say "no".
func (o *Oracle) relayedCause(call *ast.CallExpr) Cause {
	relay, fn := o.OfCall(call).Relays, o.Callee(call)
	if relay == nil || fn == nil || len(call.Args) != fn.Signature().Params().Len() {
		return Opaque
	}
	gravest := relay.Cause
	for _, param := range relay.Params {
		cause := o.callbackCause(call.Args[param])
		if !slices.Contains([]Cause{Never, Probe, Refusal}, cause) {
			return Opaque
		}
		gravest = max(gravest, cause)
	}
	return gravest
}

// callbackCause returns the cause of a function value, whatever its arguments will be.
func (o *Oracle) callbackCause(e ast.Expr) Cause {
	fn, ok := o.Object(e).(*types.Func)
	if !ok {
		if lit, ok := ast.Unparen(e).(*ast.FuncLit); ok {
			return o.ofLiteral(lit).Cause
		}
		return Unknown
	}
	if failure, _ := libs.Failures.Lookup(fn.Origin()); failure == libs.FailsAsProbe {
		return Probe
	}
	return o.ofFunc(fn.Origin()).Cause
}
