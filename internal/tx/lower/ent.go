package lower

import (
	"go/ast"
	"go/types"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// ent's generated code is most of the lines of a project that uses it, and is the
// same everywhere. It is known by its shape, and not summarised.

const (
	entMutator = sqlapi.EntPath + ".Mutator"
	entMutate  = entMutator + ".Mutate"
)

type entKind uint8

const (
	notEnt entKind = iota
	entClient
	entTx
	// entBuilder is any other generated type: a builder, an entity or its client.
	entBuilder
)

func entKindOf(t types.Type) entKind {
	name, fields := symbol.TypeName(t), typekind.Struct(t)
	if name == nil || fields == nil || fields.NumFields() == 0 {
		return notEnt
	}
	first := fields.Field(0)
	if !isEntConfig(first) {
		// Upserts and selections wrap the builder that they extend.
		inner := typekind.Struct(first.Type())
		if inner == nil || inner.NumFields() == 0 || !isEntConfig(inner.Field(0)) || inner.Field(0).Pkg() != name.Pkg() || entEntity(name.Name()) == name.Name() {
			return notEnt
		}
	}
	switch name.Name() {
	case "Client":
		return entClient
	case "Tx":
		return entTx
	}
	return entBuilder
}

func isEntConfig(field *types.Var) bool {
	if !field.Embedded() || field.Name() != "config" {
		return false
	}
	fields := typekind.Struct(field.Type())
	return fields != nil && fields.NumFields() > 0 && libs.Key(symbol.TypeName(fields.Field(0).Type())) == sqlapi.EntPath+"/dialect.Driver"
}

func isEntPackage(pkg *types.Package) bool {
	client := pkg.Scope().Lookup("Client")
	return client != nil && entKindOf(client.Type()) == entClient
}

// extendsEnt reports whether a generated function deals in transactions, as those of custom templates do.
func (l *lowerer) extendsEnt(decl *ast.FuncDecl) bool {
	found := false
	ast.Inspect(decl.Body, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !found {
			if name := lastName(call); name == "Tx" || name == "BeginTx" || name == "Commit" || name == "Rollback" {
				fn, ok := typeutil.Callee(l.info, call).(*types.Func)
				found = ok && l.roleOf(fn) != ir.Plain
			}
		}
		return !found
	})
	return found
}

// buildsEntQuery reports whether the function is a predicate or an ordering.
func buildsEntQuery(signature *types.Signature) bool {
	return signature.Params().Len() == 1 && libs.Key(symbol.TypeName(signature.Params().At(0).Type())) == sqlapi.EntPath+"/dialect/sql.Selector"
}

// isEntFunc reports whether the type is ent's adapter from a function to a Mutator.
func isEntFunc(t types.Type) bool {
	return libs.Key(symbol.TypeName(t)) == sqlapi.EntPath+".MutateFunc"
}

// entReceiver returns the generated type of which fn is a method.
func entReceiver(fn *types.Func) (types.Object, entKind) {
	if recv := fn.Signature().Recv(); recv != nil {
		return symbol.TypeName(recv.Type()), entKindOf(recv.Type())
	}
	return nil, notEnt
}

func entRole(fn *types.Func) ir.Role {
	_, kind := entReceiver(fn)
	// A commit hook passes the transaction on to the next Committer, which ends it.
	if params := fn.Signature().Params(); typekind.IsInterfaceMethod(fn) && params.Len() == 2 && entKindOf(params.At(1).Type()) == entTx {
		kind = entTx
	}
	switch {
	case kind == entClient && (fn.Name() == "Tx" || fn.Name() == "BeginTx"):
		return ir.Begin
	case kind == entTx && fn.Name() == "Commit":
		return ir.Commit
	case kind == entTx && fn.Name() == "Rollback":
		return ir.Rollback
	}
	return ir.Plain
}

var (
	entWriters = []string{"CreateBulk", "Create", "UpdateOne", "Update", "DeleteOne", "Delete", "UpsertOne", "UpsertBulk"}
	entReaders = []string{"Query", "Select", "GroupBy"}
)

// entEntity returns the name of the entity that a generated type serves.
func entEntity(typeName string) string {
	for _, suffixes := range [][]string{entWriters, entReaders, {"Client"}} {
		if entity, ok := cutAnySuffix(typeName, suffixes); ok {
			return entity
		}
	}
	return typeName
}

func cutAnySuffix(name string, suffixes []string) (string, bool) {
	for _, suffix := range suffixes {
		if rest, ok := strings.CutSuffix(name, suffix); ok {
			return rest, true
		}
	}
	return name, false
}

func entAccess(fn *types.Func) ir.CallFlags {
	builder, kind := entReceiver(fn)
	if params := fn.Signature().Params(); kind != entBuilder || params.Len() == 0 || !typekind.IsContext(params.At(0).Type()) {
		return 0
	}
	_, writes := cutAnySuffix(builder.Name(), entWriters)
	entity, reads := cutAnySuffix(builder.Name(), entReaders)
	return when(writes, ir.Writes) | when(reads && isOutbox(entity), ir.Drains)
}
