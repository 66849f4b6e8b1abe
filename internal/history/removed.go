package history

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/platformlint/platformlint/internal/baseline"
)

// Removed returns the entries of the baselines that the repository around path had at a revision, and has no more.
// Those of a baseline that was moved, split or merged into another are among them.
func Removed(ctx context.Context, path, revision string) ([]baseline.Entry, error) {
	dir, _ := split(path)
	commit, err := resolve(ctx, dir, revision)
	if err != nil {
		return nil, err
	}
	top, err := git(ctx, dir, "rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	top = strings.TrimSuffix(top, "\n")
	// A baseline may have any name, so it is known by its first line.
	matches, err := git(ctx, top, "grep", "--files-with-matches", "--null", "--no-color", "--fixed-strings", "-e", baseline.Magic, commit, "--")
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var removed []baseline.Entry
	for match := range strings.SplitSeq(strings.TrimSuffix(matches, "\x00"), "\x00") {
		name := strings.TrimPrefix(match, commit+":")
		if _, err := os.Lstat(filepath.Join(top, name)); !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		//platformlint:ignore noblanketcatch/swallowed a file that only quotes the line tolerates nothing
		if entries, err := read(ctx, top, name, commit, revision); err == nil {
			removed = append(removed, entries...)
		}
	}
	return removed, ctx.Err()
}
