//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// edit adds a line to one function's body, a new one each time.
type edit struct {
	path      string
	offset    int
	importers int
	applied   int
}

func (e *edit) apply() error {
	text, err := os.ReadFile(e.path)
	if err != nil {
		return err
	}
	e.applied++
	return os.WriteFile(e.path, slices.Insert(text, e.offset, fmt.Appendf(nil, "\nprintln(%d);", e.applied)...), 0o644)
}

type listed struct {
	ImportPath, Dir string
	GoFiles, Deps   []string
}

// chooseEdit picks the first function of the module's most widely imported package that has one.
func chooseEdit(dir string) (*edit, error) {
	cmd := exec.Command("go", "list", "-e", "-json=ImportPath,Dir,GoFiles,Deps", "./...")
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var packages []listed
	importers := map[string]int{}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var pkg listed
		if err := decoder.Decode(&pkg); err != nil {
			return nil, err
		}
		packages = append(packages, pkg)
		for _, dep := range pkg.Deps {
			importers[dep]++
		}
	}
	slices.SortStableFunc(packages, func(a, b listed) int { return importers[b.ImportPath] - importers[a.ImportPath] })
	for _, pkg := range packages {
		for _, name := range pkg.GoFiles {
			path := filepath.Join(pkg.Dir, name)
			if offset, err := firstBody(path); err != nil || offset > 0 {
				return &edit{path: path, offset: offset, importers: importers[pkg.ImportPath]}, err
			}
		}
	}
	return nil, errors.New("the module has no function to edit")
}

func firstBody(path string) (offset int, err error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
	if err != nil {
		return 0, err
	}
	for _, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body != nil {
			return fset.Position(fn.Body.Lbrace).Offset + 1, nil
		}
	}
	return 0, nil
}
