package driver

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/scope"
)

// plan builds the nodes that the roots need, each after its imports, and decides how each gets its types.
func (r *run) plan() {
	listed := make(map[string]*golist.Package, len(r.Graph.Packages))
	for _, pkg := range r.Graph.Packages {
		listed[pkg.ImportPath] = pkg
	}
	r.byPath = make(map[string]*node, len(listed))
	for _, root := range r.Roots {
		r.add(root, listed, map[string]bool{})
	}

	inParallel(r.nodes, func(_ int, n *node) { r.hashText(n) })
	tools := r.Graph.Toolchain
	r.toolchain = digest.New(tools.Version, tools.OS, tools.Arch, tools.Experiment).Sum()
	for _, n := range r.nodes {
		static := digest.New().Sums(r.toolchain, n.text)
		for _, dep := range n.imports {
			static.Sums(dep.static)
			dep.exposed = dep.exposed || n.read || n.forTest() || n.tall()
		}
		n.static = static.Sum()
	}

	needed := map[*node]bool{}
	for _, n := range slices.Backward(r.nodes) {
		if n.read || n.tall() && !n.forTest() || !n.exposed && !needed[n] && !n.forTest() {
			continue
		}
		if _, cached := r.Store.File(n.static); !cached {
			n.fromSource = true
			for _, dep := range n.imports {
				needed[dep] = true
			}
		}
	}
}

func (r *run) add(pkg *golist.Package, listed map[string]*golist.Package, open map[string]bool) *node {
	if n, ok := r.byPath[pkg.ImportPath]; ok {
		return n
	}
	n := &node{Outcome: Outcome{Package: pkg}, done: make(chan struct{})}
	open[pkg.ImportPath] = true
	var imported libs.Domain
	for _, path := range pkg.Imports {
		// go list reports an import cycle as an error; here it must only not deadlock.
		if listed[path] != nil && !open[path] && path != "unsafe" {
			dep := r.add(listed[path], listed, open)
			n.imports, n.height = append(n.imports, dep), max(n.height, dep.height)
			imported |= scope.Offered(dep.Package.Path(), dep.reaches)
		}
	}
	delete(open, pkg.ImportPath)

	if !n.forTest() && pkg.Dir != "" {
		n.Project = scope.IsProject(pkg.ImportPath, pkg.Dir, moduleOf(pkg))
		n.reaches, n.read = scope.Decide(pkg.ImportPath, n.Project, imported)
	}
	if !n.read {
		n.reaches = 0
	}
	if n.Project {
		n.height++
	}
	r.byPath[pkg.ImportPath] = n
	n.index, r.nodes = len(r.nodes), append(r.nodes, n)
	return n
}

// moduleOf gives the standard library a module when it is what is being checked.
func moduleOf(pkg *golist.Package) *analysis.Module {
	switch {
	case pkg.Module != nil:
		return pkg.Module
	case pkg.Standard && !pkg.DepOnly:
		return &analysis.Module{Path: "std", Main: true}
	}
	return &analysis.Module{}
}
