// Package cli is the platformlint command.
package cli

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/platformlint/platformlint/internal/output"
)

// The exit statuses.
const (
	exitClean    = 0
	exitFindings = 1
	exitFailure  = 2
)

//go:embed usage.txt
var usage string

// app is one run of the command.
type app struct {
	flags
	args []string
	// dir is the working directory, after -C and with its symbolic links followed.
	dir            string
	stdout, stderr *os.File
}

// Main runs the command and returns its exit status.
func Main(args []string) int {
	a := &app{stdout: os.Stdout, stderr: os.Stderr}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first signal, another one ends the process at once.
	context.AfterFunc(ctx, stop)

	status, err := a.run(ctx, args, stop)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(a.stdout, usage)
		return exitClean
	case errors.Is(err, context.Canceled):
		a.sayf("interrupted")
		return exitFailure
	case err != nil:
		a.sayf("%v", err)
		return exitFailure
	}
	return status
}

func (a *app) run(ctx context.Context, args []string, stopCatchingSignals func()) (int, error) {
	if runStock := stockDriver(args); runStock != nil {
		stopCatchingSignals()
		return exitClean, runStock(a.stdout)
	}
	chosen, err := a.parse(args)
	if err != nil {
		return exitFailure, err
	}
	if a.version {
		_, err := fmt.Fprintf(a.stdout, "platformlint %s, built with %s for %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
		return exitClean, err
	}
	if a.dir, err = workingDir(a.chdir); err != nil {
		return exitFailure, err
	}
	paceCollector()
	return chosen.run(a, ctx)
}

func workingDir(chdir string) (string, error) {
	dir, err := filepath.Abs(chdir)
	if err != nil {
		return "", err
	}
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return "", fmt.Errorf("-C: %w", err)
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return "", fmt.Errorf("-C: %s is not a directory", chdir)
	}
	return dir, nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// sayf writes to standard error, with paths made relative and nothing that a terminal would obey.
func (a *app) sayf(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if len(a.dir) > 1 {
		text = strings.ReplaceAll(text, a.dir+string(filepath.Separator), "")
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = output.Printable(line)
	}
	fmt.Fprintf(a.stderr, "platformlint: %s\n", strings.Join(lines, "\n"))
}

func (a *app) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(a.dir, path)
}

func (a *app) relative(path string) string { return output.Relative(a.dir, path) }
