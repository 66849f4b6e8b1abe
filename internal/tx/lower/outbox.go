package lower

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/sqlparse"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// A relay's read is often put together from several packages: the query or the model is declared
// in one, and a helper in another reads whatever table it is given. Only linking sees them all.

const tableNamer = "TableName"

func isOutbox(name string) bool { return strings.Contains(strings.ToLower(name), "outbox") }

// modelOf returns the named struct that a value, or each of its elements, is or points to, or nil.
func modelOf(t types.Type) types.Object {
	if model := symbol.TypeName(elementOf(t)); model != nil && typekind.Struct(model.Type()) != nil {
		return model
	}
	return nil
}

// modelsOutbox reports whether a model's name or bun tag makes its table an outbox.
func modelsOutbox(model types.Object) bool {
	fields := typekind.Struct(model.Type())
	for i := range fields.NumFields() {
		if tag := reflect.StructTag(fields.Tag(i)).Get("bun"); fields.Field(i).Name() == "BaseModel" && tag != "" {
			return isOutbox(tag)
		}
	}
	return isOutbox(model.Name()) && methodOf(model.Type(), tableNamer) == nil
}

// tableNamers returns the methods of the models that name their own tables.
func tableNamers(models []types.Object) []ir.Symbol {
	var methods []ir.Symbol
	for _, model := range models {
		if method := methodOf(model.Type(), tableNamer); method != nil {
			methods = append(methods, symbolOf(method))
		}
	}
	return methods
}

// outboxes lists the exported declarations that yield an outbox's name, or a relay's query or chain.
func (l *lowerer) outboxes() []string {
	var names []string
	for obj, pieces := range l.texts.pieces {
		if obj.Exported() && obj.Pkg() == l.pass.Pkg && symbol.Local(obj) != "" && slices.ContainsFunc(pieces, l.yieldsOutbox) {
			names = append(names, symbol.Local(obj))
		}
	}
	slices.Sort(names)
	return names
}

func (l *lowerer) yieldsOutbox(expr ast.Expr) bool {
	if sqlapi.BuilderOf(l.typeOf(expr)) != 0 {
		source := l.sourceOf(expr)
		return source.isOutbox()
	}
	text := strings.TrimSpace(l.texts.of(expr))
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return isOutbox(text)
	}
	return sqlparse.LooksLikeSQL(text) && statementAccess(sqllex.Scan(text), nil)&ir.Drains != 0
}

// noteOutbox records what a call tells a callee that reads any table.
func (l *lowerer) noteOutbox(call *ir.Call, expr *ast.CallExpr, fn *types.Func) {
	var names []string
	given := slices.Collect(l.info.Instances[calleeName(expr.Fun)].TypeArgs.Types())
	if method, ok := expr.Fun.(*ast.SelectorExpr); ok && fn.Signature().Recv() != nil {
		names = append(names, lastName(method.X), lastTypeName(l.typeOf(method.X)))
		if generic, ok := types.Unalias(typekind.Deref(l.typeOf(method.X))).(*types.Named); ok {
			given = slices.AppendSeq(given, generic.TypeArgs().Types())
		}
	}
	for i, arg := range expr.Args {
		if name := l.constant(arg); !strings.Contains(name, " ") {
			names = append(names, name)
		}
		if params := fn.Signature().Params(); i < params.Len() && isEmptyInterface(params.At(i).Type()) {
			given = append(given, l.typeOf(arg))
		}
	}
	var source rowSource
	for _, t := range given {
		source.addModel(t)
	}
	call.Flags |= when(slices.ContainsFunc(names, isOutbox) || source.isOutbox(), ir.NamesOutbox)
	if call.Flags&ir.ReadsSources == 0 {
		call.Sources = tableNamers(source.models)
	}
}
