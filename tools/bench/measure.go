//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// tool is a command with caches of its own, Go's build cache too, which start empty.
type tool struct {
	dir, caches string
	args        []string
}

func (b *bench) tool(name, dir string, args ...string) tool {
	return tool{dir: dir, caches: filepath.Join(b.scratch, "caches", name), args: args}
}

type cost struct {
	wall time.Duration
	// peak is the largest resident size of any one process, in bytes.
	peak int64
}

func (c cost) String() string { return fmt.Sprintf("%.2f s, %d MB", c.wall.Seconds(), c.peak/1e6) }

func (c cost) over(other cost) float64 { return c.wall.Seconds() / other.wall.Seconds() }

func (t tool) once() (cost, error) {
	cmd := exec.Command(t.args[0], t.args[1:]...)
	cmd.Dir = t.dir
	cmd.Env = append(cmd.Environ(), "GOCACHE="+filepath.Join(t.caches, "go"),
		"PLATFORMLINT_CACHE="+filepath.Join(t.caches, "platformlint"), "GOLANGCI_LINT_CACHE="+filepath.Join(t.caches, "golangci"))
	start := time.Now()
	out, err := cmd.CombinedOutput()
	wall := time.Since(start)
	// Both linters exit with 1 for findings.
	if err != nil && cmd.ProcessState.ExitCode() != 1 {
		return cost{}, fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return cost{wall, peak}, nil
}

// medians runs the tools in turn, round after round, so that they see the same machine. Before each round it calls prepare.
func medians(rounds int, prepare func() error, tools ...tool) ([]cost, error) {
	costs := make([][]cost, len(tools))
	for range rounds {
		if err := prepare(); err != nil {
			return nil, err
		}
		for i, t := range tools {
			c, err := t.once()
			if err != nil {
				return nil, err
			}
			costs[i] = append(costs[i], c)
		}
	}
	middle := make([]cost, len(tools))
	for i, list := range costs {
		slices.SortFunc(list, func(a, b cost) int { return cmp.Compare(a.wall, b.wall) })
		middle[i] = list[len(list)/2]
	}
	return middle, nil
}

func unchanged() error { return nil }
