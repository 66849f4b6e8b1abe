//go:build unix

package main

import (
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{"previous": func(n int) int { return n - 1 }}).ParseFS(templateFiles, "*.tmpl"))

// scale measures cold runs on a chain of packages that one main wires, each of which breaks every contract.
func (b *bench) scale(packages int) error {
	fmt.Println("| packages | platformlint, empty caches |\n|---|---|")
	var costs []cost
	for _, size := range []int{packages, 10 * packages} {
		name := fmt.Sprint("chain", size)
		dir := filepath.Join(b.scratch, name)
		if err := generate(dir, size); err != nil {
			return err
		}
		t := b.tool(name, dir, b.platformlint, "./...")
		c, err := medians(b.runs, func() error { return os.RemoveAll(t.caches) }, t)
		if err != nil {
			return err
		}
		fmt.Printf("| %d | %s |\n", size, c[0])
		costs = append(costs, c[0])
	}
	fmt.Printf("\nTen times the size takes %.1f times the time and %.1f times the memory.\n", costs[1].over(costs[0]), float64(costs[1].peak)/float64(costs[0].peak))
	return nil
}

func generate(dir string, packages int) error {
	errs := []error{render(dir, "go.mod", "mod.tmpl", packages), render(dir, "main.go", "main.tmpl", packages), render(dir, "schema.sql", "schema.tmpl", packages)}
	for i := range packages {
		errs = append(errs, render(dir, fmt.Sprintf("p%d/service.go", i), "service.tmpl", i))
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	if out, err := exec.Command("go", "mod", "-C", dir, "tidy").CombinedOutput(); err != nil {
		return fmt.Errorf("go mod tidy: %w\n%s", err, out)
	}
	return nil
}

func render(dir, name, templateName string, n int) error {
	var text strings.Builder
	path := filepath.Join(dir, name)
	if err := errors.Join(templates.ExecuteTemplate(&text, templateName, n), os.MkdirAll(filepath.Dir(path), 0o777)); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text.String()), 0o644)
}
