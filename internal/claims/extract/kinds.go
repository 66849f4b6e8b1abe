package extract

import (
	"go/ast"
	gotoken "go/token"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/symbol"
)

// learnTypes finds the package's types that are defined from claims types, which only the syntax tells.
func (b *builder) learnTypes() {
	var specs []*ast.TypeSpec
	for _, file := range b.pkg.Files {
		ast.Inspect(file, func(n ast.Node) bool {
			if decl, ok := n.(*ast.GenDecl); ok && decl.Tok == gotoken.TYPE {
				for _, spec := range decl.Specs {
					specs = append(specs, spec.(*ast.TypeSpec))
				}
			}
			return true
		})
	}
	// A type may be defined from one that is declared further on.
	for before := -1; before != len(specs); {
		before = len(specs)
		specs = slices.DeleteFunc(specs, b.learnType)
	}
}

func (b *builder) learnType(spec *ast.TypeSpec) bool {
	obj := b.info.Defs[spec.Name]
	if obj == nil || !b.isConfigured(obj) && !b.isClaimsType(b.info.TypeOf(spec.Type)) {
		return false
	}
	b.defined[obj] = true
	b.types = append(b.types, spec.Name)
	if symbol.Name(obj) != "" && !spec.Assign.IsValid() {
		b.pass.ExportObjectFact(obj, new(isClaims))
	}
	return true
}

func (b *builder) isConfigured(obj types.Object) bool {
	return len(b.configured) > 0 && b.configured[symbol.Name(obj)]
}

// isClaimsType reports whether the values of t are claims, wherever they come from.
func (b *builder) isClaimsType(t types.Type) bool {
	switch t := t.(type) {
	case *types.Alias:
		return b.isConfigured(t.Obj()) || b.isClaimsType(t.Rhs())
	case *types.TypeParam:
		term := firstTerm(t)
		return term != t && b.isClaimsType(term)
	case *types.Named:
		obj := t.Origin().Obj()
		if row, ok := libs.ClaimsTypes.Lookup(obj); ok {
			return row.Field == ""
		}
		return b.isConfigured(obj) || b.defined[obj] || isMap(t) && (isForkedMapClaims(t) || b.pass.ImportObjectFact(obj, new(isClaims)))
	}
	return false
}

// isForkedMapClaims knows the many forks of jwt-go by what they have kept of it.
func isForkedMapClaims(t *types.Named) bool {
	return t.Obj().Name() == "MapClaims" && slices.ContainsFunc(slices.Collect(t.Methods()), func(method *types.Func) bool {
		return method.Name() == "VerifyAudience" || method.Name() == "GetAudience"
	})
}

// holdsClaims reports whether a field of a struct type is claims, although it is only a plain map.
func (b *builder) holdsClaims(owner types.Object, field *types.Var) bool {
	if row, ok := libs.ClaimsTypes.Lookup(owner); ok {
		return row.Field == field.Name()
	}
	return owner != nil && (b.isConfigured(owner) || b.defined[owner])
}

func (b *builder) kindOf(t types.Type) kind {
	if basic, ok := t.(*types.Basic); ok && basic.Info()&types.IsString != 0 {
		return keyKind
	} else if ok || t == nil {
		return none
	}
	k, known := b.kinds[t]
	if !known {
		b.kinds[t] = none // For a type that mentions itself.
		k = b.classify(t)
		b.kinds[t] = k
	}
	return k
}

func (b *builder) classify(t types.Type) kind {
	if b.isClaimsType(t) {
		return claimsKind
	}
	if _, ok := libs.MapViews.Lookup(symbol.TypeName(t)); ok {
		return mapKind
	}
	switch t := core(t).(type) {
	case *types.Basic:
		return b.kindOf(t)
	case *types.Map:
		if b.kindOf(t.Key()) == keyKind && isClaimValue(t.Elem()) {
			return mapKind
		}
	case *types.Interface:
		if t.Empty() {
			return anyKind
		} else if t.IsComparable() {
			return keyKind // The K of a generic helper on maps.
		}
	case *types.Signature:
		return funcKind
	case interface{ Elem() types.Type }:
		return b.kindOf(t.Elem())
	}
	return none
}

// isClaimValue reports whether a map of t could hold a token's payload. Registries, caches and sets cannot.
func isClaimValue(t types.Type) bool {
	if _, ok := types.Unalias(t).(*types.TypeParam); ok {
		return true
	}
	switch t := t.Underlying().(type) {
	case *types.Interface:
		return t.Empty()
	case *types.Basic:
		return t.Info()&types.IsString != 0
	case *types.Slice:
		_, raw := t.Elem().Underlying().(*types.Basic)
		return raw
	}
	return false
}

// core returns the underlying type of t, which may be nil, or that of the first type that its constraint allows.
func core(t types.Type) types.Type {
	if t == nil {
		return nil
	}
	return firstTerm(t).Underlying()
}

// firstTerm returns the first type that t allows, if it is a constraint or has one. Otherwise it returns t.
func firstTerm(t types.Type) types.Type {
	constraint, ok := t.Underlying().(*types.Interface)
	if !ok || constraint.IsMethodSet() {
		return t
	}
	for embedded := range constraint.EmbeddedTypes() {
		if union, ok := embedded.(*types.Union); ok {
			embedded = union.Term(0).Type()
		}
		if term := firstTerm(embedded); !types.IsInterface(term) {
			return term
		}
	}
	return t
}

func isMap(t types.Type) bool {
	_, ok := core(t).(*types.Map)
	return ok
}
