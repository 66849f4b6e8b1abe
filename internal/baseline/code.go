package baseline

import (
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// Code answers what matching needs to know of the source as it is now, whatever the build tags.
type Code struct {
	tree     *source.Tree
	declared map[string]map[string]bool
}

// NewCode returns the Code of a tree, which must know the directories of packages that were not loaded too.
func NewCode(tree *source.Tree) *Code {
	return &Code{tree: tree, declared: map[string]map[string]bool{}}
}

// Files lists a package's Go files, except for tests. It is empty for a package that is gone.
func (c *Code) Files(pkg string) []string {
	dir := c.tree.Dir(pkg)
	if dir == "" {
		return nil
	}
	entries, _ := os.ReadDir(dir) // a package that is gone has no directory
	var paths []string
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	return paths
}

// names returns a package's declarations; each method is there under ".Method" too.
func (c *Code) names(pkg string) map[string]bool {
	if names, ok := c.declared[pkg]; ok {
		return names
	}
	names := map[string]bool{}
	for _, path := range c.Files(pkg) {
		file, err := c.tree.File(path)
		if err != nil { //platformlint:ignore noblanketcatch/swallowed the loader reports it
			continue
		}
		for _, name := range declarations.Names(file.Syntax()) {
			names[name] = true
			if _, method, ok := strings.Cut(name, "."); ok {
				names["."+method] = true
			}
		}
	}
	c.declared[pkg] = names
	return names
}

// declares reports whether the entry's declaration is still there, so that it cannot have been renamed.
func (c *Code) declares(e Entry) bool { return c.names(e.Package)[e.Declaration] }

// canUse reports whether a name, a method's too, is declared in the finding's package or in one of the project's that its file imports.
func (c *Code) canUse(at *Candidate, name string) bool {
	packages := []string{at.Package}
	if at.file.IsGo() {
		for _, spec := range at.file.Syntax().Imports {
			if path := strings.Trim(spec.Path.Value, "`\""); sameRoot(path, at.Package) && !project.InModuleCache(c.tree.Dir(path)) {
				packages = append(packages, path)
			}
		}
	}
	return slices.ContainsFunc(packages, func(pkg string) bool { return c.names(pkg)[name] || c.names(pkg)["."+name] })
}

func sameRoot(importPath, other string) bool {
	root, _, _ := strings.Cut(importPath, "/")
	return strings.HasPrefix(other+"/", root+"/")
}

// Find returns the entry that the code would have now, if it may still be in one of the files.
func (c *Code) Find(e Entry, paths []string) (Entry, bool) {
	if found := c.find(e, paths); found != nil {
		return found.Entry, true
	}
	return Entry{}, false
}

func (c *Code) find(e Entry, paths []string) *Candidate {
	for _, path := range paths {
		file, err := c.tree.File(path)
		//platformlint:ignore noblanketcatch/swallowed what cannot be read cannot be shown to be fixed
		if err != nil || !file.IsGo() && e.Declaration == sqlDeclaration(path) {
			return &Candidate{Entry: e}
		}
		if !file.IsGo() {
			continue
		}
		for _, offset := range c.starts(file, e) {
			if found := identify(file, e.Rule, offset); found.Code == e.Code {
				return found
			}
		}
	}
	return nil
}

// starts lists the offsets where the entry's finding could start.
func (c *Code) starts(file *source.File, e Entry) []int {
	var offsets []int
	add := func(pos token.Pos, within int) {
		if !c.declares(e) || declarations.Enclosing(file.Syntax(), pos) == e.Declaration {
			offsets = append(offsets, file.Position(pos).Offset+within)
		}
	}
	for _, group := range file.Syntax().Comments {
		for _, comment := range group.List {
			if e.Rule == rules.Malformed || e.Rule == rules.Unused {
				add(comment.Pos(), 0)
			}
		}
	}
	for n := range ast.Preorder(file.Syntax()) {
		add(n.Pos(), 0)
		if literal, ok := n.(*ast.BasicLit); ok && e.Rule.AboutQuery() {
			for _, span := range sqlToken.FindAllStringIndex(file.Between(literal.Pos(), literal.End()), -1) {
				add(n.Pos(), span[0])
			}
		}
	}
	return offsets
}
