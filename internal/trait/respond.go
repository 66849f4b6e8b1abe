package trait

import (
	"go/ast"
	"go/constant"
	"go/types"
	"net/http"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/typekind"
)

// IsResponder reports whether a value of type t can answer an HTTP request: a response
// writer, a framework's context, or a type of the project's that wraps one.
func (o *Oracle) IsResponder(t types.Type) bool {
	name := symbol.TypeName(t)
	if name == nil {
		return false
	}
	is, known := o.responders[name]
	if !known {
		is = isLibraryResponder(t) || lendsResponder(t)
		if fields, ok := name.Type().Underlying().(*types.Struct); ok && !is {
			is = slices.ContainsFunc(slices.Collect(fields.Fields()), func(field *types.Var) bool { return isLibraryResponder(field.Type()) })
		}
		o.responders[name] = is
	}
	return is
}

func isLibraryResponder(t types.Type) bool {
	_, ok := libs.RequestContexts.Lookup(symbol.TypeName(t))
	return ok || IsResponseWriter(t)
}

// lendsResponder recognises an interface that stands for a request, by a method such as Writer() http.ResponseWriter.
func lendsResponder(t types.Type) bool {
	methods, ok := t.Underlying().(*types.Interface)
	return ok && slices.ContainsFunc(slices.Collect(methods.Methods()), func(method *types.Func) bool {
		sig := method.Signature()
		return sig.Params().Len() == 0 && sig.Results().Len() == 1 && isLibraryResponder(sig.Results().At(0).Type())
	})
}

// IsResponseWriter reports whether t is an http.ResponseWriter.
func IsResponseWriter(t types.Type) bool {
	return HasMethod(t, "WriteHeader") && HasMethod(t, "Header")
}

// TakesResponder reports whether a function of this type can answer an HTTP request.
func (o *Oracle) TakesResponder(sig *types.Signature) bool {
	return hasParam(sig, o.IsResponder) || sig.Recv() != nil && o.IsResponder(sig.Recv().Type())
}

// involvesResponder ignores a framework's context that is passed as a mere context.Context.
func (o *Oracle) involvesResponder(call *ast.CallExpr) bool {
	sig, recv := o.Signature(call), o.Receiver(call)
	return sig != nil && hasParam(sig, o.IsResponder) || recv != nil && o.IsResponder(o.TypeOf(recv))
}

// HasAnswered reports whether the callee has answered the request by the time that it returns an error.
func (o *Oracle) HasAnswered(call *ast.CallExpr) bool {
	if row(o, libs.Failures, call) == libs.FailsAndAnswers {
		return true
	}
	if slices.ContainsFunc(call.Args, o.isAnsweringCallback) {
		return true
	}
	if traits := o.OfCall(call); traits.Cause != Unknown {
		return traits.Answers
	}
	// Unseen code gets the benefit of the doubt, except the next handler, whose error is still to be answered.
	sig := o.Signature(call)
	return sig != nil && hasParam(sig, o.IsResponder) && !o.CallsNext(call)
}

// CallsNext reports whether a middleware hands the request on, as echo's and fiber's do.
func (o *Oracle) CallsNext(call *ast.CallExpr) bool {
	if o.Callee(call) != nil {
		return o.Name(call) == "Next" && isLibraryResponder(o.TypeOf(o.Receiver(call)))
	}
	sig := o.Signature(call)
	return sig != nil && sig.Params().Len() == 1 && hasParam(sig, isLibraryResponder)
}

// isAnsweringCallback recognises a literal that answers through the response writer of the function around it.
func (o *Oracle) isAnsweringCallback(arg ast.Expr) bool {
	lit, ok := arg.(*ast.FuncLit)
	if !ok {
		return false
	}
	sig, ok := o.TypeOf(lit).(*types.Signature)
	return ok && errflow.ErrorIndex(sig) >= 0 && !hasParam(sig, o.IsResponder) && errflow.Mentions(lit.Body, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		return ok && o.involvesResponder(call) && o.isFailureAnswer(call)
	})
}

// AnswersFailure reports whether the code answers an HTTP request with a failure status.
func (o *Oracle) AnswersFailure(root ast.Node) bool {
	return errflow.Mentions(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			return strings.HasPrefix(node.Name, "Status") && isStatus(o.constant(node), http.StatusBadRequest, lastStatus)
		case *ast.CallExpr:
			return o.involvesResponder(node) && o.isFailureAnswer(node)
		}
		return false
	})
}

const lastStatus = 599

func (o *Oracle) isFailureAnswer(call *ast.CallExpr) bool {
	switch {
	case o.hasStatus(call, http.StatusMultipleChoices, lastStatus), row(o, libs.Failures, call) == libs.FailsAndAnswers:
		return true
	case o.AnswersSuccess(call):
		return false
	case o.OfCall(call).Answers, o.hasVariableStatus(call), slices.ContainsFunc(call.Args, o.isErrorReply):
		return true
	}
	return HasVerb(o.Name(call), "Redirect", "Error", "Fail", "Abort", "NotFound")
}

// isErrorReply recognises a prepared reply that holds its own status, as in chi's
// "render.Render(w, r, ErrNotFound)". Such a value is seldom an error, but is named like one.
func (o *Oracle) isErrorReply(arg ast.Expr) bool {
	reply := arg
	if call, ok := arg.(*ast.CallExpr); ok {
		reply = call.Fun
	}
	return HasVerb(symbol.Local(o.Object(reply)), "Err") && !typekind.IsBasic(o.TypeOf(arg), types.IsConstType)
}

// AnswersSuccess reports whether the call answers an HTTP request with a status of success.
func (o *Oracle) AnswersSuccess(call *ast.CallExpr) bool {
	return o.involvesResponder(call) && o.hasStatus(call, http.StatusOK, http.StatusMultipleChoices-1)
}

func (o *Oracle) hasStatus(call *ast.CallExpr, lowest, highest int64) bool {
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return isStatus(o.Types[arg].Value, lowest, highest) })
}

func (o *Oracle) hasVariableStatus(call *ast.CallExpr) bool {
	sig := o.Signature(call)
	if sig == nil {
		return false
	}
	params := sig.Params()
	for i, arg := range call.Args[:min(len(call.Args), params.Len())] {
		name := strings.ToLower(params.At(i).Name())
		if typekind.IsBasic(o.TypeOf(arg), types.IsInteger) && o.Types[arg].Value == nil && (strings.Contains(name, "code") || strings.Contains(name, "status")) {
			return true
		}
	}
	return false
}

func (o *Oracle) constant(id *ast.Ident) constant.Value {
	if c, ok := o.Uses[id].(*types.Const); ok {
		return c.Val()
	}
	return nil
}

func isStatus(value constant.Value, lowest, highest int64) bool {
	if value == nil || value.Kind() != constant.Int {
		return false
	}
	status, exact := constant.Int64Val(value)
	return exact && lowest <= status && status <= highest
}
