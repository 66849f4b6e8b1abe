package lower

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

const (
	tableNamer = "TableName"
	// tableReader is a made-up method that stands for a read of the table that TableName returns.
	// A query and its model may be in different packages, and only linking sees both.
	tableReader = "reading the table"
)

// builderOf returns the ORM or query builder of which fn is a method, or 0.
func builderOf(fn *types.Func) sqlapi.Builder {
	if recv := fn.Signature().Recv(); recv != nil {
		return sqlapi.BuilderOf(recv.Type())
	}
	return 0
}

func opOf(fn *types.Func) sqlapi.Op {
	if builder := builderOf(fn); builder != 0 {
		return builder.Op(fn.Name())
	}
	return sqlapi.Neutral
}

// builds reports whether fn is a method of a builder whose type's name has one of the verbs.
func builds(fn *types.Func, verbs ...string) bool {
	return hasWord(lastTypeName(fn.Signature().Recv().Type()), verbs...)
}

func chainWrites(fn *types.Func) bool {
	op := opOf(fn)
	return op.Ends() && builds(fn, "insert", "update", "delete") ||
		slices.Contains([]sqlapi.Op{sqlapi.ExecRaw, sqlapi.Create, sqlapi.Save, sqlapi.Update, sqlapi.Delete}, op)
}

func chainReads(fn *types.Func) bool {
	op := opOf(fn)
	return op.Ends() && !chainWrites(fn) && (op == sqlapi.Find || op == sqlapi.Read || builds(fn, "select"))
}

// chainAccess says whether a call in a chain asks to skip locked rows, or ends a read of an outbox.
func (l *lowerer) chainAccess(expr *ast.CallExpr, fn *types.Func) ir.CallFlags {
	if builderOf(fn) == 0 {
		return 0
	}
	if op := opOf(fn); op == sqlapi.Lock || op == sqlapi.Clauses || op == sqlapi.Suffix || op == sqlapi.Setting {
		return when(slices.ContainsFunc(expr.Args, l.mentionsSkipLocked), ir.Drains)
	}
	if !chainReads(fn) {
		return 0
	}
	source := l.sourceOf(expr)
	return when(slices.ContainsFunc(source.tables, isOutbox) || slices.ContainsFunc(source.models, modelsOutbox), ir.Drains)
}

// mentionsSkipLocked looks at the strings in an argument, or in what was assigned to it.
func (l *lowerer) mentionsSkipLocked(arg ast.Expr) bool {
	for _, expr := range append([]ast.Expr{arg}, l.sources[l.rootOf(arg)]...) {
		for node := range ast.Preorder(expr) {
			if part, ok := node.(ast.Expr); ok && typekind.IsBasic(l.typeOf(part), types.IsString) && skipsLocked(sqllex.Scan(l.texts.of(part))) {
				return true
			}
		}
	}
	return false
}

// rowSource is what a chain says of the tables that it reads.
type rowSource struct {
	tables []string
	models []types.Object
}

func (l *lowerer) sourceOf(last *ast.CallExpr) rowSource {
	var source rowSource
	seen := map[types.Object]bool{}
	for queue := []ast.Expr{last}; len(queue) > 0; queue = queue[1:] {
		holder := l.texts.objectOf(queue[0])
		if call, ok := ast.Unparen(queue[0]).(*ast.CallExpr); ok {
			holder = typeutil.Callee(l.info, call)
			if fn, ok := holder.(*types.Func); ok && (call == last || !opOf(fn).Ends()) {
				l.addSource(&source, call, fn)
			}
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && sqlapi.BuilderOf(l.typeOf(method.X)) != 0 {
				queue = append(queue, method.X)
			}
		}
		if !seen[holder] {
			seen[holder], queue = true, append(queue, l.texts.pieces[holder]...)
		}
	}
	// A table that is named outright takes the place of the model's.
	if len(source.tables) > 0 && !slices.ContainsFunc(source.tables, func(table string) bool { return strings.Contains(table, " ") }) {
		source.models = nil
	}
	return source
}

func (l *lowerer) addSource(source *rowSource, call *ast.CallExpr, fn *types.Func) {
	if generic, ok := types.Unalias(l.typeOf(call)).(*types.Named); ok && sqlapi.BuilderOf(generic) != 0 && generic.TypeArgs().Len() > 0 {
		source.addModel(generic.TypeArgs().At(0))
	}
	if len(call.Args) == 0 {
		return
	}
	switch opOf(fn) {
	case sqlapi.Model, sqlapi.Find:
		source.addModel(l.typeOf(call.Args[0]))
	case sqlapi.Tables, sqlapi.TableExpr, sqlapi.ModelTable, sqlapi.Join, sqlapi.InnerJoin, sqlapi.LeftJoin, sqlapi.RightJoin:
		source.tables = append(source.tables, l.texts.of(call.Args[0]))
	default:
	}
}

func (s *rowSource) addModel(t types.Type) {
	if model := symbol.TypeName(elementOf(t)); model != nil && typekind.Struct(model.Type()) != nil {
		s.models = append(s.models, model)
	}
}

func namesItsTable(model types.Object) *types.Func {
	found, _, _ := types.LookupFieldOrMethod(model.Type(), true, nil, tableNamer)
	method, _ := found.(*types.Func)
	return method
}

// modelsOutbox reports whether a model's name or bun tag makes its table an outbox.
func modelsOutbox(model types.Object) bool {
	fields := typekind.Struct(model.Type())
	for i := range fields.NumFields() {
		if tag := reflect.StructTag(fields.Tag(i)).Get("bun"); fields.Field(i).Name() == "BaseModel" && tag != "" {
			return isOutbox(tag)
		}
	}
	return isOutbox(model.Name()) && namesItsTable(model) == nil
}

// readModels adds to a read a call of the tableReader of each model that names its own table.
func (l *lowerer) readModels(expr *ast.CallExpr, fn *types.Func) {
	if !chainReads(fn) {
		return
	}
	for _, model := range l.sourceOf(expr).models {
		if method := namesItsTable(model); method != nil {
			l.record(expr.Fun, ir.Call{Flags: ir.Implied, Callee: symbolOf(method).Member(tableReader)})
		}
	}
}

// describeTable gives a tableReader to the TableName method of an outbox.
func (l *lowerer) describeTable(fn *types.Func) {
	if fn.Name() == tableNamer && slices.ContainsFunc(l.texts.pieces[fn], func(name ast.Expr) bool { return isOutbox(l.texts.of(name)) }) {
		l.out.Funcs = append(l.out.Funcs, ir.Func{
			Name: symbolOf(fn).Member(tableReader).Name, Parent: -1,
			Calls: []ir.Call{{Role: ir.Access, Flags: ir.Drains}},
		})
	}
}
