// Package noblanketcatch reports errors and panics that are swallowed.
package noblanketcatch

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/contract"
	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/trait"
)

// Analyzer checks the contract with default settings.
var Analyzer = New(Config{})

// Config holds the analyzer's settings. The zero value is the default.
type Config struct {
	// Boundaries names further functions that may catch everything.
	Boundaries []string `yaml:"boundaries"`
	// Allow names further functions whose error may be discarded.
	Allow []string `yaml:"allow"`
	// Strict also reports a panic turned into an error outside a boundary, and accepts no comment as a reason.
	Strict bool `yaml:"strict"`
}

// New returns an analyzer with the given settings.
func New(config Config) *analysis.Analyzer {
	boundaries, allowed := newNames(config.Boundaries), newNames(config.Allow)
	return contract.New("noblanketcatch", "report errors and panics that are swallowed", func(pass *analysis.Pass, r *report.Reporter) error {
		c := &checker{Oracle: trait.Of(pass), pass: pass, out: r, strict: config.Strict, boundaries: boundaries, allowed: allowed}
		c.run()
		return nil
	}, trait.Analyzer)
}

// checker applies the rules to one package.
type checker struct {
	*trait.Oracle
	pass                *analysis.Pass
	out                 *report.Reporter
	strict              bool
	boundaries, allowed names
	root                inspector.Cursor
	// references is filled when a boundary is first looked for.
	references map[types.Object][]inspector.Cursor
}

// function applies the rules to one function, without the literals within it.
type function struct {
	*checker
	flow    *errflow.Func
	origins []*errflow.Origin
}

func (c *checker) run() {
	pkg := scope.Of(c.pass)
	var files []*ast.File
	for _, file := range pkg.Files {
		if !pkg.Generated(file) && !scope.SupportsTests(c.pass, file) {
			files = append(files, file)
		}
	}
	c.root = inspector.New(files).Root()
	for cursor := range c.root.Preorder(functionKinds...) {
		if flow := errflow.NewFunc(c.Code, cursor, c.Exits); flow != nil {
			f := &function{checker: c, flow: flow, origins: flow.Origins(c.Finishes)}
			f.checkRecovers()
			f.checkErrors()
		}
	}
}

func (f *function) checkErrors() {
	var blanks []*errflow.Origin
	for _, o := range f.origins {
		cause := f.causeOf(o)
		if cause == trait.Never || o.Call != nil && f.HasAnswered(o.Call) {
			continue
		}
		switch o.Fate {
		case errflow.Untaken:
			f.checkUntaken(o, cause)
		case errflow.Blank:
			if !f.mayDiscard(o, cause) {
				blanks = append(blanks, o)
			}
		default:
			f.follow(o, cause)
		}
	}
	f.reportBlanks(blanks)
}

func (f *function) causeOf(o *errflow.Origin) trait.Cause {
	switch {
	case o.Call != nil && errflow.ErrorIndex(f.Signature(o.Call)) < 0 && !trait.HasVerb(f.Name(o.Call), "Rollback"),
		o.Call == nil && f.CarrierOf(o.Cursor.Node()) != nil:
		return trait.IO
	case o.Call != nil:
		return f.Cause(o.Call)
	case o.Cursor == f.flow.Cursor:
		// Whoever passed the error in has it too, and may well be reporting it.
		return trait.Probe
	}
	return trait.Opaque
}

// follow judges an error that is kept or compared by what the paths after it do.
func (f *function) follow(o *errflow.Origin, cause trait.Cause) {
	paths := f.flow.Failing(o)
	switch {
	case paths == nil:
	case paths.Used:
		f.checkOverwritten(o, cause)
	case o.Var != nil && f.flow.IsShared(o.Var):
		f.out.Note("errors not followed", report.SiteOf(f.pass, o.Cursor.Node()), o.Var.Name()+" is shared with a closure or through a pointer")
	case len(paths.Branches) > 0 || len(paths.Comparisons) > 0:
		(&failure{function: f, origin: o, cause: cause, paths: paths}).check()
	default:
		f.checkUnread(o, cause, paths)
	}
}
