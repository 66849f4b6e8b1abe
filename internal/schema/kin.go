package schema

import (
	"path/filepath"
	"slices"

	"github.com/platformlint/platformlint/internal/query"
)

// replayAll replays each set. One that changes tables which another set creates, such as
// migrations on top of a dump, is not independent after all, and is replayed with that set.
func replayAll(sets []set) []*database {
	databases := make([]*database, len(sets))
	for i, set := range sets {
		databases[i] = replay(set)
	}
	for i := 0; i < len(databases); i++ {
		j := databases[i].foundation(databases)
		if j < 0 {
			continue
		}
		first, second := min(i, j), max(i, j)
		merged := databases[first].set
		merged.scripts = slices.SortedFunc(slices.Values(slices.Concat(merged.scripts, databases[second].scripts)), compareScripts)
		databases[first] = replay(merged)
		databases, i = slices.Delete(databases, second, second+1), first-1
	}
	return databases
}

// foundation returns the index of the database that creates tables which d changes, or -1.
// Another service's will do if it is the only one, as when the parts of a monolith share a database.
func (d *database) foundation(all []*database) int {
	var strangers []int
	for i, other := range all {
		switch {
		case !d.borrowsFrom(other):
		case d.isSiblingOf(other) || d.sharesService(other):
			return i
		case !d.isFallback && !other.isFallback:
			strangers = append(strangers, i)
		}
	}
	if len(strangers) != 1 || d.sharedTables(all[strangers[0]]) > 0 {
		return -1
	}
	return strangers[0]
}

func (d *database) borrowsFrom(other *database) bool {
	isTwin := d.dialect != other.dialect && d.dialect != 0 && other.dialect != 0
	return !isTwin && slices.ContainsFunc(d.borrowed, func(name query.Name) bool { return other.known[name] && !d.known[name] })
}

func (d *database) isSiblingOf(other *database) bool {
	parent := filepath.Dir(d.home)
	return parent == filepath.Dir(other.home) && suggestsSchema(filepath.Base(parent))
}

// isSuperseded reports whether a dump's table is also the business of an earlier set that
// is not plainly another service's. That set decides, even if it dropped the table.
func (d *database) isSuperseded(name query.Name, earlier []*database) bool {
	return d.isFallback && slices.ContainsFunc(earlier, func(other *database) bool {
		return other.known[name] && (d.sharesService(other) || d.isCopyOf(other))
	})
}

func (d *database) sharesService(other *database) bool {
	return serviceOf(d.home) == serviceOf(other.home)
}

// serviceOf strips the likes of "db/migrations" from the end of a directory.
func serviceOf(dir string) string {
	for name := filepath.Base(dir); suggestsSchema(name) || dialects[name] > 0; name = filepath.Base(dir) {
		dir = filepath.Dir(dir)
	}
	return dir
}

// isCopyOf reports whether most of the tables are known to another database.
func (d *database) isCopyOf(other *database) bool {
	shared := d.sharedTables(other)
	return shared > 1 && 2*shared > len(d.tables)
}

// sharedTables counts the tables that both databases create.
func (d *database) sharedTables(other *database) int {
	shared := 0
	for name := range d.tables {
		if d.known[name] && other.known[name] {
			shared++
		}
	}
	return shared
}
