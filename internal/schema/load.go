package schema

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/platformlint/platformlint/internal/query"
)

// recheckRatio keeps the time spent on looking for changed files to a small share of the
// whole: an answer is trusted for this many times as long as the last look took.
const recheckRatio = 100

// memos holds a *memo for each module and set of patterns.
var memos sync.Map

type memo struct {
	mutex        sync.Mutex
	stamp        string
	trustedUntil time.Time
	schema       *Schema
}

// Load returns the schema of the module in moduleDir. Patterns are as for Inputs. The result
// is shared between calls until the files change, which is noticed within about a second.
func Load(moduleDir string, patterns []string) (*Schema, error) {
	moduleDir, err := filepath.Abs(moduleDir)
	if err != nil {
		return nil, err
	}
	entry, _ := memos.LoadOrStore(strings.Join(append([]string{moduleDir}, patterns...), "\x00"), &memo{})
	return entry.(*memo).load(moduleDir, patterns, time.Now)
}

func (m *memo) load(moduleDir string, patterns []string, now func() time.Time) (*Schema, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	start := now()
	if start.Before(m.trustedUntil) {
		return m.schema, nil
	}
	files, chosen, err := gather(moduleDir, patterns)
	if err != nil {
		return nil, err
	}
	stamp := stampOf(files)
	trusted := min(recheckRatio*now().Sub(start), time.Second)
	if m.schema == nil || stamp != m.stamp {
		m.schema, m.stamp = build(moduleDir, files, chosen), stamp
	}
	m.trustedUntil = now().Add(trusted)
	return m.schema, nil
}

func stampOf(files []string) string {
	var stamp strings.Builder
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			fmt.Fprintln(&stamp, file, info.Size(), info.ModTime().UnixNano())
		}
	}
	return stamp.String()
}

// build replays the migrations among the files, or only the chosen ones if there are any.
func build(moduleDir string, files, chosen []string) *Schema {
	schema := &Schema{byName: make(map[query.Name][]*Table), migrations: make(map[string]bool)}
	var scripts []*script
	for _, file := range files {
		_, isChosen := slices.BinarySearch(chosen, file)
		script, err := readScript(moduleDir, file, isChosen)
		script.isWanted = isChosen || len(chosen) == 0
		if err != nil && script.isWanted {
			schema.Problems = append(schema.Problems, Problem{Origin: Origin{File: file, Line: 1}, Reason: err.Error(), Serious: true})
		}
		scripts = append(scripts, script)
	}
	adoptNumbered(scripts)
	schema.Problems = append(schema.Problems, readChangelogs(scripts)...)
	for _, script := range scripts {
		schema.migrations[script.path] = script.isIncluded || script.role != unrelated && !script.hasQueries
	}
	databases := replayAll(independentSets(scripts))
	for i, database := range databases {
		schema.Problems = append(schema.Problems, database.problems...)
		for name, table := range database.tables {
			if !database.isSuperseded(name, databases[:i]) {
				schema.Tables = append(schema.Tables, table)
				schema.byName[name] = append(schema.byName[name], table)
			}
		}
	}
	slices.SortStableFunc(schema.Tables, func(a, b *Table) int { return cmp.Compare(a.Name.String(), b.Name.String()) })
	return schema
}
