//go:build unix

// Bench measures platformlint beside golangci-lint and go list, on a copy of a module or on generated ones.
//
//	bench -platformlint FILE -golangci-lint FILE DIR
//	bench -platformlint FILE -scale PACKAGES
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	b := &bench{}
	flag.StringVar(&b.platformlint, "platformlint", "platformlint", "the `command` to measure")
	flag.StringVar(&b.golangci, "golangci-lint", "", "the peer, a `command` with the plugin built in; without it only platformlint is measured")
	flag.IntVar(&b.runs, "runs", 5, "warm `runs` to take the median of")
	plugin := flag.Bool("plugin", false, "also measure what the plugin adds to golangci-lint's standard linters")
	packages := flag.Int("scale", 0, "in place of a directory, compare generated projects of this many `packages` and ten times as many")
	flag.Parse()
	if err := b.run(flag.Args(), *packages, *plugin); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

type bench struct {
	platformlint, golangci string
	runs                   int
	// scratch holds the module and every cache but the module cache.
	scratch string
}

func (b *bench) run(args []string, packages int, plugin bool) (err error) {
	if (len(args) == 1) == (packages > 0) || b.runs < 1 {
		return errors.New("give one directory or -scale, and at least one run")
	}
	for _, command := range []*string{&b.platformlint, &b.golangci} {
		if filepath.Base(*command) != *command && *command != "" {
			if *command, err = filepath.Abs(*command); err != nil {
				return err
			}
		}
	}
	if b.scratch, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if packages > 0 {
		return b.scale(packages)
	}
	return b.compare(args[0], plugin)
}
