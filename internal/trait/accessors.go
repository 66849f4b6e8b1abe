package trait

import (
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/typekind"
)

// An interface's getter or setter often has an error result that no implementation uses. Other
// methods are not judged by their implementations: the one in sight may be a stand-in for a server.

// Accessor is the gravest cause among a package's methods of one name and signature.
type Accessor struct {
	Method string
	Cause  Cause
}

// accessorKey spells the name and signature of a getter or setter that can fail, and is empty for any other function.
func accessorKey(fn *types.Func) string {
	sig := fn.Signature()
	isGetter := sig.Params().Len() == 0 && sig.Results().Len() > 1
	if sig.Recv() == nil || !isGetter && !HasVerb(fn.Name(), "Set") || errflow.ErrorIndex(sig) < 0 || hasParam(sig, isHandle) {
		return ""
	}
	key := []string{fn.Name()}
	for _, tuple := range []*types.Tuple{sig.Params(), sig.Results()} {
		for v := range tuple.Variables() {
			key = append(key, strings.ReplaceAll(types.TypeString(v.Type(), nil), "interface{}", "any"))
		}
	}
	return strings.Join(key, " ")
}

// importAccessors reads what the imports implement, if the package calls an accessor of an interface.
func importAccessors(pass *analysis.Pass) map[string]Cause {
	causes := map[string]Cause{}
	for _, obj := range pass.TypesInfo.Uses {
		if fn, ok := obj.(*types.Func); ok && typekind.IsInterfaceMethod(fn) {
			if key := accessorKey(fn); key != "" {
				causes[key] = Unknown
			}
		}
	}
	if len(causes) == 0 {
		return nil
	}
	for _, upstream := range closure.Upstream[[]Accessor](pass) {
		for _, accessor := range upstream.Value {
			if cause, called := causes[accessor.Method]; called {
				causes[accessor.Method] = max(cause, accessor.Cause)
			}
		}
	}
	return causes
}

// accessors returns the fact for the package's importers, or nil.
func (o *Oracle) accessors() *[]Accessor {
	var all []Accessor
	for _, key := range slices.Sorted(maps.Keys(o.ownAccessors)) {
		all = append(all, Accessor{Method: key, Cause: o.gravestImplementation(key)})
	}
	if len(all) == 0 {
		return nil
	}
	return &all
}

func (o *Oracle) gravestImplementation(key string) Cause {
	gravest := Unknown
	for _, fn := range o.ownAccessors[key] {
		// A decorator adds nothing to the causes of what it wraps.
		if traits := o.ofFunc(fn); !traits.unfinished {
			gravest = max(gravest, traits.Cause)
		}
	}
	return gravest
}

// implementedCause judges a call of an interface's method. It is Opaque unless that is an
// accessor whose implementations, in the package and all that it imports, at worst say "no".
func (o *Oracle) implementedCause(fn *types.Func) Cause {
	key := accessorKey(fn)
	switch cause := max(o.importedAccessors[key], o.gravestImplementation(key)); {
	case cause == Never, cause == Probe:
		return cause
	case cause == Unknown && key != "" && fn.Pkg() != nil && isTokenSetter(fn):
		return Probe
	}
	return Opaque
}

// isTokenSetter recognises the setters of jwx, whose tokens, headers and keys are all interfaces.
func isTokenSetter(fn *types.Func) bool {
	library, _ := libs.Find(fn.Pkg().Path())
	return library.Domain == libs.JWT && isSetter(fn)
}
