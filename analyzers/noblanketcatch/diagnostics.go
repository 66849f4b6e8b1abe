package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
)

// needsNoLog reports whether the log already tells as much as the error would, or only a log line depends on the call.
func (f *failure) needsNoLog() bool {
	return f.origin.Call != nil &&
		(f.isLoggedByCallee() || f.isOptionalDetail() || f.logsRejectedInput() || f.side.Written == nil && f.isQuoted(f.origin))
}

// isLoggedByCallee reports whether logging the error again is all that the function could do with it.
func (f *failure) isLoggedByCallee() bool {
	return f.OfCall(f.origin.Call).Logs && errflow.ErrorIndex(f.flow.Sig) < 0 && !f.TakesResponder(f.flow.Sig)
}

// isQuoted recognises reading, encoding or decoding something only to put it in a log line or an error.
func (f *function) isQuoted(o *errflow.Origin) bool {
	return trait.HasVerb(f.Name(o.Call), "ReadAll", "ReadFrom", "Marshal", "Unmarshal", "Decode") && f.onlyFeedsDiagnostics(o)
}

// onlyFeedsDiagnostics reports whether all that the call yields goes into log lines and new errors.
func (f *function) onlyFeedsDiagnostics(o *errflow.Origin) bool {
	used := false
	for _, v := range f.outputsOf(o) {
		if !f.flow.Declares(v) || v.Kind() != types.LocalVar {
			return false
		}
		for _, reference := range f.referencesTo(v) {
			if o.Taker.Contains(reference) {
				continue
			}
			if !f.isInDiagnostic(reference) {
				return false
			}
			used = true
		}
	}
	return used
}

// outputsOf returns the variables that a call fills: its other results, and the locals whose address it is given.
func (f *function) outputsOf(o *errflow.Origin) []*types.Var {
	outputs := slices.Clone(o.Siblings)
	for _, arg := range o.Call.Args {
		if _, isAddress := f.Resolve(arg).(*ast.UnaryExpr); isAddress && f.Root(arg) != nil && !trait.HasVerb(f.Name(o.Call), "Marshal") {
			outputs = append(outputs, f.Root(arg))
		}
	}
	if len(outputs) == 0 && f.Name(o.Call) == "ReadFrom" && f.Var(f.Receiver(o.Call)) != nil {
		outputs = append(outputs, f.Var(f.Receiver(o.Call)))
	}
	return outputs
}

func (f *function) isInDiagnostic(reference inspector.Cursor) bool {
	for outer := range reference.Enclosing() {
		switch node := outer.Node().(type) {
		case ast.Stmt:
			return f.IsLog(node)
		case *ast.CallExpr:
			if f.IsFixedError(node) {
				return true
			}
		}
	}
	return false
}

// isOptionalDetail recognises a log line that is written either way, with or without a value that may be at hand.
// A line that speaks of the failure should give its cause.
func (f *failure) isOptionalDetail() bool {
	success := f.successSide()
	return f.onlyLogs(f.side) && f.onlyLogs(success) && f.onlyFeedsDiagnostics(f.origin) &&
		!errflow.Mentions(f.side.Written, f.namesFailure)
}

func (f *function) onlyLogs(side errflow.Side) bool {
	return side.Written != nil && len(side.Nodes) == 1 && f.IsLog(side.Nodes[0])
}

// logsRejectedInput recognises turning down what cannot be decoded, with the whole of it in
// the log. A decoder's error says nothing that its input does not.
func (f *failure) logsRejectedInput() bool {
	if f.side.Rejoins {
		return false
	}
	input, _ := f.Decoding(f.origin.Call)
	return input != nil && slices.ContainsFunc(f.side.Opening, func(node ast.Node) bool {
		return f.IsLog(node) && errflow.Mentions(node, func(part ast.Node) bool {
			call, ok := part.(*ast.CallExpr)
			return ok && !f.IsBuiltin(call, "len") && slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return f.isSameInput(arg, input) })
		})
	})
}
