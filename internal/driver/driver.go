// Package driver runs analyzers over an import graph without compiling it.
//
// Dependencies are type-checked from source without function bodies, unless package scope
// says that theirs are read. Syntax is dropped as soon as a package is done. A package is analysed
// again only if its text, the declarations of its imports, or a fact that it read has changed.
package driver

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/closure"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/store"
)

// Job is what to analyse, and with what.
type Job struct {
	Graph *golist.Graph
	// Roots are the packages whose outcome is wanted.
	Roots []*golist.Package
	// Checks yield a *report.Result.
	Checks []*analysis.Analyzer
	Stages []link.Stage
	// Settings changes whenever Checks or Stages would behave differently.
	Settings digest.Sum
	// Inputs hashes the files, other than their own, that checks read for the packages of the graph's module.
	Inputs digest.Sum
	// FactInputs does the same for the files that go into facts, by the directory of each of the project's modules.
	FactInputs map[string]digest.Sum
	// Notes asks for the results' notes, which are otherwise left out.
	Notes bool
	Store *store.Store
	// Progress, if set, is called concurrently as packages are done.
	Progress func(done, total int)
}

// Outcome is what came of one package: a root, or one that a root imports.
type Outcome struct {
	Package *golist.Package
	Project bool
	Result  report.Result
	// Errors tell why the package could not be analysed in full.
	Errors []string
	// Directives lists the files of a project's package that may hold a directive.
	Directives []string
	// Analysed is false when the package came from the cache or only its declarations were needed.
	Analysed bool
}

var errDamaged = errors.New("the cache is damaged")

// Run does the job.
func Run(ctx context.Context, job Job) ([]*Outcome, error) {
	closure.AssumeTransitiveDriver()
	outcomes, err := attempt(ctx, job)
	if errors.Is(err, errDamaged) {
		// Types from the cache and from source cannot replace each other halfway.
		job.Store = job.Store.WriteOnly()
		return attempt(ctx, job)
	}
	return outcomes, err
}

// run is the state of one attempt at a job.
type run struct {
	Job
	nodes     []*node
	byPath    map[string]*node
	universe  *universe
	toolchain digest.Sum
	// cores bounds the packages, and so the syntax trees, that are in work at once.
	cores chan struct{}
	abort context.CancelCauseFunc
}

func attempt(ctx context.Context, job Job) ([]*Outcome, error) {
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	r := &run{Job: job, universe: newUniverse(), cores: make(chan struct{}, runtime.GOMAXPROCS(0)), abort: abort}
	r.plan()

	var finished atomic.Int64
	err := r.each(ctx, func(n *node) {
		defer close(n.done)
		for _, dep := range n.imports {
			<-dep.done
		}
		r.onCore(ctx, func() { r.process(n) })
		if r.Progress != nil {
			r.Progress(int(finished.Add(1)), len(r.nodes))
		}
	})
	if err != nil {
		return nil, err
	}
	r.universe.release()
	if err := r.link(ctx); err != nil {
		return nil, err
	}
	outcomes := make([]*Outcome, len(r.nodes))
	for i, n := range r.nodes {
		outcomes[i] = new(n.Outcome)
	}
	return outcomes, nil
}

// each calls do for all nodes at once. It does not wait for them once ctx is done.
func (r *run) each(ctx context.Context, do func(*node)) error {
	var group sync.WaitGroup
	for _, n := range r.nodes {
		group.Go(func() { do(n) })
	}
	finished := make(chan struct{})
	go func() {
		group.Wait()
		close(finished)
	}()
	select {
	case <-finished:
	case <-ctx.Done():
	}
	return context.Cause(ctx)
}

func (r *run) onCore(ctx context.Context, work func()) {
	r.cores <- struct{}{}
	defer func() { <-r.cores }()
	if ctx.Err() == nil {
		work()
	}
}

// inParallel calls do for each item, on all cores.
func inParallel[T any](items []T, do func(i int, item T)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(len(items), runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(items); i = int(next.Add(1)) - 1 {
				do(i, items[i])
			}
		})
	}
	group.Wait()
}
