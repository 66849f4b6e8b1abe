package schema

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/platformlint/platformlint/internal/project"
)

// Inputs returns the sorted absolute names of every file whose content could change the
// schema, and of the module's other .sql files. Patterns name files, directories or globs,
// absolute or relative to moduleDir, and one that matches nothing is an error. With none,
// migrations are searched for.
func Inputs(moduleDir string, patterns []string) ([]string, error) {
	moduleDir, err := filepath.Abs(moduleDir)
	if err != nil {
		return nil, err
	}
	files, _, err := gather(moduleDir, patterns)
	return files, err
}

// gather returns all the inputs, and those among them that the patterns name. Both are sorted.
func gather(moduleDir string, patterns []string) (files, chosen []string, err error) {
	if len(patterns) == 0 {
		return sortedSet(append(filesBelow(moduleDir), filesBeside(moduleDir)...)), nil, nil
	}
	for _, pattern := range patterns {
		matches, err := expand(moduleDir, pattern)
		if err != nil {
			return nil, nil, fmt.Errorf("schema: %q: %w", pattern, err)
		}
		if len(matches) == 0 {
			return nil, nil, fmt.Errorf("schema: %q matches no SQL or Liquibase file", pattern)
		}
		chosen = append(chosen, matches...)
	}
	return sortedSet(append(filesBelow(moduleDir), chosen...)), sortedSet(chosen), nil
}

func expand(moduleDir, pattern string) ([]string, error) {
	// The module's own path is kept out of the glob, since it may hold brackets.
	base, glob := doublestar.SplitPattern(filepath.ToSlash(filepath.Clean(pattern)))
	if !filepath.IsAbs(pattern) {
		base, pattern = filepath.Join(moduleDir, base), filepath.Join(moduleDir, pattern)
	}
	if info, err := os.Stat(pattern); err == nil {
		if info.IsDir() {
			return walk(filepath.Clean(pattern), mayBeScript), nil
		}
		return []string{filepath.Clean(pattern)}, nil
	}
	matches, err := doublestar.Glob(os.DirFS(base), glob, doublestar.WithNoFollow())
	var files []string
	for _, match := range matches {
		if path := filepath.Join(base, match); isDir(path) {
			files = append(files, walk(path, mayBeScript)...)
		} else if mayBeScript(path) {
			files = append(files, path)
		}
	}
	return files, err
}

func filesBelow(dir string) []string {
	return walk(dir, func(path string) bool {
		return mayBeScript(path) && (!hasExtension(path, ".xml") || isRegular(path) && startsLikeChangelog(path))
	})
}

// filesBeside searches the directories named for a database that stand beside the module,
// or beside one of its parents within the repository.
func filesBeside(moduleDir string) []string {
	root := project.RepositoryRoot(moduleDir)
	var files []string
	for dir := moduleDir; root != "" && dir != root && filepath.Base(dir) != "testdata"; {
		dir = filepath.Dir(dir)
		entries, _ := os.ReadDir(dir) // An unreadable directory holds nothing of use.
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if suggestsSchema(entry.Name()) && isDir(path) && !isForeign(path) {
				files = append(files, walk(path, mayBeScript)...)
			}
		}
	}
	return files
}

// walk lists the wanted files below dir. A link to a directory is followed only if it is
// named like a home of migrations and leads out of the tree, and only one link deep.
func walk(dir string, wanted func(path string) bool) []string {
	var files []string
	var visit func(current string, followLinks bool)
	visit = func(current string, followLinks bool) {
		entries, _ := os.ReadDir(current) // An unreadable directory holds nothing of use.
		if current != dir && slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == "go.mod" }) {
			return
		}
		for _, entry := range entries {
			path := filepath.Join(current, entry.Name())
			isLink := entry.Type()&fs.ModeSymlink != 0
			switch {
			case isSkipped(entry.Name()):
			case entry.IsDir():
				visit(path, followLinks)
			case wanted(path) && (entry.Type().IsRegular() || isLink && isRegular(path)):
				files = append(files, path)
			case isLink && followLinks && suggestsSchema(entry.Name()) && leadsOutOf(dir, path):
				visit(path, false)
			}
		}
	}
	visit(dir, true)
	return files
}

func leadsOutOf(dir, link string) bool {
	target, linkErr := filepath.EvalSymlinks(link)
	root, rootErr := filepath.EvalSymlinks(dir)
	return linkErr == nil && rootErr == nil && !project.Within(target, root)
}

// isSkipped differs from [project.Skipped] in taking a directory such as _sql, which hides migrations from Go on purpose.
func isSkipped(name string) bool {
	return name == "vendor" || name == "node_modules" || name == "testdata" || strings.HasPrefix(name, ".")
}

// isForeign reports whether a directory is hidden or is a module of its own.
func isForeign(dir string) bool {
	return isSkipped(filepath.Base(dir)) || isRegular(filepath.Join(dir, "go.mod"))
}

// suggestsSchema reports whether a word of the path is one that people keep migrations under.
func suggestsSchema(path string) bool {
	return slices.ContainsFunc(words(path), func(word string) bool {
		switch word {
		case "db", "database", "databases", "sql", "ddl", "schema", "schemas", "liquibase", "flyway":
			return true
		}
		return strings.Contains(word, "migrat") || strings.HasPrefix(word, "change") || strings.HasSuffix(word, "changelog")
	})
}

// words returns the runs of letters in a path, in lower case.
func words(path string) []string {
	return strings.FieldsFunc(strings.ToLower(path), func(r rune) bool { return r < 'a' || r > 'z' })
}

func mayBeScript(path string) bool {
	return hasExtension(path, ".sql") || hasExtension(path, ".xml") || mayBeGoMigration(path)
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func sortedSet(files []string) []string {
	slices.Sort(files)
	return slices.Compact(files)
}
