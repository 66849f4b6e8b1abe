package driver

import (
	"fmt"
	"os"
	"runtime/debug"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
)

// analysed is all that the analysis of a package leaves behind.
type analysed struct {
	result     report.Result
	facts      []*storedFact
	reads      []factRead
	summaries  [][]byte
	exportData []byte
}

// passes runs each analyzer once on a package.
type passes struct {
	node    *node
	run     *run
	checked *checked
	facts   *factSet
	// results has go/analysis's own type for them.
	results map[*analysis.Analyzer]any
	failed  map[*analysis.Analyzer]bool
}

func (r *run) analyse(n *node, c *checked) *analysed {
	p := &passes{
		node: n, run: r, checked: c,
		facts:   &factSet{run: r, node: n, pkg: c.pkg, own: map[ownKey]analysis.Fact{}, reads: map[factKey]bool{}},
		results: map[*analysis.Analyzer]any{},
		failed:  map[*analysis.Analyzer]bool{},
	}
	if !r.Notes {
		p.results[report.Unread] = nil
	}
	found := &analysed{}
	for _, check := range r.Checks {
		if !n.checked() {
			p.ensureRequired(check)
		} else if p.ensure(check) {
			found.result.Add(p.results[check].(*report.Result))
		}
	}
	for _, stage := range r.Stages {
		var summary []byte
		if p.ensure(stage.Summarize) {
			summary = p.results[stage.Summarize].([]byte)
		}
		found.summaries = append(found.summaries, summary)
	}
	if !r.Notes {
		found.result.Notes = nil
	}
	var err error
	if found.facts, err = p.facts.exported(); err != nil {
		n.Errors = append(n.Errors, err.Error())
	}
	found.reads = p.facts.recorded()
	return found
}

// ensure runs an analyzer after those that it requires, and reports whether all of them succeeded.
func (p *passes) ensure(analyzer *analysis.Analyzer) bool {
	if failed, ran := p.failed[analyzer]; ran {
		return !failed
	}
	p.failed[analyzer] = true
	if !p.ensureRequired(analyzer) {
		return false
	}
	pass := &analysis.Pass{
		Analyzer:   analyzer,
		Fset:       p.run.universe.fset,
		Files:      p.checked.files,
		Pkg:        p.checked.pkg,
		TypesInfo:  p.checked.info,
		TypesSizes: p.checked.sizes,
		Module:     moduleOf(p.node.Package),
		ResultOf:   p.results,
		ReadFile:   os.ReadFile,
	}
	p.facts.bind(pass)
	err := guarded(func() (err error) {
		p.results[analyzer], err = analyzer.Run(pass)
		return err
	})
	if err != nil {
		p.node.Errors = append(p.node.Errors, fmt.Sprintf("%s: %v", analyzer.Name, err))
	}
	p.failed[analyzer] = err != nil
	return err == nil
}

func (p *passes) ensureRequired(analyzer *analysis.Analyzer) bool {
	return !slices.ContainsFunc(analyzer.Requires, func(required *analysis.Analyzer) bool { return !p.ensure(required) })
}

// guarded turns a panic into an error, so that one package cannot take the others down.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}
