// Package fix applies the repairs that findings suggest.
package fix

import (
	"bytes"
	"cmp"
	"fmt"
	"go/format"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/atomicfile"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/source"
)

// Change is the new text of one file.
type Change struct {
	Path     string
	Old, New []byte
}

type edit struct {
	path       string
	start, end int
	text       string
}

func (e edit) clashes(other edit) bool {
	return e != other && e.path == other.path && e.start < other.end && other.start < e.end
}

// Plan returns the changes that the findings' fixes make, and how many fixes that is.
// A fix that overlaps an earlier one is left for the next run.
func Plan(tree *source.Tree, findings []report.Finding) (changes []Change, fixes int, err error) {
	byFile := map[string][]edit{}
	for _, finding := range findings {
		if finding.Fix == nil {
			continue
		}
		edits, err := editsOf(tree, finding.Fix)
		if err != nil {
			return nil, 0, err
		}
		if slices.ContainsFunc(edits, func(e edit) bool { return slices.ContainsFunc(byFile[e.path], e.clashes) }) {
			continue
		}
		fixes++
		for _, e := range edits {
			if !slices.Contains(byFile[e.path], e) {
				byFile[e.path] = append(byFile[e.path], e)
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(byFile)) {
		change, err := apply(tree, path, byFile[path])
		if err != nil {
			return nil, 0, err
		}
		changes = append(changes, change)
	}
	return changes, fixes, nil
}

func editsOf(tree *source.Tree, fix *report.Fix) ([]edit, error) {
	var edits []edit
	for _, e := range fix.Edits {
		file, err := tree.File(tree.Path(e.Site))
		if err != nil {
			return nil, err
		}
		start, end := file.Range(e.Site)
		edits = append(edits, edit{file.Path, start, end, e.Text})
	}
	return edits, nil
}

func apply(tree *source.Tree, path string, edits []edit) (Change, error) {
	file, err := tree.File(path)
	if err != nil {
		return Change{}, err
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	var edited strings.Builder
	done := 0
	for _, e := range edits {
		edited.WriteString(file.Text[done:e.start] + e.text)
		done = e.end
	}
	edited.WriteString(file.Text[done:])
	formatted, err := format.Source([]byte(edited.String()))
	if err != nil {
		return Change{}, fmt.Errorf("the fixes would break %s, so nothing was changed: %w", path, err)
	}
	if strings.Contains(file.Text, "\r\n") {
		formatted = bytes.ReplaceAll(formatted, []byte("\n"), []byte("\r\n"))
	}
	return Change{Path: path, Old: []byte(file.Text), New: formatted}, nil
}

// Write saves the change, unless the file has been edited since it was read.
func (c Change) Write() error {
	now, err := os.ReadFile(c.Path)
	if err != nil {
		return err
	}
	if !bytes.Equal(now, c.Old) {
		return fmt.Errorf("%s changed during the run, and was left alone", c.Path)
	}
	return atomicfile.Write(c.Path, c.New)
}
