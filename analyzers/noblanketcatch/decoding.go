package noblanketcatch

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/trait"
)

// isAlternativeDecoding reports whether o is one of several attempts to decode the same
// input, each of which is made when the one before it has failed.
func (f *function) isAlternativeDecoding(o *errflow.Origin) bool {
	if o.Call == nil {
		return false
	}
	input, target := f.Decoding(o.Call)
	return input != nil && errflow.Mentions(f.flow.Body, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if !ok || call == o.Call {
			return false
		}
		otherInput, otherTarget := f.Decoding(call)
		if otherInput == nil || types.ExprString(otherInput) != types.ExprString(input) ||
			f.Callee(call) == f.Callee(o.Call) && types.Identical(target, otherTarget) {
			return false
		}
		return f.leadsTo(o, call) || slices.ContainsFunc(f.origins, func(other *errflow.Origin) bool { return other.Call == call && f.leadsTo(other, o.Call) })
	})
}

// leadsTo reports whether the call is made after a test has shown that o failed.
func (f *function) leadsTo(o *errflow.Origin, call *ast.CallExpr) bool {
	if o.Fate != errflow.Held && o.Fate != errflow.Compared || call.Pos() < o.Call.Pos() {
		return false
	}
	paths := f.flow.Failing(o)
	return paths != nil && len(paths.Branches) > 0 && paths.Reaches(call.Pos())
}

// isSniffing recognises a decoding that only asks what shape its input has: whether JSON is a list or
// an object, whether a piece of it is a string, or whether the input is better shown as it came.
func (f *failure) isSniffing() bool {
	if f.origin.Call == nil {
		return false
	}
	call := f.origin.Call
	if len(call.Args) > 0 && f.IsComputation(call) && trait.HasVerb(f.Name(call), "Unmarshal", "Decode", "Parse") && f.takesInstead(call.Args[0]) {
		return true
	}
	input, target := f.Decoding(call)
	pointer, ok := target.(*types.Pointer)
	if !ok {
		return false
	}
	_, isScalar := pointer.Elem().Underlying().(*types.Basic)
	return isScalar && isRawJSON(f.TypeOf(input)) || holdsRawJSON(pointer.Elem())
}

// splitsRawJSON recognises taking a piece of JSON apart into smaller pieces. The piece has
// been parsed before, so a failure only says that it is no list or object.
func (f *function) splitsRawJSON(call *ast.CallExpr) bool {
	input, target := f.Decoding(call)
	pointer, ok := target.(*types.Pointer)
	if !ok || !holdsRawJSON(pointer.Elem()) {
		return false
	}
	if made, ok := f.Resolve(input).(*ast.CallExpr); ok && f.Name(made) == "MarshalJSON" {
		input = f.Receiver(made)
	}
	return isRawJSON(f.TypeOf(input))
}

func holdsRawJSON(t types.Type) bool {
	container, ok := t.Underlying().(interface{ Elem() types.Type })
	return ok && isRawJSON(container.Elem())
}

func isRawJSON(t types.Type) bool { return libs.Key(symbol.TypeName(t)) == "encoding/json.RawMessage" }

// takesInstead reports whether a failure returns or assigns the input itself, at most converted.
func (f *failure) takesInstead(input ast.Expr) bool {
	var values []ast.Expr
	if len(f.side.Returns) == 1 {
		values = slices.Clone(f.side.Returns[0].Results)
	}
	if f.side.Written != nil {
		for _, node := range f.side.Opening {
			_, assigned := errflow.Sides(node)
			values = append(values, assigned...)
		}
	}
	return slices.ContainsFunc(values, func(value ast.Expr) bool { return f.isSameInput(value, input) })
}

func (f *function) isSameInput(a, b ast.Expr) bool {
	return f.Root(f.unconverted(a)) != nil && types.ExprString(f.unconverted(a)) == types.ExprString(f.unconverted(b))
}

func (f *function) unconverted(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 1 && f.Types[call.Fun].IsType() {
		return call.Args[0]
	}
	return e
}

// encodesAgain recognises marshalling what the function has itself just decoded, which cannot fail.
func (f *function) encodesAgain(call *ast.CallExpr) bool {
	encoder := f.Callee(call)
	if encoder == nil || len(call.Args) == 0 || !trait.HasVerb(encoder.Name(), "Marshal") {
		return false
	}
	v := f.Var(call.Args[0])
	return v != nil && len(f.Values(v)) == 0 && slices.ContainsFunc(f.origins, func(o *errflow.Origin) bool {
		if o.Call == nil || o.Call.End() > call.Pos() || len(o.Call.Args) != 2 {
			return false
		}
		return f.Object(o.Call.Fun) == encoder.Pkg().Scope().Lookup("Unmarshal") && f.Root(o.Call.Args[1]) == v
	})
}
