// Package golist asks the go command for the import graph, without compiling anything.
package golist

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"golang.org/x/tools/go/analysis"
)

// Package is what go list says of a package.
type Package struct {
	// ImportPath has a suffix such as " [p.test]" in a package built for a test.
	ImportPath string
	Name       string
	Dir        string
	Standard   bool
	DepOnly    bool
	ForTest    string
	Module     *analysis.Module
	GoFiles    []string
	CgoFiles   []string
	EmbedFiles []string
	Imports    []string
	ImportMap  map[string]string
	Error      *Error
}

const fields = "ImportPath,Name,Dir,Standard,DepOnly,ForTest,Module,GoFiles,CgoFiles,EmbedFiles,Imports,ImportMap,Error"

// Error is why a package could not be listed in full.
type Error struct {
	Pos string
	Err string
}

// MissingEmbed reports whether the package's error is only about a go:embed pattern, as is usual before assets are built.
func (p *Package) MissingEmbed() bool {
	return p.Name != "" && strings.HasPrefix(p.Error.Err, "pattern ")
}

// Path returns the package's path as its importers and the type checker know it.
func (p *Package) Path() string {
	path, _, _ := strings.Cut(p.ImportPath, " ")
	return path
}

// Files returns the absolute names of the package's Go files.
func (p *Package) Files() []string { return p.absolute(slices.Concat(p.GoFiles, p.CgoFiles)) }

// EmbeddedSQL returns the absolute names of the .sql files that the package embeds.
func (p *Package) EmbeddedSQL() []string {
	return p.absolute(slices.DeleteFunc(slices.Clone(p.EmbedFiles), func(name string) bool {
		return !strings.EqualFold(filepath.Ext(name), ".sql")
	}))
}

func (p *Package) absolute(names []string) []string {
	for i, name := range names {
		names[i] = filepath.Join(p.Dir, name)
	}
	return names
}

// Toolchain holds the settings of the go command that bear on types.
type Toolchain struct {
	Version    string `json:"GOVERSION"`
	OS         string `json:"GOOS"`
	Arch       string `json:"GOARCH"`
	Experiment string `json:"GOEXPERIMENT"`
	ModCache   string `json:"GOMODCACHE"`
}

// Graph is a module's packages with all that they import, each after its imports.
type Graph struct {
	Packages  []*Package
	Toolchain Toolchain
}

// Command says where and how to run the go command.
type Command struct {
	Dir  string
	Tags string
	// Tests adds the packages that are built for tests.
	Tests bool
	// NoWorkspace ignores go.work, which must be done in a module that it does not list.
	NoWorkspace bool
}

// Load lists every package below the command's directory, and those of further patterns.
func (c Command) Load(ctx context.Context, patterns ...string) (*Graph, error) {
	var graph Graph
	var group errgroup.Group
	group.Go(func() error {
		out, err := c.run(ctx, "env", "-json", "GOVERSION", "GOOS", "GOARCH", "GOEXPERIMENT", "GOMODCACHE")
		if err != nil {
			return err
		}
		return json.Unmarshal(out, &graph.Toolchain)
	})
	var err error
	graph.Packages, err = c.list(ctx, append([]string{"-deps", fmt.Sprint("-test=", c.Tests), "./..."}, patterns...)...)
	if envErr := group.Wait(); err == nil {
		err = envErr
	}
	return &graph, err
}

// Find lists the packages that an import path pattern matches.
func (c Command) Find(ctx context.Context, pattern string) ([]*Package, error) {
	return c.list(ctx, "-find", "--", pattern)
}

func (c Command) list(ctx context.Context, args ...string) ([]*Package, error) {
	flags := []string{"list", "-e", "-pgo=off", "-buildvcs=false", "-json=" + fields}
	if c.Tags != "" {
		flags = append(flags, "-tags="+c.Tags)
	}
	out, err := c.run(ctx, append(flags, args...)...)
	if err != nil {
		return nil, err
	}
	var packages []*Package
	for decoder := json.NewDecoder(bytes.NewReader(out)); ; {
		pkg := new(Package)
		if err := decoder.Decode(pkg); errors.Is(err, io.EOF) {
			return packages, nil
		} else if err != nil {
			return nil, fmt.Errorf("reading the output of go list: %w", err)
		}
		// The generated main of a test holds nothing of the user's.
		if !c.Tests || pkg.Name != "main" || !strings.HasSuffix(pkg.ImportPath, ".test") {
			packages = append(packages, pkg)
		}
	}
}

func (c Command) run(ctx context.Context, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = c.Dir
	cmd.Env = cmd.Environ()
	if os.Getenv("CGO_ENABLED") == "" {
		// Without a C compiler go would drop cgo files, whose Go half can be checked all the same.
		cmd.Env = append(cmd.Env, "CGO_ENABLED=1")
	}
	if c.NoWorkspace {
		cmd.Env = append(cmd.Env, "GOWORK=off")
	}
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return nil, fmt.Errorf("the go command is needed to list packages; install Go or add it to PATH: %w", err)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, fmt.Errorf("go %s in %s: %w\n%s", args[0], c.Dir, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return out, nil
}
