package noblanketcatch

import (
	"go/ast"
	"regexp"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
)

var (
	testPackage = regexp.MustCompile(`^(mocks?|fakes?|test(utils?|helpers?|kit|support))$`)
	testFile    = regexp.MustCompile(`(^|_)(mocks?|stubs?|testing|test(data|utils?|helpers?))\.go$`)
)

// supportsTests recognises test code that is shared between packages, and so cannot be in a _test.go file.
// Asking testing.Testing() does not make a file one.
func (c *checker) supportsTests(file *ast.File) bool {
	if testPackage.MatchString(file.Name.Name) || testFile.MatchString(report.SiteOf(c.pass, file.Name).File) {
		return true
	}
	return errflow.Mentions(file, func(node ast.Node) bool {
		field, ok := node.(*ast.Field)
		if !ok {
			return false
		}
		name := symbol.TypeName(c.TypeOf(field.Type))
		return name != nil && name.Pkg() != nil && name.Pkg().Path() == "testing"
	})
}
