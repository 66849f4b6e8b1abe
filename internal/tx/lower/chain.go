package lower

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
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
func (l *lowerer) chainAccess(expr *ast.CallExpr, fn *types.Func) access {
	if op := opOf(fn); op == sqlapi.Lock || op == sqlapi.Clauses || op == sqlapi.Suffix || op == sqlapi.Setting {
		return access{flags: when(slices.ContainsFunc(expr.Args, l.mentionsSkipLocked), ir.Drains)}
	}
	if !chainReads(fn) {
		return access{}
	}
	source := l.sourceOf(expr)
	found := access{sources: tableNamers(source.models)}
	found.flags = when(source.isOutbox(), ir.Drains) | when(len(found.sources) > 0, ir.ReadsSources) | when(source.chosenByCaller, ir.ReadsAny)
	return l.reading(found, source.gaps)
}

// mentionsSkipLocked looks at the strings in an argument, or in what was assigned to it.
func (l *lowerer) mentionsSkipLocked(arg ast.Expr) bool {
	// A field's name in a literal would stand for all that the package ever puts in that field.
	keys := map[ast.Expr]bool{}
	for _, expr := range append([]ast.Expr{arg}, l.sources[l.rootOf(arg)]...) {
		for node := range ast.Preorder(expr) {
			if pair, ok := node.(*ast.KeyValueExpr); ok {
				keys[pair.Key] = true
			}
			if part, ok := node.(ast.Expr); ok && !keys[part] && typekind.IsBasic(l.typeOf(part), types.IsString) && skipsLocked(sqllex.Scan(l.texts.of(part))) {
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
	// gaps holds the helpers, scopes and variables that the chain uses. Those of other packages are not seen into.
	gaps []types.Object
	// chosenByCaller is true if a table's name or model is a parameter, or a field.
	chosenByCaller bool
}

func (s *rowSource) isOutbox() bool {
	return slices.ContainsFunc(s.tables, isOutbox) || slices.ContainsFunc(s.models, modelsOutbox)
}

// sourceOf follows a chain back from its last call, through the variables, helpers and scopes of the package.
func (l *lowerer) sourceOf(last ast.Expr) rowSource {
	var source rowSource
	seen := map[types.Object]bool{}
	for queue := []ast.Expr{last}; len(queue) > 0; queue = queue[1:] {
		holder := l.texts.objectOf(queue[0])
		if call, ok := ast.Unparen(queue[0]).(*ast.CallExpr); ok {
			holder = typeutil.Callee(l.info, call)
			if fn, ok := holder.(*types.Func); ok && (call == last || !opOf(fn).Ends()) {
				l.addSource(&source, call, fn)
				if opOf(fn) == sqlapi.Scopes {
					queue = append(queue, call.Args...)
				}
			}
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && sqlapi.BuilderOf(l.typeOf(method.X)) != 0 {
				queue = append(queue, method.X)
			}
		}
		if holder != nil && !seen[holder] {
			seen[holder], queue = true, append(queue, l.texts.pieces[holder]...)
			source.gaps = append(source.gaps, holder)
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
		table, gaps := l.texts.withGaps(call.Args[0])
		source.tables, source.gaps = append(source.tables, table), append(source.gaps, gaps...)
		source.chosenByCaller = source.chosenByCaller || len(gaps) > 0 && !strings.Contains(table, " ")
	default:
	}
}

func (s *rowSource) addModel(t types.Type) {
	if model := modelOf(t); model != nil {
		s.models = append(s.models, model)
	}
	s.chosenByCaller = s.chosenByCaller || types.IsInterface(typekind.Deref(elementOf(t)))
}
