package queries

import (
	"cmp"
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/queries/render"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/sqllex"
	"github.com/platformlint/platformlint/internal/textfile"
)

// readEmbedded records the queries of the embedded .sql files, and returns the values of the variables that hold them.
func (c *collector) readEmbedded() map[types.Object]*term.Term {
	values := map[types.Object]*term.Term{}
	files := map[string]*term.Term{}
	for _, file := range scope.Of(c.pass).Files {
		for _, decl := range file.Decls {
			decl, ok := decl.(*ast.GenDecl)
			if !ok || decl.Tok != token.VAR {
				continue
			}
			for _, spec := range decl.Specs {
				spec := spec.(*ast.ValueSpec)
				variable := c.pass.TypesInfo.Defs[spec.Names[0]]
				if names := c.embeddedFiles(decl.Doc, spec.Doc); len(names) > 0 && variable != nil {
					values[variable] = c.embeddedValue(variable, names, files)
				}
			}
		}
	}
	return values
}

func (c *collector) embeddedValue(variable types.Object, names []string, files map[string]*term.Term) *term.Term {
	var entries []*term.Term
	for _, name := range names {
		if files[name] == nil {
			files[name] = c.readQueries(name)
		}
		entries = append(entries, term.New(term.Entry, term.Text(name), files[name]))
	}
	if _, isFS := variable.Type().Underlying().(*types.Struct); isFS {
		return term.New(term.Record, entries...)
	}
	return files[names[0]]
}

// embeddedFiles returns the .sql files that go:embed directives name, but for those among migrations.
func (c *collector) embeddedFiles(groups ...*ast.CommentGroup) []string {
	var names []string
	dir := os.DirFS(scope.Of(c.pass).Dir)
	for _, pattern := range embedPatterns(groups) {
		// A pattern that matches nothing is the compiler's to report.
		matches, _ := fs.Glob(dir, strings.TrimPrefix(pattern, "all:"))
		for _, match := range matches {
			_ = fs.WalkDir(dir, match, func(name string, entry fs.DirEntry, err error) error {
				if err == nil && !entry.IsDir() && strings.EqualFold(path.Ext(name), ".sql") && !isMigration(name) {
					names = append(names, name)
				}
				return nil
			})
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func embedPatterns(groups []*ast.CommentGroup) []string {
	var patterns []string
	for _, group := range slices.DeleteFunc(groups, func(group *ast.CommentGroup) bool { return group == nil }) {
		for _, comment := range group.List {
			if directive, ok := ast.ParseDirective(comment.Pos(), comment.Text); ok && directive.Tool == "go" && directive.Name == "embed" {
				// A malformed directive is the compiler's to report.
				args, _ := directive.ParseArgs()
				for _, arg := range args {
					patterns = append(patterns, arg.Arg)
				}
			}
		}
	}
	return patterns
}

// readQueries records a file's queries and returns its text, unless the file defines tables.
func (c *collector) readQueries(name string) *term.Term {
	site := report.Site{Package: c.pass.Pkg.Path(), File: name, Line: 1, Column: 1}
	text, err := textfile.Read(filepath.Join(scope.Of(c.pass).Dir, filepath.FromSlash(name)))
	if err != nil {
		c.Warnings = append(c.Warnings, report.Note{Site: site, Text: "queries not read: " + cmp.Or(errors.Unwrap(err), err).Error()})
		return &term.Term{}
	}
	if definesTables(text) {
		return term.Text("")
	}
	whole := &term.Term{Kind: term.Literal, Text: text, Site: site, Exact: true}
	done := 0
	for statement := range sqllex.Statements(text) {
		site = render.Advance(site, text[done:statement.Extent.Start])
		done = statement.Extent.Start
		c.addFileQuery(text, statement.Extent, site)
	}
	return whole
}

// definesTables reports whether a text is a schema. A file of named queries may well have one that creates a table.
func definesTables(text string) bool {
	for statement := range sqllex.Statements(text) {
		if statement.Name != "" {
			return false
		}
		if tokens := sqllex.ScanFirst(text[statement.Span.Start:statement.Span.End], 2); tokens.Starts("create table") || tokens.Starts("alter table") {
			return true
		}
	}
	return false
}

func (c *collector) addFileQuery(text string, span query.Span, site report.Site) {
	rendered := render.Statement(&term.Term{Kind: term.Literal, Text: text[span.Start:span.End], Site: site, Exact: true})
	if len(rendered.Variants) > 0 {
		c.Queries = append(c.Queries, &Query{Site: site, Variants: parse(rendered), tentative: true})
	}
}
