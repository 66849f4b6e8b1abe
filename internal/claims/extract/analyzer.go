// Package extract reduces a package to its [claims.Summary].
package extract

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/claims/survey"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/symbol"
)

// New returns an analyzer that yields a package's summary as JSON, or nil when there is nothing to say.
// It takes the names of further claims types.
func New(claimsTypes []string) *analysis.Analyzer {
	e := &extractor{configured: map[string]bool{}}
	for _, name := range claimsTypes {
		e.configured[symbol.Normalize(name)] = true
	}
	return &analysis.Analyzer{
		Name:       "rawclaimsflow",
		Doc:        "summarize where a package's maps and their keys go",
		Requires:   []*analysis.Analyzer{scope.Analyzer},
		FactTypes:  []analysis.Fact{new(isClaims), new(follows)},
		ResultType: reflect.TypeFor[[]byte](),
		Run:        func(pass *analysis.Pass) (any, error) { return e.run(pass) },
	}
}

type extractor struct {
	configured map[string]bool
	// surveys holds, by module directory, a function that returns the module's surveyed constants.
	surveys sync.Map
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

func (e *extractor) run(pass *analysis.Pass) ([]byte, error) {
	pkg := scope.Of(pass)
	// A project's own package is read even if it knows no JWT library: it may be handed claims as a plain map.
	if !pkg.Read || !pkg.Project && pkg.Reaches&libs.JWT == 0 {
		return nil, nil
	}
	b := newBuilder(pass)
	if pkg.Project {
		b.configured = e.configured
	}
	b.learnTypes()
	for _, file := range pkg.Files {
		b.generated = pkg.Generated(file)
		if pkg.Reaches&libs.JWT != 0 || len(b.configured) > 0 {
			b.findNested(file)
		}
		b.walk(file, value{})
	}
	summary := b.summarize()
	if len(summary.Literals) > 0 {
		summary.Constants = append(summary.Constants, e.surveyed(pkg.ModuleDir(), summary.Literals)...)
	}
	if len(summary.Nodes) <= 1 && len(summary.Constants) == 0 && len(summary.Types) == 0 {
		return nil, nil
	}
	return json.Marshal(summary)
}

// surveyed returns the blocks of constants, from anywhere in the module, that hold the value of one of the literals.
func (e *extractor) surveyed(moduleDir string, literals []claims.Literal) []claims.Constant {
	once, _ := e.surveys.LoadOrStore(moduleDir, sync.OnceValue(func() []claims.Constant { return survey.Constants(moduleDir) }))
	constants := once.(func() []claims.Constant)()
	values, blocks := map[string]bool{}, map[string]bool{}
	for _, literal := range literals {
		values[literal.Value] = true
	}
	for _, c := range constants {
		blocks[c.Block] = blocks[c.Block] || values[c.Value]
	}
	return slices.DeleteFunc(slices.Clone(constants), func(c claims.Constant) bool { return !blocks[c.Block] })
}
