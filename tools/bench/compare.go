//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

const (
	peerSettings   = "version: '2'\nrun: {tests: false}\nlinters: {default: none, enable: [errcheck, nilerr]}\n"
	usualSettings  = "version: '2'\nrun: {tests: false}\nlinters: {default: standard}\n"
	pluginSettings = "version: '2'\nrun: {tests: false}\nlinters: {default: standard, enable: [platformlint], settings: {custom: {platformlint: {type: module}}}}\n"
)

func (b *bench) compare(source string, plugin bool) error {
	dir := filepath.Join(b.scratch, "module")
	if err := os.CopyFS(dir, os.DirFS(source)); err != nil {
		return err
	}
	// Listing the packages also downloads the modules, which is not what is measured.
	edit, err := chooseEdit(dir)
	if err != nil {
		return err
	}
	fmt.Printf("The edit is in %s, which %d packages import, directly or not.\n\n", edit.path[len(dir)+1:], edit.importers)

	tools := []tool{b.tool("floor", dir, "go", "list", "-e", "-deps", "./..."), b.tool("own", dir, b.platformlint, "./...")}
	if b.golangci != "" {
		peer, err := b.golangciTool("peer", dir, peerSettings)
		if err != nil {
			return err
		}
		tools = append(tools, peer)
	}
	fmt.Println("| | go list | platformlint | times go list | golangci-lint | times as fast |\n|---|---|---|---|---|---|")
	for _, scenario := range []struct {
		name    string
		rounds  int
		prepare func() error
	}{{"empty caches", 1, unchanged}, {"nothing changed", b.runs, unchanged}, {"one body edited", b.runs, edit.apply}} {
		costs, err := medians(scenario.rounds, scenario.prepare, tools...)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %s | %s | %.1f |", scenario.name, costs[0], costs[1], costs[1].over(costs[0]))
		if len(costs) > 2 {
			fmt.Printf(" %s | %.1f |", costs[2], costs[2].over(costs[1]))
		}
		fmt.Println()
	}
	if !plugin {
		return nil
	}
	return b.pluginCost(dir)
}

func (b *bench) golangciTool(name, dir, settings string) (tool, error) {
	path := filepath.Join(dir, name+".golangci.yml")
	return b.tool(name, dir, b.golangci, "run", "--allow-parallel-runners", "--config", path, "./..."), os.WriteFile(path, []byte(settings), 0o644)
}

// pluginCost leaves out compiling, which is the same for both and would flatter the plugin:
// they use the peer's warm build cache, and empty caches of golangci-lint's own.
func (b *bench) pluginCost(dir string) error {
	if b.golangci == "" {
		return errors.New("-plugin needs -golangci-lint")
	}
	without, withoutErr := b.golangciTool("peer", dir, usualSettings)
	with, withErr := b.golangciTool("plugin", dir, pluginSettings)
	if err := errors.Join(withoutErr, withErr); err != nil {
		return err
	}
	with.caches = without.caches
	var costs []cost
	for _, t := range []tool{without, with} {
		c, err := medians(1, func() error { return os.RemoveAll(filepath.Join(t.caches, "golangci")) }, t)
		if err != nil {
			return err
		}
		costs = append(costs, c[0])
	}
	fmt.Printf("\nThe standard linters take %s, and with the plugin %s: %+.0f%%.\n", costs[0], costs[1], 100*(costs[1].over(costs[0])-1))
	return nil
}
