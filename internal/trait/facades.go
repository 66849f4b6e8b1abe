package trait

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"github.com/platformlint/platformlint/internal/symbol"
)

// Many packages hide their one type behind an interface: "func NewService() Service { return &service{} }".
// A call through such a facade is a call of that type's method.

// standIn matches the names of an implementation that takes the place of a real one, which lives elsewhere.
var standIn = regexp.MustCompile(`(?i)no?op|null|mock|fake|dummy|stub|discard|mem|static|empty|test|console`)

// findFacades pairs each method of the package's facades with the one that implements it.
func (o *Oracle) findFacades(funcs []*types.Func) (methods []*types.Func) {
	for _, constructor := range funcs {
		facade, hidden := o.facadeOf(constructor)
		if facade == nil {
			continue
		}
		for method := range facade.ExplicitMethods() {
			found, _, _ := types.LookupFieldOrMethod(hidden, true, o.pkg, method.Name())
			if concrete, ok := found.(*types.Func); ok && o.decls[concrete] != nil && o.behindFacade[method] == nil {
				o.behindFacade[method], methods = concrete, append(methods, method)
			}
		}
	}
	return methods
}

// facadeOf returns the package's interface that a function constructs, and its only implementation there, or nils.
func (o *Oracle) facadeOf(constructor *types.Func) (*types.Interface, types.Type) {
	sig := constructor.Signature()
	if sig.Recv() != nil || sig.Results().Len() == 0 || !HasVerb(constructor.Name(), "New") || standIn.MatchString(constructor.Name()) {
		return nil, nil
	}
	named, ok := sig.Results().At(0).Type().(*types.Named)
	if !ok || named.Obj().Pkg() != o.pkg || named.TypeParams().Len() > 0 || !types.IsInterface(named) {
		return nil, nil
	}
	facade := named.Underlying().(*types.Interface)
	hidden := o.onlyImplementation(facade)
	if hidden == nil || standIn.MatchString(hidden.Name()) || !slices.ContainsFunc(o.read(sig, o.decls[constructor].Body).returns, func(ret *ast.ReturnStmt) bool {
		return len(ret.Results) > 0 && symbol.TypeName(o.TypeOf(ret.Results[0])) == hidden
	}) {
		return nil, nil
	}
	return facade, hidden.Type()
}

func (o *Oracle) onlyImplementation(facade *types.Interface) (only types.Object) {
	for _, name := range o.pkg.Scope().Names() {
		candidate, ok := o.pkg.Scope().Lookup(name).(*types.TypeName)
		if !ok || candidate.IsAlias() || types.IsInterface(candidate.Type()) || HasVerb(name, "Mock") {
			continue
		}
		if named, ok := candidate.Type().(*types.Named); ok && named.TypeParams().Len() == 0 && types.Implements(types.NewPointer(named), facade) {
			if only != nil {
				return nil
			}
			only = candidate
		}
	}
	return only
}
