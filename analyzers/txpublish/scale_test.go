package txpublish_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/platformlint/platformlint/analyzers/txpublish"
	"github.com/platformlint/platformlint/internal/fixture"
)

// expectGenerated checks a module in which leaf.Send publishes and leaf.Atomically is a runner.
func expectGenerated(t *testing.T, sources map[string]string) {
	t.Helper()
	dir := t.TempDir()
	sources["go.mod"] = "module example.com/deep\n\ngo 1.26\n"
	sources["leaf/leaf.go"] = "package leaf\n\nfunc Send() {}\n\nfunc Atomically(func()) {}\n"
	for name, source := range sources {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	roots, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: dir}, "./...")
	if err != nil || packages.PrintErrors(roots) > 0 {
		t.Fatalf("the module did not load: %v", err)
	}
	expectWants(t, fixture.Packages(roots).Analyze(t, txpublish.New(txpublish.Config{
		Publishers:   []string{"example.com/deep/leaf.Send"},
		Transactions: []string{"example.com/deep/leaf.Atomically"},
	})))
}

// Each level calls the next twice with new arguments, so following every path would never end.
func TestDeepBranchingCalls(t *testing.T) {
	const depth = 200
	var source strings.Builder
	source.WriteString(`package deep

import "example.com/deep/leaf"

type sink interface{ emit() }
type broker struct{}
type layer struct{ next sink }

func (broker) emit() { leaf.Send() }
func (l layer) emit() { l.next.emit() }

func hold() {
	leaf.Atomically(func() {
		level0(broker{}) // want "in-transaction"
	})
}
`)
	for i := range depth {
		fmt.Fprintf(&source, "func level%d(s sink) { level%d(layer{s}); level%[2]d(&layer{s}) }\n", i, i+1)
	}
	fmt.Fprintf(&source, "func level%d(s sink) { s.emit(); level0(s) }\n", depth)
	expectGenerated(t, map[string]string{"deep.go": source.String()})
}

func TestLongChainOfPackages(t *testing.T) {
	const length = 40
	sources := map[string]string{}
	for i := range length {
		next := fmt.Sprintf(`next "example.com/deep/p%d"`, i+1)
		sources[fmt.Sprintf("p%d/p.go", i)] = fmt.Sprintf(`package p

import (
	"example.com/deep/leaf"
	%s
)

func Send() { next.Send() }

func Run(fn func()) { next.Run(fn) }

func Hold() {
	next.Run(func() {
		next.Hold()
		next.Send() // want "in-transaction"
	})
}

var _ = leaf.Send
`, next)
	}
	sources[fmt.Sprintf("p%d/p.go", length)] = `package p

import "example.com/deep/leaf"

func Send() { leaf.Send() }

func Run(fn func()) { leaf.Atomically(fn) }

func Hold() {}
`
	expectGenerated(t, sources)
}

// Each decorator has methods that wrap it anew, as one that joins a transaction does.
func TestDecoratorsThatWrapThemselves(t *testing.T) {
	const decorators, methods = 8, 8
	var port, layers, stack, calls strings.Builder
	for m := range methods {
		fmt.Fprintf(&port, "with%d() sink; ", m)
		fmt.Fprintf(&layers, "func (b broker) with%d() sink { return b }\n", m)
		fmt.Fprintf(&calls, "s = s.with%d(); ", m)
	}
	for d := range decorators {
		fmt.Fprintf(&stack, "s = layer%d{s}; ", d)
		fmt.Fprintf(&layers, "type layer%d struct{ next sink }\nfunc (l layer%[1]d) emit() { l.next.emit() }\n", d)
		for m := range methods {
			fmt.Fprintf(&layers, "func (l layer%d) with%d() sink { return layer%[1]d{l.next.with%[2]d()} }\n", d, m)
		}
	}
	expectGenerated(t, map[string]string{"deep.go": fmt.Sprintf(`package deep

import "example.com/deep/leaf"

type sink interface{ emit(); %s }
type broker struct{}

func (broker) emit() { leaf.Send() }

%s
func hold() {
	var s sink = broker{}
	%s
	%s
	leaf.Atomically(func() {
		s.emit() // want "in-transaction"
	})
}
`, &port, &layers, &stack, &calls)})
}
