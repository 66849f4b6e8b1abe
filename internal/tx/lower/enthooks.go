package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
)

// entHooks is the place of the hooks of an entity, or of all entities for "".
func entHooks(entity string) ir.Place {
	return ir.Place{Kind: ir.Hooked, Symbol: ir.Symbol{Pkg: sqlapi.EntPath, Name: entity}}
}

// hookClient records the hooks given to a generated client's Use.
func (l *lowerer) hookClient(expr *ast.CallExpr, fn *types.Func) {
	if fn.Name() != "Use" {
		return
	}
	if client, kind := entReceiver(fn); kind != notEnt {
		for _, hook := range expr.Args {
			l.store(entHooks(entEntity(client.Name())), l.value(hook))
		}
	}
}

// hookSchema records the hooks that a schema's Hooks method returns.
func (l *lowerer) hookSchema(fn *types.Func) {
	signature := fn.Signature()
	if fn.Name() != "Hooks" || signature.Recv() == nil || signature.Results().Len() != 1 {
		return
	}
	schema := symbol.TypeName(signature.Recv().Type())
	if schema != nil && libs.Key(symbol.TypeName(elementOf(signature.Results().At(0).Type()))) == sqlapi.EntPath+".Hook" {
		l.store(entHooks(schema.Name()), l.fn.Results[0])
	}
}

// entOperations is in the order of the bits of ent.Op.
var entOperations = []string{"Create", "Update", "UpdateOne", "Delete", "DeleteOne"}

// entOperation names the field in which a filtered hook is kept for the builders with the suffix.
func entOperation(suffix string) ir.Symbol {
	if !slices.Contains(entOperations, suffix) {
		suffix = entOperations[0] // A bulk create or an upsert.
	}
	return ir.Symbol{Pkg: sqlapi.EntPath, Name: "Op" + suffix}
}

// filteredHook lowers the generated hook.On or hook.Unless as a struct that has the
// hook in a field for each operation that it runs on. It returns None for any other call.
func (l *lowerer) filteredHook(call *ast.CallExpr) ir.Ref {
	name := lastName(call)
	if name != "On" && name != "Unless" || len(call.Args) != 2 {
		return ir.None
	}
	filter := l.info.Types[call.Args[1]]
	if filter.Value == nil || libs.Key(symbol.TypeName(filter.Type)) != sqlapi.EntPath+".Op" {
		return ir.None
	}
	bits, _ := constant.Uint64Val(filter.Value)
	hook := l.value(call.Args[0])
	var fields []ir.Ref
	for bit, operation := range entOperations {
		if listed := bits&(1<<bit) != 0; listed == (name == "On") {
			fields = append(fields, l.emit(ir.Expr{Kind: ir.Init, Symbol: entOperation(operation), Args: []ir.Ref{hook}}))
		}
	}
	return l.emit(ir.Expr{Kind: ir.Object, Args: fields})
}

// runHooks adds to a write the calls that ent makes: each hook, then the Mutator that it returns.
func (l *lowerer) runHooks(expr *ast.CallExpr, fn *types.Func) {
	builder, kind := entReceiver(fn)
	if kind != entBuilder {
		return
	}
	entity := entEntity(builder.Name())
	hooks := l.union(l.load(entHooks("")), l.load(entHooks(entity)))
	hooks = l.union(hooks, l.field(hooks, entOperation(strings.TrimPrefix(builder.Name(), entity))))
	call := ir.Call{Site: l.callSite(expr), Flags: ir.Implied | ir.Each, Text: symbolOf(fn).Short(), Fun: hooks}
	mutator := l.emit(ir.Expr{Kind: ir.Result, Index: l.record(expr, call)})
	call.Fun = l.emit(ir.Expr{Kind: ir.MethodValue, Symbol: ir.Symbol{Pkg: sqlapi.EntPath, Name: "Mutator.Mutate"}, Args: []ir.Ref{mutator}})
	l.record(expr, call)
}
