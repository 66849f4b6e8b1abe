package source

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"
	"sync"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/textfile"
)

// File is a Go or SQL file.
type File struct {
	Path string
	// Text is a Go file's bytes, or any other file as [textfile.Decode] gives it.
	Text string

	lines  *token.File
	syntax func() *ast.File
}

func newFile(path string, data []byte) (*File, error) {
	f := &File{Path: path, Text: string(data)}
	if !f.IsGo() {
		var err error
		if f.Text, err = textfile.Decode(data); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	// The parser gets a new FileSet too, so both number positions from 1.
	f.lines = token.NewFileSet().AddFile(path, -1, len(f.Text))
	f.lines.SetLinesForContent([]byte(f.Text))
	f.syntax = sync.OnceValue(func() *ast.File { return f.parse(parser.ParseComments) })
	return f, nil
}

func (f *File) parse(mode parser.Mode) *ast.File {
	// Syntax errors are the loader's to report, and a partial tree is good enough here.
	file, _ := parser.ParseFile(token.NewFileSet(), f.Path, f.Text, mode)
	return file
}

// IsGo reports whether the file holds Go source.
func (f *File) IsGo() bool { return strings.HasSuffix(f.Path, ".go") }

// Syntax returns a Go file's tree, with comments and with identifiers resolved by scope alone.
func (f *File) Syntax() *ast.File { return f.syntax() }

// Header returns a Go file's tree up to the package clause, which is much cheaper than Syntax.
func (f *File) Header() *ast.File { return f.parse(parser.ParseComments | parser.PackageClauseOnly) }

// Offset returns the byte offset of a line and column, clamped to the file.
func (f *File) Offset(line, column int) int {
	if line > f.lines.LineCount() {
		return len(f.Text)
	}
	return min(f.lines.Offset(f.lines.LineStart(max(line, 1)))+max(column-1, 0), len(f.Text))
}

// Range returns the offsets of a site in the file.
func (f *File) Range(site report.Site) (start, end int) {
	start = f.Offset(site.Line, site.Column)
	if site.EndLine == 0 {
		return start, start
	}
	return start, max(start, f.Offset(site.EndLine, site.EndColumn))
}

// Pos converts an offset to a position in Syntax.
func (f *File) Pos(offset int) token.Pos { return f.lines.Pos(offset) }

// Position locates a position in Syntax, ignoring //line directives.
func (f *File) Position(pos token.Pos) token.Position { return f.lines.PositionFor(pos, false) }

// Between returns the text between two positions in Syntax. Unlike a literal's Value, it keeps carriage returns.
func (f *File) Between(pos, end token.Pos) string {
	start := f.lines.Offset(pos)
	return f.Text[start:max(start, f.lines.Offset(end))]
}

// Line returns a line's text without its ending.
func (f *File) Line(line int) string {
	return strings.TrimRight(f.Text[f.Offset(line, 1):f.Offset(line+1, 1)], "\r\n")
}
