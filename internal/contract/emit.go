package contract

import (
	"fmt"
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
)

// Emit hands findings to a stock driver as diagnostics. Traces stay behind,
// because golangci-lint makes a separate issue of each related position.
func Emit(pass *analysis.Pass, tree *source.Tree, findings []report.Finding) {
	e := emitter{pass: pass, tree: tree, files: map[string]*token.File{}}
	for _, file := range pass.Files {
		if f := pass.Fset.File(file.FileStart); f != nil {
			e.files[f.Name()] = f
		}
	}
	for _, finding := range findings {
		if site := finding.Site; site.Package != pass.Pkg.Path() && !scope.IsProject(site.Package, tree.Dir(site.Package), nil) &&
			!inModule(pass.Module, site.Package) {
			continue
		}
		diagnostic := analysis.Diagnostic{
			Category: string(finding.Rule),
			Message:  fmt.Sprintf("%s (%s)", finding.Message, finding.Rule),
		}
		if diagnostic.Pos, diagnostic.End = e.locate(finding.Site); !diagnostic.Pos.IsValid() {
			// A sandbox such as Bazel's hides upstream files. The finding must not get lost.
			diagnostic.Pos = pass.Files[0].Name.Pos()
			diagnostic.Message = fmt.Sprintf("%s/%s:%d: %s", finding.Site.Package, finding.Site.File, finding.Site.Line, diagnostic.Message)
		} else if finding.Fix != nil {
			diagnostic.SuggestedFixes = []analysis.SuggestedFix{e.suggest(finding.Fix)}
		}
		pass.Report(diagnostic)
	}
}

func inModule(module *analysis.Module, importPath string) bool {
	return module != nil && strings.HasPrefix(importPath+"/", module.Path+"/")
}

type emitter struct {
	pass  *analysis.Pass
	tree  *source.Tree
	files map[string]*token.File
}

func (e *emitter) suggest(fix *report.Fix) analysis.SuggestedFix {
	suggested := analysis.SuggestedFix{Message: fix.Title}
	for _, edit := range fix.Edits {
		pos, end := e.locate(edit.Site)
		suggested.TextEdits = append(suggested.TextEdits, analysis.TextEdit{Pos: pos, End: end, NewText: []byte(edit.Text)})
	}
	return suggested
}

// locate adds the site's file to the FileSet if it is not one of the pass's:
// what export data knows of an upstream file has no columns.
func (e *emitter) locate(site report.Site) (pos, end token.Pos) {
	file, err := e.tree.File(e.tree.Path(site))
	if err != nil { //platformlint:ignore noblanketcatch/swallowed the caller reports the finding at another place
		return token.NoPos, token.NoPos
	}
	known, ok := e.files[file.Path]
	if !ok {
		known = e.pass.Fset.AddFile(file.Path, -1, len(file.Text))
		known.SetLinesForContent([]byte(file.Text))
		e.files[file.Path] = known
	}
	start, stop := file.Range(site)
	return known.Pos(start), known.Pos(stop)
}
