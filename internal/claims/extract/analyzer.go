// Package extract reduces a package to its [claims.Summary].
package extract

import (
	"encoding/json"
	"go/ast"
	"go/types"
	"reflect"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
)

// New returns an analyzer that yields a package's summary as JSON, or nil when there is nothing to say.
// It takes the names of further claims types.
func New(claimsTypes []string) *analysis.Analyzer {
	configured := map[string]bool{}
	for _, name := range claimsTypes {
		configured[symbol.Normalize(name)] = true
	}
	return &analysis.Analyzer{
		Name:       "rawclaimsflow",
		Doc:        "summarize where a package's maps and their keys go",
		Requires:   []*analysis.Analyzer{scope.Analyzer},
		FactTypes:  []analysis.Fact{new(isClaims), new(follows)},
		ResultType: reflect.TypeFor[[]byte](),
		Run:        func(pass *analysis.Pass) (any, error) { return run(pass, configured) },
	}
}

// isClaims claims that a type is defined from a claims type.
type isClaims struct{}

func (*isClaims) AFact() {}

func (*isClaims) String() string { return "holds claims" }

// follows lists the ports of a function at which a string may become a map's key, or an interface may be a map.
// Without it, a summary would have to hold every string that is passed to another package.
type follows struct{ Ports []string }

func (*follows) AFact() {}

func (f *follows) String() string { return "follows " + strings.Join(f.Ports, " ") }

func run(pass *analysis.Pass, configured map[string]bool) ([]byte, error) {
	pkg := scope.Of(pass)
	// A project's own package is read even if it knows no JWT library: it may be handed claims as a plain map.
	if !pkg.Read || !pkg.Project && pkg.Reaches&libs.JWT == 0 {
		return nil, nil
	}
	if !pkg.Project {
		configured = nil
	}
	b := &builder{
		pass: pass, info: pass.TypesInfo, pkg: pkg, configured: configured,
		defined:    map[types.Object]bool{},
		kinds:      map[types.Type]kind{},
		parameters: map[types.Object]place{},
		followed:   map[types.Object][]string{},
		rows:       map[*types.Func]libs.ClaimsFunc{},
		bound:      map[[2]types.Type]bool{},
		constants:  map[*types.Const]declaration{},
		converted:  map[ast.Expr]bool{},
	}
	b.learnTypes()
	for _, file := range pkg.Files {
		b.generated = pkg.Generated(file)
		b.walk(file, value{})
	}
	summary := b.summarize()
	if len(summary.Nodes) <= 1 && len(summary.Constants) == 0 && len(summary.Types) == 0 {
		return nil, nil
	}
	return json.Marshal(summary)
}
