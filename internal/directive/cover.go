package directive

import (
	"go/ast"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/platformlint/platformlint/internal/source"
)

// covered returns the statement or declaration that a comment ends or precedes.
func covered(file *source.File, comment *ast.Comment) ast.Node {
	if comment.Pos() < file.Syntax().Package {
		return file.Syntax()
	}
	at := file.Position(comment.Pos())
	trailing := strings.TrimSpace(file.Line(at.Line)[:at.Column-1]) != ""
	outer := enclosing(file, comment)
	var ended, begun, next ast.Node
	for n := range ast.Preorder(file.Syntax()) {
		if !isUnit(n) {
			continue
		}
		lines := linesOf(file, n)
		switch {
		case n.Pos() > comment.Pos():
			if next == nil && n.Pos() < outer.End() {
				next = n
			}
		case ended == nil && lines.last == at.Line && !isParameter(file, n):
			ended = n
		case begun == nil && lines.first == at.Line:
			begun = n
		}
	}
	switch {
	case trailing && begun != nil && (ended == nil || begun.Pos() <= ended.Pos()):
		return begun
	case trailing && ended != nil:
		return ended
	case !trailing && next != nil && precedes(file, comment, next):
		return next
	case outer == ast.Node(file.Syntax()):
		return comment
	}
	return outer
}

// precedes reports whether only comments and space lie between a comment and a node.
func precedes(file *source.File, comment *ast.Comment, node ast.Node) bool {
	for line := range strings.Lines(file.Between(comment.Pos(), node.Pos())) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
			return false
		}
	}
	return true
}

func isParameter(file *source.File, n ast.Node) bool {
	if _, ok := n.(*ast.Field); !ok {
		return false
	}
	path, _ := astutil.PathEnclosingInterval(file.Syntax(), n.Pos(), n.End())
	for _, outer := range path {
		switch outer.(type) {
		case *ast.FuncType, *ast.FuncDecl:
			return true
		case *ast.StructType, *ast.InterfaceType:
			return false
		}
	}
	return false
}

// enclosing returns the innermost statement or declaration around a node, or else the file.
func enclosing(file *source.File, inner ast.Node) ast.Node {
	var found ast.Node = file.Syntax()
	ast.Inspect(file.Syntax(), func(n ast.Node) bool {
		if _, isFile := n.(*ast.File); isFile {
			return true
		}
		if n == nil || n.Pos() > inner.Pos() || n.End() < inner.End() {
			return false
		}
		if isUnit(n) {
			found = n
		}
		return true
	})
	return found
}

func isUnit(n ast.Node) bool {
	switch n.(type) {
	case *ast.BlockStmt:
		return false
	case ast.Stmt, ast.Decl, ast.Spec, *ast.Field, *ast.KeyValueExpr:
		return true
	}
	return false
}

func linesOf(file *source.File, n ast.Node) lineRange {
	return lineRange{file.Position(n.Pos()).Line, file.Position(n.End()).Line}
}
