package trait

import (
	"go/ast"
	"regexp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/typekind"
)

var (
	logLevels   = strings.Fields("Trace Debug Info Warning Warn Error Print")
	logSuffixes = []string{"", "f", "ln", "w", "S", "Context", "Ctx"}
)

// IsLog reports whether the node is a statement that writes to a log. Loggers are many,
// and often interfaces, so they are known by the names of their levels.
func (o *Oracle) IsLog(node ast.Node) bool {
	stmt, ok := node.(*ast.ExprStmt)
	if !ok {
		return false
	}
	for link, _ := stmt.X.(*ast.CallExpr); link != nil; link, _ = o.Receiver(link).(*ast.CallExpr) {
		if isLogLevel(o.Name(link)) {
			fn := o.Callee(link)
			return !o.involvesResponder(link) && (fn == nil || fn.Pkg() != nil && fn.Pkg().Path() != "fmt")
		}
	}
	return false
}

func isLogLevel(name string) bool {
	if HasVerb(name, "Log") {
		name = name[len("Log"):]
	}
	return slices.ContainsFunc(logLevels, func(level string) bool {
		suffix, ok := strings.CutPrefix(name, level)
		return ok && slices.Contains(logSuffixes, suffix)
	})
}

var logPackage = regexp.MustCompile(`(^|/)(s?log|logger|logging|logrus)(/|$)`)

// isLogEntry recognises the methods of a logging package that write or flush the log. Nowhere is left to report their failure.
func (o *Oracle) isLogEntry(call *ast.CallExpr) bool {
	fn := o.Callee(call)
	if fn == nil || fn.Pkg() == nil || fn.Signature().Recv() == nil {
		return false
	}
	name := fn.Name()
	return (name == "Flush" || name == "Sync" || typekind.IsInterfaceMethod(fn) && (name == "Log" || name == "Handle")) && logPackage.MatchString(fn.Pkg().Path())
}

// logsFailures reports whether the function, or a callee, has logged each error that it returns.
func (b *body) logsFailures() bool {
	index := errflow.ErrorIndex(b.sig)
	if index < 0 {
		return false
	}
	afterLogs, logs := b.afterLogs(), false
	for _, ret := range b.returns {
		if slices.ContainsFunc(afterLogs, func(stmt ast.Stmt) bool { return errflow.Contains(stmt, ret) }) || b.followsLoggedTest(ret, index) {
			logs = true
			continue
		}
		if len(ret.Results) == 0 {
			return false
		}
		for _, source := range b.sourcesOf(ret.Results[min(index, len(ret.Results)-1)]) {
			call, ok := source.(*ast.CallExpr)
			if !ok || !b.OfCall(call).Logs {
				return false
			}
			logs = true
		}
	}
	return logs
}

// afterLogs lists the statements of each branch that come after it has logged an error.
func (b *body) afterLogs() []ast.Stmt {
	var after []ast.Stmt
	for node := range ast.Preorder(b.block) {
		if branch, ok := node.(*ast.IfStmt); ok {
			if at := slices.IndexFunc(branch.Body.List, b.logsError); at >= 0 {
				after = append(after, branch.Body.List[at+1:]...)
			}
		}
	}
	return after
}

func (b *body) logsError(stmt ast.Stmt) bool {
	return b.IsLog(stmt) && errflow.Mentions(stmt, b.isErrorValue)
}

// followsLoggedTest recognises a function that ends in "if err != nil { log(err) }" and "return err".
func (b *body) followsLoggedTest(ret *ast.ReturnStmt, index int) bool {
	list := b.block.List
	if len(list) < 2 || list[len(list)-1] != ret || len(ret.Results) <= index {
		return false
	}
	test, ok := list[len(list)-2].(*ast.IfStmt)
	returned := b.Var(ret.Results[index])
	return ok && returned != nil && b.Var(b.NilOperand(test.Cond)) == returned && slices.ContainsFunc(test.Body.List, b.logsError)
}
