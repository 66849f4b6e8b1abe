package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// A dispatcher runs only the handlers that are filed under the name or the type of its event.
// Keys are followed just far enough to tell those apart. One that is lost matches every handler.

// keyWords are in the names of the fields and methods that say what kind of event a value is.
var keyWords = []string{"event", "key", "kind", "name", "subject", "topic", "type"}

// isRegistry reports whether the type is a map whose keys are followed. Of nested maps, that is the innermost.
func isRegistry(t types.Type) bool {
	registry, ok := t.Underlying().(*types.Map)
	if !ok {
		return false
	}
	_, nested := registry.Elem().Underlying().(*types.Map)
	return !nested
}

// keyed returns a value as it is filed in a collection of the type t.
func (l *lowerer) keyed(value ir.Ref, t types.Type, key ast.Expr) ir.Ref {
	if value == ir.None || !isRegistry(t) {
		return value
	}
	return l.emit(ir.Expr{Kind: ir.Keyed, Args: []ir.Ref{value, l.key(key)}})
}

// element returns the value of an index expression.
func (l *lowerer) element(expr *ast.IndexExpr) ir.Ref {
	all := l.value(expr.X)
	if all == ir.None || !isRegistry(l.typeOf(expr.X)) {
		return all
	}
	return l.emit(ir.Expr{Kind: ir.Lookup, Args: []ir.Ref{all, l.key(expr.Index)}})
}

// key returns an expression as the key of a map, or None.
func (l *lowerer) key(expr ast.Expr) ir.Ref {
	if value := l.info.Types[expr].Value; value != nil {
		// What has spaces is a message or a query.
		if text := value.ExactString(); !strings.Contains(text, " ") {
			return l.emit(ir.Expr{Kind: ir.Key, Symbol: ir.Symbol{Name: text}})
		}
		return ir.None
	}
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return l.variableKey(l.local(expr))
	case *ast.SelectorExpr:
		if hasWord(expr.Sel.Name, keyWords...) && l.local(expr.X) != nil {
			return l.derivedKey(ir.FieldKey, l.key(expr.X), ir.Symbol{Name: expr.Sel.Name})
		}
	case *ast.UnaryExpr:
		if expr.Op == token.AND {
			return l.key(expr.X)
		}
	case *ast.CompositeLit:
		return l.structKey(expr)
	case *ast.CallExpr:
		return l.callKey(expr)
	}
	return ir.None
}

func (l *lowerer) derivedKey(kind ir.Kind, from ir.Ref, name ir.Symbol) ir.Ref {
	if from == ir.None {
		return ir.None
	}
	return l.emit(ir.Expr{Kind: kind, Symbol: name, Args: []ir.Ref{from}})
}

// variableKey follows a variable that has had one value so far. If it gets another, forgetKey is called.
func (l *lowerer) variableKey(v *types.Var) ir.Ref {
	if ref, ok := l.keys[v]; ok || v == nil || l.volatile[v] {
		return ref
	}
	l.keys[v] = ir.None
	key, sources := ir.None, l.sources[v]
	param, isParam := l.params[v]
	switch loop := l.loopOf(v); {
	case isParam && len(sources) == 0:
		key = l.keyParam(param)
	case loop != nil && len(sources) == 0:
		key = l.variableKey(l.local(loop.X))
	case !isParam && len(sources) == 1 && types.Identical(l.typeOf(sources[0]), v.Type()):
		key = l.key(sources[0])
	}
	l.keys[v] = l.derivedKey(ir.Union, key, ir.Symbol{})
	return l.keys[v]
}

func (l *lowerer) forgetKey(v *types.Var) {
	if ref := l.keys[v]; ref != ir.None {
		l.out.Exprs[ref].Args = []ir.Ref{ir.Opaque}
	}
}

func (l *lowerer) keyParam(param ir.Input) ir.Ref {
	ref := l.emit(ir.Expr{Kind: ir.KeyParam, Index: param.Index})
	l.out.Exprs[ref].Func = param.Func
	return ref
}

