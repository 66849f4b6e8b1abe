package check

import (
	"fmt"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/config"
	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/golist"
	"github.com/platformlint/platformlint/internal/report"
)

// nameCheck finds the Go names in settings that resolve in none of the modules that share those settings.
type nameCheck struct{ resolved map[report.Note]bool }

func newNameCheck() *nameCheck { return &nameCheck{resolved: map[report.Note]bool{}} }

func (c *nameCheck) resolve(settings *config.Settings, graph *golist.Graph) {
	for _, name := range settings.GoNames {
		warning := report.Note{
			Site: report.Site{File: settings.Source, Line: name.Line},
			Text: fmt.Sprintf(`%q names nothing in the project or its imports: write "import/path.Name" or "import/path.Type.Method"`, name.Name),
		}
		c.resolved[warning] = c.resolved[warning] || slices.ContainsFunc(graph.Packages, func(pkg *golist.Package) bool {
			local, ok := strings.CutPrefix(name.Name, pkg.ImportPath+".")
			return ok && declares(pkg, local)
		})
	}
}

func declares(pkg *golist.Package, local string) bool {
	return slices.ContainsFunc(pkg.Files(), func(name string) bool {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		return err == nil && slices.ContainsFunc(declarations.Names(file), func(declared string) bool {
			matches, err := path.Match(local, declared)
			return err == nil && matches
		})
	})
}

func (c *nameCheck) unresolved() []report.Note {
	var warnings []report.Note
	for warning, resolved := range c.resolved {
		if !resolved {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
