package scope

import (
	"go/ast"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/symbol"
)

var (
	testPackage = regexp.MustCompile(`^(mocks?|fakes?|test(utils?|helpers?|kit|support))$`)
	testFile    = regexp.MustCompile(`(^|_)(mocks?|stubs?|testing|test(data|utils?|helpers?))\.go$`)
	testLibrary = regexp.MustCompile(`/(dockertest|testcontainers-go|gomega|ginkgo|go-sqlmock|pgxmock|testify)[/"]`)
)

// SupportsTests recognises test code that is shared between packages, and so cannot be in a _test.go
// file: by its name, its libraries, or a *testing.T or its like. Asking testing.Testing() does not make a file one.
func SupportsTests(pass *analysis.Pass, file *ast.File) bool {
	if testPackage.MatchString(file.Name.Name) || testFile.MatchString(filepath.Base(Position(pass.Fset, file, file.Package).Filename)) {
		return true
	}
	// As httptest does for http, a package may be named after the one that it helps to test.
	subject, isNamedAfter := strings.CutSuffix(file.Name.Name, "test")
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool {
		return testLibrary.MatchString(spec.Path.Value) || isNamedAfter && strings.HasSuffix(spec.Path.Value, "/"+subject+`"`)
	}) {
		return true
	}
	if !slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"testing"` }) {
		return false
	}
	for node := range ast.Preorder(file) {
		if field, ok := node.(*ast.Field); ok {
			if name := symbol.TypeName(pass.TypesInfo.TypeOf(field.Type)); name != nil && name.Pkg() != nil && name.Pkg().Path() == "testing" {
				return true
			}
		}
	}
	return false
}