// structKey keeps the fields that say what kind of event a literal is.
func (l *lowerer) structKey(lit *ast.CompositeLit) ir.Ref {
	name := symbol.TypeName(l.typeOf(lit))
	if name == nil || typekind.Struct(name.Type()) == nil {
		return ir.None
	}
	var fields []ir.Ref
	for _, element := range lit.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok && hasWord(lastName(pair.Key), keyWords...) && l.info.Types[pair.Value].Value != nil {
			if init := l.derivedKey(ir.Init, l.key(pair.Value), ir.Symbol{Name: lastName(pair.Key)}); init != ir.None {
				fields = append(fields, init)
			}
		}
	}
	if len(fields) == 0 {
		return ir.None
	}
	return l.emit(ir.Expr{Kind: ir.Key, Symbol: symbolOf(name), Args: fields})
}

func (l *lowerer) callKey(call *ast.CallExpr) ir.Ref {
	if fun := l.info.Types[call.Fun]; fun.IsType() && len(call.Args) == 1 && types.Identical(fun.Type.Underlying(), l.typeOf(call.Args[0]).Underlying()) {
		return l.key(call.Args[0])
	}
	switch libs.Key(typeutil.Callee(l.info, call)) {
	case "reflect.TypeOf":
		return l.dynamicType(call.Args[0])
	case "reflect.TypeFor":
		if instance, ok := call.Fun.(*ast.IndexExpr); ok {
			return l.typeKey(l.typeOf(instance.Index))
		}
	case "reflect.Type.Elem":
		// A key does not tell a pointer from what it points to.
		if method, ok := call.Fun.(*ast.SelectorExpr); ok {
			return l.key(method.X)
		}
	}
	if indices := l.fn.callsAt[call]; len(indices) > 0 && len(call.Args) == 0 && hasWord(lastName(call), keyWords...) {
		return l.emit(ir.Expr{Kind: ir.ResultKey, Index: indices[0]})
	}
	return ir.None
}

// dynamicType returns the key for the type of an expression's value.
func (l *lowerer) dynamicType(expr ast.Expr) ir.Ref {
	t := l.typeOf(expr)
	if _, generic := t.(*types.TypeParam); generic || !types.IsInterface(t) {
		return l.typeKey(t)
	}
	if l.carries(t) {
		return l.derivedKey(ir.TypeKey, l.value(expr), ir.Symbol{})
	}
	return l.derivedKey(ir.TypeKey, l.key(expr), ir.Symbol{})
}

// typeKey returns the key for a named struct, a pointer to one, or a type parameter of the function being walked.
func (l *lowerer) typeKey(t types.Type) ir.Ref {
	if param, ok := typekind.Deref(t).(*types.TypeParam); ok {
		declared := l.fn
		for declared.outer != nil {
			declared = declared.outer
		}
		if params := declared.signature.TypeParams(); param.Index() < params.Len() && params.At(param.Index()) == param {
			return l.keyParam(ir.Input{Func: declared.index, Index: 1 + declared.signature.Params().Len() + param.Index()})
		}
	} else if name := symbol.TypeName(t); name != nil && typekind.Struct(t) != nil {
		return l.emit(ir.Expr{Kind: ir.Key, Symbol: symbolOf(name)})
	}
	return ir.None
}

// constantResult gives a method such as EventName the constant that it returns.
func (l *lowerer) constantResult(decl *ast.FuncDecl) {
	if result := soleResult(decl); result != nil && l.info.Types[result].Value != nil && hasWord(decl.Name.Name, keyWords...) && isBasic(l.fn.signature.Results().At(0).Type()) {
		l.fn.Results[0] = l.key(result)
	}
}

// soleResult returns the expression that a function does nothing but return, or nil.
func soleResult(decl *ast.FuncDecl) ast.Expr {
	if len(decl.Body.List) == 1 && decl.Type.Results.NumFields() == 1 {
		if stmt, ok := decl.Body.List[0].(*ast.ReturnStmt); ok && len(stmt.Results) == 1 {
			return stmt.Results[0]
		}
	}
	return nil
}
