package sqlapi

import (
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// runnerVerbs start the names of the functions by which every database library runs SQL text.
var runnerVerbs = []string{"Exec", "Query", "Prepare", "Select", "Get", "Named", "Must", "Queue", "Enqueue", "Raw"}

// SoundsLikeRunner reports whether a function is named like those that run SQL text.
func SoundsLikeRunner(name string) bool {
	return slices.ContainsFunc(runnerVerbs, func(verb string) bool { return strings.HasPrefix(name, verb) })
}

// SQLParameter returns the index of the SQL text that a function of a database library runs, or -1.
// They all call it query or sql, on every connection, pool, transaction and interface.
func SQLParameter(fn *types.Func) int {
	if fn.Pkg() == nil || !SoundsLikeRunner(fn.Name()) {
		return -1
	}
	if library, _ := libs.Find(fn.Pkg().Path()); library.Domain&libs.Database == 0 {
		return -1
	}
	return slices.IndexFunc(slices.Collect(fn.Signature().Params().Variables()), func(param *types.Var) bool {
		return (param.Name() == "query" || param.Name() == "sql") && types.Identical(param.Type(), types.Typ[types.String])
	})
}

// StatementBinders names the methods of a transaction that take a prepared statement and return it for use there.
var StatementBinders = []string{"Stmt", "StmtContext", "Stmtx", "StmtxContext", "NamedStmt", "NamedStmtContext"}

const queuedQuery = "github.com/jackc/pgx.QueuedQuery"

// IsQueued reports whether t is a statement that waits in a batch.
func IsQueued(t types.Type) bool {
	name := symbol.TypeName(t)
	return name != nil && name.Pkg() != nil && libs.Key(name) == queuedQuery
}

// messagePackages holds the libraries whose every function logs, traces or makes an error.
var messagePackages = []string{
	"errors", "fmt", "log", "testing", "github.com/pkg/errors", "github.com/sirupsen/logrus", "github.com/rs/zerolog",
	"go.uber.org/zap", "go.opentelemetry.io", "google.golang.org/grpc/status",
}

// MakesMessages reports whether a package only logs, traces or makes errors.
func MakesMessages(path string) bool {
	return slices.ContainsFunc(messagePackages, func(prefix string) bool { return strings.HasPrefix(path+"/", prefix+"/") })
}
