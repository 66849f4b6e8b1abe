package lower

import (
	"go/ast"
	"go/constant"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
	"github.com/platformlint/platformlint/internal/tx/ir"
	"github.com/platformlint/platformlint/internal/typekind"
)

// annotations are the options under which a constructor is given to a container.
type annotations struct {
	paramTags, resultTags []string
	// label is the name or group of every result.
	label string
	// as holds, for each As option, the interface of each result.
	as [][]types.Type
	// everyResult is true for dig, where each interface of an As applies to the one result.
	everyResult bool
}

// provide records the constructors and values that a call gives to a container. A function
// that is passed as an empty interface can only be called by reflection, so it is taken for one.
func (l *lowerer) provide(expr *ast.CallExpr, fn *types.Func) {
	injection, _ := libs.Injections.Lookup(fn)
	params := fn.Signature().Params()
	for i, arg := range expr.Args {
		switch {
		case injection == libs.Annotate:
			options := l.annotations(expr.Args[1:])
			options.everyResult = fn.Signature().Recv() != nil
			l.register(arg, options)
			return
		case injection == libs.Supply:
			l.register(arg, annotations{})
		case paramKind(l.typeOf(arg)) == ir.FuncParam && params.Len() > 0 && !l.isLibrary(fn.Pkg()):
			if isEmptyInterface(elementOf(params.At(min(i, params.Len()-1)).Type())) {
				l.register(arg, l.annotators[fn])
			}
		}
	}
}

// noteAnnotator records a helper of the package that puts the same options on any constructor.
func (l *lowerer) noteAnnotator(decl *ast.FuncDecl) {
	if call, ok := soleResult(decl).(*ast.CallExpr); ok && len(call.Args) > 0 {
		if injection, _ := libs.Injections.Lookup(typeutil.Callee(l.info, call)); injection == libs.Annotate {
			l.annotators[l.info.Defs[decl.Name]] = l.annotations(call.Args[1:])
		}
	}
}

func isEmptyInterface(t types.Type) bool {
	methods, ok := types.Unalias(t).(*types.Interface)
	return ok && methods.Empty()
}

// provideAnnotated records the constructors in a list of empty interfaces, or in an fx.Annotated.
func (l *lowerer) provideAnnotated(lit *ast.CompositeLit) {
	t := l.typeOf(lit)
	injection, _ := libs.Injections.Lookup(symbol.TypeName(t))
	if injection != libs.Annotated && !isEmptyInterface(elementOf(t)) {
		return
	}
	var options annotations
	var constructors []ast.Expr
	for _, element := range lit.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if injection != libs.Annotated {
				return
			}
			element = pair.Value
			options.label += l.constant(element)
		}
		if paramKind(l.typeOf(element)) == ir.FuncParam {
			constructors = append(constructors, element)
		}
	}
	for _, constructor := range constructors {
		l.register(constructor, options)
	}
}

func (l *lowerer) annotations(options []ast.Expr) annotations {
	var all annotations
	for _, option := range options {
		call, ok := ast.Unparen(option).(*ast.CallExpr)
		if !ok {
			continue
		}
		var labels []string
		var interfaces []types.Type
		for _, arg := range call.Args {
			labels = append(labels, l.constant(arg))
			interfaces = append(interfaces, typekind.Deref(l.typeOf(arg)))
		}
		switch injection, _ := libs.Injections.Lookup(typeutil.Callee(l.info, call)); injection {
		case libs.As:
			all.as = append(all.as, interfaces)
		case libs.ParamTags:
			all.paramTags = labels
		case libs.ResultTags:
			all.resultTags = labels
		case libs.Named:
			all.label = strings.Join(labels, "")
		default:
		}
	}
	return all
}

func (l *lowerer) constant(expr ast.Expr) string {
	if value := l.info.Types[expr].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value)
	}
	return ""
}

