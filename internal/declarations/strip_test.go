package declarations_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/platformlint/platformlint/internal/declarations"
)

var samples = []string{
	"func f() { s := `}`; _ = '}'; _ = \"}\\\"\" /* } */ // }\n}\nfunc g() interface{} { return nil }",
	"func f() struct{ a int } { panic(0) }\nfunc g[T interface{ ~int }](T) map[string]struct{} { return nil }",
	"var a = [...]int{1, 2, 3}\nconst n = len(a)\nvar b [n]byte",
	"var a = [...]struct {\n\tx int\n}{{1}, {2}}",
	"var a = [ ... ]*[2]int{5: nil}",
	"var a = [...]func(\n\tint,\n){nil, nil}",
	"var (\n\tm = map[string][]int{\"a\": {1}}\n\tf = func(x int) string { return \"\" }(1)\n)",
	"type mystruct []int\nvar v = mystruct{1}\ntype T struct /* c */ {\n\tA int `json:\"{\"` // }\n}",
	"const a = 1 /*\n*/ const b = 6 / 3\ntype I interface\n{ M() }",
	"func f(...int) []int { return nil }\nvar x = f([]int{1}...)",
}

// declared lists a source's declarations with their types, if it is valid Go.
func declared(src []byte) ([]string, bool) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", src, 0)
	if err != nil {
		return nil, false
	}
	pkg, err := (&types.Config{IgnoreFuncBodies: true}).Check("p", fset, []*ast.File{file}, nil)
	if err != nil {
		return nil, false
	}
	var list []string
	for _, name := range pkg.Scope().Names() {
		list = append(list, pkg.Scope().Lookup(name).String())
	}
	return list, true
}

func FuzzStripKeepsTypes(f *testing.F) {
	for _, sample := range samples {
		if _, ok := declared([]byte("package p\n" + sample)); !ok {
			f.Fatalf("the sample is not valid Go: %s", sample)
		}
		f.Add(sample)
	}
	f.Fuzz(func(t *testing.T, text string) {
		src := []byte("package p\n" + text)
		stripped := declarations.Strip(src)
		if want, ok := declared(src); ok {
			if got, _ := declared(stripped); !slices.Equal(got, want) {
				t.Errorf("%s\ndeclares %q, want %q", stripped, got, want)
			}
		}
	})
}

func TestStripDropsCode(t *testing.T) {
	src := "package p // gone\nfunc f() interface{} { gone() }\nvar m = map[int]int{1: gone}\nvar a = [...]int{1}\nfunc (T) g() { gone() }"
	if got := string(declarations.Strip([]byte(src))); strings.Contains(got, "gone") {
		t.Errorf("code is left in %s", got)
	}
}
