package baseline

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/atomicfile"
	"github.com/platformlint/platformlint/internal/textfile"
)

// Magic is the first word of every baseline.
const Magic = "platformlint-baseline"

const version = 1

// File is a baseline on disk.
type File struct {
	Path    string
	Entries []Entry

	text string
}

// Load reads a baseline. A missing file is an error that matches [fs.ErrNotExist].
func Load(path string) (*File, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("reading the baseline: %w", err)
	}
	entries, err := Parse(text, path)
	return &File{Path: path, Entries: entries, text: text}, err
}

// Parse reads the text of a baseline, which errors call name.
func Parse(text, name string) ([]Entry, error) {
	var entries []Entry
	versioned := false
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "":
		case isConflictMarker(line):
			err = errors.New(`a merge conflict is unresolved: keep the lines of both sides, remove the markers, then run "platformlint baseline prune"`)
		case !versioned:
			versioned, err = true, checkVersion(line)
		default:
			var entry Entry
			if entry, err = parseEntry(line); err != nil {
				err = fmt.Errorf("%w: restore the line from version control, or delete it", err)
			}
			entries = append(entries, entry)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
	}
	if !versioned {
		return nil, fmt.Errorf(`%s:1: the baseline is empty, without even a version line: restore it, or delete it and run "platformlint baseline create"`, name)
	}
	return entries, nil
}

func isConflictMarker(line string) bool {
	return slices.ContainsFunc([]string{"<<<<<<<", "=======", ">>>>>>>", "|||||||"}, func(marker string) bool {
		return strings.HasPrefix(line, marker)
	})
}

func checkVersion(line string) error {
	words := strings.Fields(line)
	if len(words) == 3 && words[0] == Magic && words[1] == "version" {
		switch found, err := strconv.Atoi(words[2]); {
		case err == nil && found == version:
			return nil
		case err == nil && found > version:
			return fmt.Errorf("the baseline has format version %d, newer than the version %d that this platformlint reads: upgrade platformlint", found, version)
		}
	}
	return fmt.Errorf("not a baseline: it must begin with %q", versionLine())
}

func versionLine() string { return fmt.Sprintf("%s version %d", Magic, version) }

// Format returns the text of a baseline.
func Format(entries []Entry) string {
	lines := []string{versionLine()}
	for _, entry := range entries {
		lines = append(lines, entry.String())
	}
	slices.Sort(lines[1:])
	return strings.Join(lines, "\n") + "\n"
}

// Create writes a new baseline, and fails if there is one.
func Create(path string, entries []Entry) error {
	err := atomicfile.Create(path, []byte(Format(entries)))
	if errors.Is(err, fs.ErrExist) {
		return ExistsError(path)
	}
	return err
}

// ExistsError is the refusal to overwrite a baseline.
func ExistsError(path string) error {
	return fmt.Errorf(`%s already exists: "platformlint baseline accept" adds to it, and "platformlint baseline prune" tightens it`, path)
}

// Replace gives the file these entries, unless it has changed since it was loaded.
func (f *File) Replace(entries []Entry) error {
	text := Format(entries)
	if text == Format(f.Entries) {
		return nil
	}
	now, err := textfile.Read(f.Path)
	if err != nil {
		return err
	}
	if now != f.text && now != text {
		return fmt.Errorf("%s changed during the run, and was left alone: run the command again", f.Path)
	}
	return atomicfile.Write(f.Path, []byte(text))
}
