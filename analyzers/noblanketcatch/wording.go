package noblanketcatch

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
)

// Many APIs carry a failure in a value that is no error: a validation result, a job's state, a
// generated response type. No type marks these, so their words have to. The words never make a
// finding by themselves: they turn "swallowed" into "erased", which is silent without I/O.
var (
	failureName = regexp.MustCompile(`(^f|F)ail(ed|ures?)?([^a-z]|$)|Error([^a-z]|$)|Invalid|Violation|NotFound|Denied|Deny([^a-z]|$)|Unauthorized|Unavailable|[a-z][45][0-9][0-9][A-Z]`)
	failureText = regexp.MustCompile(`(?i)\b(fail(ed|ure)?|cannot|could not|unable|invalid|error|not found|not (a )?valid|unavailable)\b`)
	recorder    = regexp.MustCompile(`^(?i:add|mark|set|record)\w*(Fail|Error|Invalid|Violation)`)
	// replier matches the helpers of a web framework whose context is not known by its type.
	replier = regexp.MustCompile(`^(?i:send|write|resp|reply|render|serve)\w*(Fail|Error)|InternalServerError|BadRequest|Unauthorized|Forbidden`)
)

// tellsOfFailure reports whether a return that only a failure reaches says so in its values.
func (f *failure) tellsOfFailure(ret *ast.ReturnStmt) bool {
	return slices.ContainsFunc(ret.Results, f.holdsFixedError) ||
		f.isOwnReturn(ret) && errflow.Mentions(ret, f.namesFailure)
}

func (f *function) namesFailure(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.Ident:
		return failureName.MatchString(node.Name)
	case *ast.BasicLit:
		value := f.Types[node].Value
		return value != nil && value.Kind() == constant.String && failureText.MatchString(constant.StringVal(value))
	}
	return false
}

// isStatusUpdate recognises "job.State = Failed" and "failed = append(failed, id)".
func (f *function) isStatusUpdate(stmt *ast.AssignStmt) bool {
	return stmt.Tok == token.ASSIGN && len(stmt.Lhs) == 1 && !errflow.IsBlank(stmt.Lhs[0]) && !isBool(f.TypeOf(stmt.Lhs[0])) &&
		errflow.Mentions(stmt, f.namesFailure)
}

// recordsFailure recognises a call that turns a message down, or notes a failure in a result or a reply.
func (f *function) recordsFailure(node ast.Node) bool {
	call, ok := node.(*ast.CallExpr)
	if !ok {
		return false
	}
	switch name := f.Name(call); {
	case trait.HasVerb(name, "Nack", "Nak", "Reject", "Term", "Fail", "Failf"), recorder.MatchString(name):
		return true
	case replier.MatchString(name):
		return !trait.HasVerb(name, "Log", "Is")
	case trait.HasVerb(name, "SetStatus", "SetState"):
		return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return errflow.Mentions(arg, f.namesFailure) })
	}
	return f.AnswersSuccess(call) && errflow.Mentions(call, f.isFailureField)
}

// isFailureField recognises the entries by which an API that always answers 200 tells of a failure.
func (f *function) isFailureField(node ast.Node) bool {
	pair, ok := node.(*ast.KeyValueExpr)
	if !ok {
		return false
	}
	switch strings.ToLower(strings.Trim(types.ExprString(pair.Key), `"`)) {
	case "success", "ok":
		return !f.isSomething(pair.Value)
	case "error", "errors", "err", "errmsg":
		return f.isSomething(pair.Value)
	case "message", "msg", "status", "code":
		return errflow.Mentions(pair.Value, f.namesFailure)
	}
	return false
}
