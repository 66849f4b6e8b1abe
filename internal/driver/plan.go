package driver

import (
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/libs"
	"github.com/platformlint/platformlint/internal/scope"
)

// node is a package in work. Its importers may read it once done is closed.
type node struct {
	Outcome
	// index is its place among the run's nodes.
	index   int
	imports []*node
	done    chan struct{}

	// read packages are analysed; of the others only declarations matter.
	read    bool
	reaches libs.Domain
	// exposed packages are imported by one whose bodies are checked, so their types are worth caching.
	exposed bool
	// fromSource marks an unread package whose types are needed and are not in the cache.
	fromSource bool

	// height is the length of the longest chain of the project's packages that starts here.
	height int

	// text hashes the package's own files, and static those of its imports too.
	text, static digest.Sum
	// files hashes each file that may change, and outline the declarations of a tall package.
	files   map[string]digest.Sum
	outline digest.Sum
	// api changes when importers could see different declarations.
	api digest.Sum
	// chain hashes what the package and all below it have exported.
	chain chain

	types func() (*types.Package, error)
	entry *entry
	facts func() factTable
}

// chain holds hashes over a package and everything below it.
type chain struct {
	facts digest.Sum
	// packageFacts has one hash for each type of package fact.
	packageFacts map[string]digest.Sum
	summaries    digest.Sum
}

func (n *node) forTest() bool { return n.Package.ForTest != "" }

// tall packages are never exported, but checked from source, without bodies, when an importer needs them.
// Export data repeats all that a package's types refer to, so along a chain its total size is quadratic.
func (n *node) tall() bool {
	const beyondMostProjects = 40
	return n.height > beyondMostProjects
}

// checked reports whether the package is in the graph's own module. Others only contribute facts.
func (n *node) checked() bool { return n.Project && !n.Package.DepOnly }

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

func (r *run) hashText(n *node) {
	pkg, module := n.Package, moduleOf(n.Package)
	text := digest.New(pkg.ImportPath, pkg.Dir, module.Path, module.Version, module.GoVersion).Strings(pkg.Imports...)
	immutable := !n.Project && r.immutable(pkg)
	outline := digest.New(pkg.ImportPath, module.GoVersion)
	n.files = map[string]digest.Sum{}
	for _, path := range slices.Concat(pkg.Files(), pkg.EmbeddedSQL()) {
		text.Strings(path)
		if immutable {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			n.Errors = append(n.Errors, err.Error())
		}
		n.files[path] = digest.Of(data)
		text.Sums(n.files[path])
		if n.tall() && filepath.Ext(path) == ".go" {
			outline.Sums(digest.Of(declarations.Strip(data)))
		}
		// UTF-16 hides the word, so every SQL file may hold one.
		if n.Project && (filepath.Ext(path) != ".go" || directive.Mentioned(string(data))) {
			n.Directives = append(n.Directives, path)
		}
	}
	n.text, n.outline = text.Sum(), outline.Sum()
}

// immutable reports whether a package's place and the version of Go tell its content.
func (r *run) immutable(pkg *golist.Package) bool {
	tools := r.Graph.Toolchain
	if pkg.Standard {
		return !strings.Contains(tools.Version, "devel")
	}
	return tools.ModCache != "" && strings.HasPrefix(pkg.Dir, tools.ModCache+string(filepath.Separator))
}
