// Package history reads earlier versions of a baseline from git. Checking never needs it.
package history

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/textfile"
)

// ErrShallow means that the clone has only part of the history.
var ErrShallow = errors.New(`the clone is shallow, so part of the git history is missing ("git fetch --unshallow" brings it)`)

// At returns the entries of the baseline at path as they were at a revision, and whether the file was there.
func At(ctx context.Context, path, revision string) (entries []baseline.Entry, existed bool, err error) {
	dir, name := split(path)
	commit, err := resolve(ctx, dir, revision)
	if err != nil {
		return nil, false, err
	}
	if listed, err := git(ctx, dir, "ls-tree", commit, "--", name); err != nil || listed == "" {
		return nil, false, err
	}
	entries, err = read(ctx, dir, name, commit, revision)
	return entries, true, err
}

// resolve returns the commit that a revision names.
func resolve(ctx context.Context, dir, revision string) (string, error) {
	shallow, err := isShallow(ctx, dir)
	if err != nil {
		return "", err
	}
	commit, err := git(ctx, dir, "rev-parse", "--verify", "--end-of-options", revision+"^{commit}")
	if err != nil {
		if shallow {
			err = ErrShallow
		}
		return "", fmt.Errorf("the revision %q is not in the git history: %w", revision, err)
	}
	return strings.TrimSpace(commit), nil
}

// read parses a file of a commit, which errors call by the user's revision.
func read(ctx context.Context, dir, name, commit, revision string) ([]baseline.Entry, error) {
	data, err := git(ctx, dir, "cat-file", "blob", commit+":./"+name)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode([]byte(data))
	if err != nil {
		return nil, fmt.Errorf("%s at %s: %w", name, revision, err)
	}
	return baseline.Parse(text, revision+":"+name)
}

// Point is the size of the baseline after a commit.
type Point struct {
	Date, Commit string
	Entries      int
}

// Trend returns the latest commits that changed the baseline, oldest first. With [ErrShallow] it returns those that it has.
func Trend(ctx context.Context, path string, most int) ([]Point, error) {
	dir, name := split(path)
	shallow, err := isShallow(ctx, dir)
	if err != nil {
		return nil, err
	}
	log, err := git(ctx, dir, "log", "--no-show-signature", "--first-parent", "--reverse", "--format=%cs %h", "--max-count="+strconv.Itoa(most), "--", name)
	if err != nil {
		return nil, err
	}
	var points []Point
	for line := range strings.Lines(log) {
		date, commit, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, _, err := At(ctx, path, commit)
		if err != nil { //platformlint:ignore noblanketcatch/swallowed a version committed with conflict markers has no size
			continue
		}
		points = append(points, Point{date, commit, len(entries)})
	}
	if shallow {
		return points, ErrShallow
	}
	return points, ctx.Err()
}

// split follows a symbolic link, of which git would show only the target's name.
func split(path string) (dir, name string) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return filepath.Split(path)
}

func isShallow(ctx context.Context, dir string) (bool, error) {
	answer, err := git(ctx, dir, "rev-parse", "--is-shallow-repository")
	if err != nil {
		return false, fmt.Errorf("there is no git history: %w", err)
	}
	return strings.TrimSpace(answer) == "true", nil
}

func git(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir = dir
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if reason, _, _ := strings.Cut(stderr.String(), "\n"); err != nil && reason != "" {
		return "", fmt.Errorf("git %s: %s (%w)", args[0], reason, err)
	}
	return string(out), err
}
