package noblanketcatch

import (
	"go/ast"
	"go/constant"
	"regexp"
	"slices"

	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/trait"
)

// healthName matches HealthHandler, checkDBHealth and /readyz, but not GetHealthRecord or MarkReady.
var healthName = regexp.MustCompile(`(?i:health_?check)|(?i:health[yz]?|readiness|liveness|readyz|livez)` +
	`(?i:check(er|s)?|handler?s?|probe|status|server|service|controller|endpoint|routes?|api|db|database|func)*([^A-Za-z]|$)` +
	`|(^|[/.]|[iI]s|[cC]heck|[hH]andle)(?i:ready|live|alive|ping)([^a-z]|$)`)

// isHealthCheck goes by the names around the code, a literal's route included, by gRPC's request, and by a handler that pings.
func (f *failure) isHealthCheck() bool {
	if call := f.origin.Call; call != nil && trait.HasVerb(f.Name(call), "Ping") && (f.isHandler(f.flow.Sig) || f.flow.Decl != nil && f.flow.Decl.Name.Name == "Check") {
		return true
	}
	for cursor := range f.flow.Cursor.Enclosing() {
		switch node := cursor.Node().(type) {
		case *ast.FuncDecl:
			return healthName.MatchString(f.pass.Pkg.Name()+"."+symbol.Local(f.Defs[node.Name])) ||
				slices.ContainsFunc(node.Type.Params.List, f.isHealthRequest)
		case *ast.CallExpr:
			if slices.ContainsFunc(node.Args, f.isHealthRoute) {
				return true
			}
		}
	}
	return false
}

// actsOnLiveness recognises asking a server whether it is there, and doing something about either answer.
func (f *failure) actsOnLiveness() bool {
	call := f.origin.Call
	return call != nil && trait.HasVerb(f.Name(call), "Ping", "NoOp", "Noop", "Livez", "Readyz", "Healthz") &&
		f.side.Written != nil && f.side.Rejoins && f.successSide().Written != nil &&
		slices.ContainsFunc(f.side.Nodes, func(node ast.Node) bool { return !f.IsLog(node) })
}

func (f *function) isHealthRequest(param *ast.Field) bool {
	return symbol.Local(symbol.TypeName(f.TypeOf(param.Type))) == "HealthCheckRequest"
}

func (f *function) isHealthRoute(arg ast.Expr) bool {
	value := f.Types[arg].Value
	return value != nil && value.Kind() == constant.String && healthName.MatchString(constant.StringVal(value))
}
