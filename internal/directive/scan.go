package directive

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
)

// Mentioned reports whether text can hold a directive at all.
func Mentioned(text string) bool {
	return strings.Contains(text, tool+":") || strings.Contains(text, "nolint:") && strings.Contains(text, tool)
}

// Scan returns the ignore directives and the malformed or misplaced directives of a Go or SQL file.
func Scan(file *source.File) []*Directive {
	switch {
	case !Mentioned(file.Text):
		return nil
	case file.IsGo():
		return append(scanComments(file), scanLiterals(file)...)
	}
	return scanSQLFile(file)
}

func scanComments(file *source.File) []*Directive {
	var found []*Directive
	sqlc := scope.IsSqlc(file.Syntax())
	for _, group := range file.Syntax().Comments {
		for _, comment := range group.List {
			d := parseComment(comment.Text, sqlc)
			if d == nil || d.marker != "" && isPlaced(file, d.marker, group, comment) {
				continue
			}
			if d.marker != "" {
				d.Problem = d.marker.misplaced()
			}
			at := file.Position(comment.Pos())
			d.Line, d.Column, d.Length = at.Line, at.Column, len(comment.Text)
			node := covered(file, comment)
			d.covers, d.errorTests = []lineRange{{at.Line, at.Line}, linesOf(file, node)}, errorTestsNear(file, node)
			if sqlc {
				d.covers = append(d.covers, constantsUsed(file, node)...)
			}
			found = append(found, d)
		}
	}
	return found
}

// constantsUsed finds the query of a sqlc method, since that is where its findings are.
func constantsUsed(file *source.File, node ast.Node) []lineRange {
	used := map[string]bool{}
	for n := range ast.Preorder(node) {
		if id, ok := n.(*ast.Ident); ok {
			used[id.Name] = true
		}
	}
	var ranges []lineRange
	for _, decl := range file.Syntax().Decls {
		if gen, ok := decl.(*ast.GenDecl); ok && gen.Tok == token.CONST {
			for _, spec := range gen.Specs {
				if used[spec.(*ast.ValueSpec).Names[0].Name] {
					ranges = append(ranges, linesOf(file, spec))
				}
			}
		}
	}
	return ranges
}

func scanLiterals(file *source.File) []*Directive {
	var found []*Directive
	for n := range ast.Preorder(file.Syntax()) {
		literal, ok := n.(*ast.BasicLit)
		if !ok || literal.Kind != token.STRING || !strings.Contains(literal.Value, tool) {
			continue
		}
		text, err := strconv.Unquote(literal.Value)
		if err != nil {
			continue
		}
		start := file.Position(literal.Pos())
		for i, line := range strings.Split(text, "\n") {
			d := parseSQLLine(line)
			if d == nil {
				continue
			}
			if literal.Value[0] == '`' && i > 0 {
				d.Line = start.Line + i
			} else {
				d.Line, d.Column = start.Line, start.Column
			}
			d.covers = []lineRange{linesOf(file, enclosing(file, literal))}
			found = append(found, d)
		}
	}
	return found
}

func parseSQLLine(line string) *Directive {
	_, comment, _ := strings.Cut(line, "--")
	body, ok := strings.CutPrefix(strings.TrimSpace(comment), tool+":")
	// Without a space, the text is more likely a command-line flag.
	if !ok || strings.HasPrefix(comment, tool) && !strings.HasPrefix(body, ignore) {
		return nil
	}
	d := parseBody(body)
	if d.marker != "" {
		d.Problem = d.marker.misplaced()
	}
	d.Length = len("--") + len(comment)
	d.Column = len(line) - d.Length + 1
	return d
}

func scanSQLFile(file *source.File) []*Directive {
	var found []*Directive
	lines := strings.Split(file.Text, "\n")
	first, pending, started := 1, 0, false
	closeStatement := func(last int) {
		for _, d := range found[pending:] {
			d.covers = []lineRange{{first, last}}
		}
		first, pending, started = last+1, len(found), false
	}
	for i, line := range lines {
		code, comment, _ := strings.Cut(line, "--")
		code = strings.TrimSpace(code)
		// Files of named queries often have no semicolons.
		if started && strings.HasPrefix(strings.TrimSpace(comment), "name:") {
			closeStatement(i)
		}
		if d := parseSQLLine(line); d != nil {
			d.Line = i + 1
			found = append(found, d)
		}
		started = started || code != ""
		if strings.HasSuffix(code, ";") {
			closeStatement(i + 1)
		}
	}
	closeStatement(len(lines))
	return found
}
