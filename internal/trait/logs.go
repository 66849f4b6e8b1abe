package trait

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/errflow"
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

// isLogEntry recognises the logging interfaces that return an error, as those of slog and go-kit do.
func (o *Oracle) isLogEntry(call *ast.CallExpr) bool {
	fn := o.Callee(call)
	return fn != nil && fn.Pkg() != nil && isAbstract(fn) &&
		(fn.Name() == "Log" && fn.Pkg().Name() == "log" || fn.Name() == "Handle" && fn.Pkg().Name() == "slog")
}

// logsFailures reports whether the function, or a callee, has logged each error that it returns.
func (b *body) logsFailures() bool {
	index := errflow.ErrorIndex(b.sig)
	if index < 0 {
		return false
	}
	afterLogs, logs := b.afterLogs(), false
	for _, ret := range b.returns {
		if slices.ContainsFunc(afterLogs, func(stmt ast.Stmt) bool { return errflow.Contains(stmt, ret) }) {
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
	logsError := func(stmt ast.Stmt) bool { return b.IsLog(stmt) && errflow.Mentions(stmt, b.isErrorValue) }
	for node := range ast.Preorder(b.block) {
		if branch, ok := node.(*ast.IfStmt); ok {
			if at := slices.IndexFunc(branch.Body.List, logsError); at >= 0 {
				after = append(after, branch.Body.List[at+1:]...)
			}
		}
	}
	return after
}
