package queries

import (
	"go/ast"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
)

// InMigrations reports whether a package of the pass's module holds migrations that are written in Go.
func InMigrations(pass *analysis.Pass, importPath string) bool {
	if pass.Module != nil {
		importPath = strings.TrimPrefix(importPath, pass.Module.Path)
	}
	return isMigration(importPath)
}

func isMigration(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), func(element string) bool {
		return element == "migrations" || element == "migration" || element == "migrate"
	})
}

// dropHousekeeping removes the queries of migrations and of test support, which are meant to reach every row.
func (c *collector) dropHousekeeping() {
	skipped := map[string]bool{}
	for _, file := range scope.Of(c.pass).Files {
		name := report.SiteOf(c.pass, file.Name).File
		skipped[name] = isMigration(strings.TrimSuffix(name, path.Ext(name))) || slices.ContainsFunc(file.Imports, isGormigrate) ||
			scope.SupportsTests(c.pass, file)
	}
	all := InMigrations(c.pass, c.pass.Pkg.Path())
	c.Queries = slices.DeleteFunc(c.Queries, func(q *Query) bool { return all || skipped[q.Site.File] })
}

func isGormigrate(spec *ast.ImportSpec) bool { return strings.Contains(spec.Path.Value, "/gormigrate") }
