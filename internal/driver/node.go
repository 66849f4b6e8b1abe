package driver

import (
	"go/types"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/libs"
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

func (n *node) forTest() bool { return n.Package.ForTest != "" }

// tall packages are never exported, but checked from source, without bodies, when an importer needs them.
// Export data repeats all that a package's types refer to, so along a chain its total size is quadratic.
func (n *node) tall() bool {
	const beyondMostProjects = 40
	return n.height > beyondMostProjects
}

// checked reports whether the package is in the graph's own module. Others only contribute facts.
func (n *node) checked() bool { return n.Project && !n.Package.DepOnly }