// register lowers a constructor as a call that takes its arguments from the container and leaves its results there.
func (l *lowerer) register(expr ast.Expr, options annotations) {
	signature, ok := l.typeOf(expr).Underlying().(*types.Signature)
	if !ok {
		l.offer(l.value(expr), l.typeOf(expr), 0, options)
		return
	}
	call := ir.Call{Site: l.site(expr), Role: ir.Inject, Fun: l.value(expr), Args: []ir.Ref{ir.None}}
	switch fun := l.out.Exprs[call.Fun]; fun.Kind {
	case ir.FuncValue:
		call.Callee = fun.Symbol
	case ir.Closure:
		call.Callee = ir.Symbol{Pkg: l.pass.Pkg.Path(), Name: l.out.Funcs[fun.Index].Name}
	default:
	}
	for i := range signature.Params().Len() {
		call.Args = append(call.Args, l.request(signature.Params().At(i).Type(), labelAt(options.paramTags, i)))
	}
	index := len(l.fn.Calls)
	l.fn.Calls = append(l.fn.Calls, call)
	for i := range signature.Results().Len() {
		t, result := signature.Results().At(i).Type(), ir.None
		if l.carries(t) {
			result = l.emit(ir.Expr{Kind: ir.Result, Index: index, Result: i})
		}
		l.offer(result, t, i, options)
	}
}

// request returns what the container passes for a parameter.
func (l *lowerer) request(t types.Type, label string) ir.Ref {
	if !l.carries(t) {
		return ir.None
	}
	fields := bundleOf(t)
	if fields == nil {
		return l.load(provided(t, label))
	}
	object := l.object(t)
	for i := range fields.NumFields() {
		if field := fields.Field(i); bundleOf(field.Type()) == nil {
			l.initialise(object, fieldSymbol(t, field), l.request(field.Type(), labelOf(fields.Tag(i))))
		}
	}
	return object
}

// offer puts the i-th result of a constructor in the container.
func (l *lowerer) offer(value ir.Ref, t types.Type, i int, options annotations) {
	if fields := bundleOf(t); fields != nil {
		for j := range fields.NumFields() {
			field := fields.Field(j)
			l.store(provided(field.Type(), labelOf(fields.Tag(j))), l.field(value, fieldSymbol(t, field)))
		}
		return
	}
	label := options.label + labelAt(options.resultTags, i)
	var targets []types.Type
	for _, interfaces := range options.as {
		if options.everyResult && !typekind.IsError(t) {
			targets = append(targets, interfaces...)
		} else if i < len(interfaces) {
			targets = append(targets, interfaces[i])
		}
	}
	// The option that is no interface with methods is fx.Self.
	if len(targets) == 0 || slices.ContainsFunc(targets, isEmptyInterface) {
		l.store(provided(t, label), value)
	}
	for _, target := range targets {
		if l.carries(target) {
			l.store(provided(target, label), l.convert(value, t, target))
		}
	}
}

// bundleOf returns the fields of a struct that embeds fx.In or fx.Out, or nil.
func bundleOf(t types.Type) *types.Struct {
	if fields := typekind.Struct(t); fields != nil {
		for field := range fields.Fields() {
			if injection, _ := libs.Injections.Lookup(symbol.TypeName(field.Type())); injection == libs.Bundle {
				return fields
			}
		}
	}
	return nil
}

func provided(t types.Type, label string) ir.Place {
	// A group is asked for as a slice, and provided one by one.
	if slice, ok := t.(*types.Slice); ok && label != "" {
		t = slice.Elem()
	}
	label, _, _ = strings.Cut(label, ",")
	return ir.Place{Kind: ir.Provided, Symbol: ir.Symbol{Name: types.TypeString(types.Unalias(t), nil) + " " + label}}
}

func labelAt(tags []string, i int) string {
	if i < len(tags) {
		return labelOf(tags[i])
	}
	return ""
}

func labelOf(tag string) string {
	return reflect.StructTag(tag).Get("name") + reflect.StructTag(tag).Get("group")
}
