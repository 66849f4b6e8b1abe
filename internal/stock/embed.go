package stock

import (
	"fmt"
	"go/ast"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
)

// atEmbed moves a finding in a SQL file to the go:embed that brings the file in, or else to the
// package clause, and starts its message with its true place.
func atEmbed(pass *analysis.Pass, tree *source.Tree, f report.Finding) report.Finding {
	pkg := scope.Of(pass)
	var at ast.Node = pkg.Files[0].Name
	for _, file := range pkg.Files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if f.Site.Package == pass.Pkg.Path() && embeds(comment, f.Site.File) {
					at = comment
				}
			}
		}
	}
	name := tree.Path(f.Site)
	if relative, err := filepath.Rel(pkg.ModuleDir(), name); err == nil {
		name = filepath.ToSlash(relative)
	}
	f.Message = fmt.Sprintf("%s:%d:%d: %s", name, f.Site.Line, f.Site.Column, f.Message)
	f.Site = report.SiteOf(pass, at)
	return f
}

func embeds(comment *ast.Comment, file string) bool {
	directive, ok := ast.ParseDirective(comment.Pos(), comment.Text)
	if !ok || directive.Tool != "go" || directive.Name != "embed" {
		return false
	}
	patterns, _ := directive.ParseArgs() // a malformed directive is the compiler's to report
	for _, arg := range patterns {
		pattern := strings.TrimPrefix(arg.Arg, "all:")
		for name := file; name != "." && name != "/"; name = path.Dir(name) {
			if matches, err := path.Match(pattern, name); err == nil && matches {
				return true
			}
		}
	}
	return false
}
