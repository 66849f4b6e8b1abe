package libs_test

import (
	"go/types"
	"slices"
	"testing"

	"github.com/platformlint/platformlint/internal/fixture"
	"github.com/platformlint/platformlint/internal/libs"
)

func TestClaimsTablesMatchTheLibraries(t *testing.T) {
	t.Parallel()
	resolved := fixture.Resolve(t, slices.Concat(libs.ClaimsTypes.Keys(), libs.ClaimsFuncs.Keys(), libs.Carriers.Keys(), libs.MapViews.Keys()))
	for key, row := range libs.ClaimsTypes {
		for _, obj := range resolved[key] {
			if field, _, _ := types.LookupFieldOrMethod(obj.Type(), true, obj.Pkg(), row.Field); row.Field != "" && field == nil {
				t.Errorf("%s has no field %s", obj, row.Field)
			}
		}
	}
	for key, row := range libs.ClaimsFuncs {
		for _, obj := range resolved[key] {
			signature := obj.(*types.Func).Signature()
			expectClaimsTypes(t, obj, signature.Params(), row.Names, "string", "[]string")
			expectClaimsTypes(t, obj, signature.Params(), row.Maps, "map[string]interface{}", "map[string]any", "interface{}", "[]interface{}", "any", "[]any")
			expectClaimsTypes(t, obj, signature.Results(), row.Results, "map[string]interface{}", "[]string", "Iterator")
			expectClaimsTypes(t, obj, signature.Params(), row.Visitors, "Visitor")
		}
	}
}

func expectClaimsTypes(t *testing.T, fn types.Object, tuple *types.Tuple, positions []int, allowed ...string) {
	t.Helper()
	for _, i := range positions {
		if i >= tuple.Len() || !slices.Contains(allowed, types.TypeString(tuple.At(i).Type(), func(*types.Package) string { return "" })) {
			t.Errorf("%s: position %d of %s is none of %q", fn, i, tuple, allowed)
		}
	}
}
