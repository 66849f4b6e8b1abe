package schema

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// set is the scripts that build one database, in the order in which they run.
type set struct {
	setKey
	scripts []*script
}

type setKey struct {
	home    string
	dialect int
	// isFallback marks dumps, which may be stale or a copy of what migrations say.
	isFallback bool
}

// independentSets groups the scripts by directory and dialect, so that two services or two
// dialects never share a history. Migrations come before dumps, and PostgreSQL before its twins.
func independentSets(scripts []*script) []set {
	groups := make(map[setKey][]*script)
	for _, s := range scripts {
		if s.role != unrelated && s.role != rollback && s.isWanted && !s.isIncluded {
			key := setKey{home: s.home, dialect: dialectOf(s.path), isFallback: s.role == dump}
			groups[key] = append(groups[key], s)
		}
	}
	var sets []set
	for key, members := range groups {
		// Migrations that are common to the dialects of a directory belong to each.
		if common := (setKey{home: key.home, isFallback: key.isFallback}); key != common {
			members = append(slices.Clone(members), groups[common]...)
		}
		sets = append(sets, set{key, slices.SortedFunc(slices.Values(members), compareScripts)})
	}
	slices.SortFunc(sets, func(a, b set) int {
		return cmp.Or(compareBools(a.isFallback, b.isFallback), compareBools(a.dialect == 0, b.dialect == 0),
			cmp.Compare(a.dialect, b.dialect), cmp.Compare(a.home, b.home))
	})
	return sets
}

// dialects ranks the names that twin directories and files go by.
var dialects = map[string]int{
	"postgres": 1, "postgresql": 1, "pg": 1, "pgsql": 1, "cockroach": 2, "cockroachdb": 2,
	"mysql": 3, "mariadb": 3, "sqlite": 4, "sqlite3": 4, "mssql": 5, "sqlserver": 5, "oracle": 6, "clickhouse": 7,
}

// dialectOf reads "mysql/1_users.sql" and "1_users.mysql.up.sql". It returns 0 if the path names no dialect.
func dialectOf(path string) int {
	parts := strings.Split(strings.ToLower(filepath.Base(path)), ".")
	for _, part := range append(parts, strings.ToLower(filepath.Base(filepath.Dir(path)))) {
		if rank := dialects[part]; rank > 0 {
			return rank
		}
	}
	return 0
}

// placeInHistory returns the directory of a file's set and the file's version. Directories
// that are themselves versions ("20240101_users/up.sql", "2024/V7__x.sql") are part of their parent's set.
func placeInHistory(path string) (home string, version []string) {
	home, version = filepath.Dir(path), versionOf(filepath.Base(path))
	isGlobal := version != nil && strings.Contains(filepath.Base(path), "__") // Flyway ignores directories.
	for {
		name := filepath.Base(home)
		outer := versionOf(name)
		if outer == nil && name != "up" || !suggestsSchema(lastElements(filepath.Dir(home), 2)) {
			return home, version
		}
		if home = filepath.Dir(home); !isGlobal {
			version = append(outer, version...)
		}
	}
}

func lastElements(path string, count int) string {
	elements := strings.Split(filepath.ToSlash(path), "/")
	return strings.Join(elements[max(0, len(elements)-count):], "/")
}

// versionOf returns the numbers that start a name, without leading zeros: 0007_x, V1.10__x, 2024-01-31-x.
func versionOf(name string) []string {
	name = strings.TrimLeft(name, "vV")
	name, _, _ = strings.Cut(name, "__")
	var version []string
	for {
		rest := strings.TrimLeft(name, "0123456789")
		separated := rest == "" || strings.IndexByte("._- ", rest[0]) >= 0
		if len(rest) == len(name) || !separated && version != nil {
			return version
		}
		version = append(version, strings.TrimLeft(name[:len(name)-len(rest)], "0"))
		if rest == "" || !separated {
			return version
		}
		name = rest[1:]
	}
}

// compareScripts orders by version, after any dump that migrations build on.
func compareScripts(a, b *script) int {
	if order := cmp.Or(compareBools(a.role != dump, b.role != dump), slices.CompareFunc(a.version, b.version, compareNumbers)); order != 0 {
		return order
	}
	return compareNaturally(a.path, b.path)
}

// compareNaturally orders "step2" before "step10".
func compareNaturally(a, b string) int {
	padded := func(path string) string {
		return digits.ReplaceAllStringFunc(path, func(number string) string { return fmt.Sprintf("%020s", number) })
	}
	return cmp.Or(cmp.Compare(padded(a), padded(b)), cmp.Compare(a, b))
}

var digits = regexp.MustCompile(`[0-9]+`)

// compareNumbers compares runs of digits of any length.
func compareNumbers(a, b string) int {
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
