package driver

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/directive"
	"github.com/platformlint/platformlint/internal/golist"
)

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

// sourceAPI hashes what importers can see of a package that has no export data.
func (r *run) sourceAPI(n *node) digest.Sum {
	if !n.tall() || !n.read {
		return n.static
	}
	api := digest.New().Sums(r.toolchain, n.outline)
	for _, dep := range n.imports {
		api.Sums(dep.api)
	}
	return api.Sum()
}

// entryKey covers all that decides a package's analysis, except for the facts that it reads.
func (r *run) entryKey(n *node) digest.Sum {
	key := digest.New("package", fmt.Sprint(n.Project, n.checked(), n.checked() && r.Notes)).Sums(r.Settings, n.text, r.toolchain, r.FactInputs[moduleOf(n.Package).Dir])
	if n.checked() {
		key.Sums(r.Inputs)
	}
	for _, dep := range n.imports {
		key.Sums(dep.api)
	}
	return key.Sum()
}

// lookUp returns the package's cached entry if the facts that went into it still hold.
func (r *run) lookUp(n *node, key digest.Sum) *entry {
	path, ok := r.Store.File(key)
	if !ok {
		return nil
	}
	cached, ok := openEntry(path)
	if !ok || n.exposed && !n.tall() && !cached.hasTypes() {
		return nil
	}
	if cached.Upstream == n.chain.facts {
		return cached
	}
	verified := digest.New("verified", path).Sums(n.chain.facts).Sum()
	if _, ok := r.Store.File(verified); ok {
		return cached
	}
	reads, err := decodeSection[[]factRead](cached, readsSection)
	//platformlint:ignore noblanketcatch/swallowed a damaged entry is computed again
	if err != nil || slices.ContainsFunc(reads, func(read factRead) bool { return r.hashOf(n, read.Key) != read.Hash }) {
		return nil
	}
	r.Store.Put(verified, nil)
	return cached
}
