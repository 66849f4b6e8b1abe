package directive

import (
	"go/ast"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/source"
)

// covered returns the statement or declaration that a comment ends or precedes, or else the comment.
func covered(file *source.File, comment *ast.Comment) ast.Node {
	if comment.Pos() < file.Syntax().Package {
		return file.Syntax()
	}
	at := file.Position(comment.Pos())
	var node ast.Node
	if strings.TrimSpace(file.Line(at.Line)[:at.Column-1]) != "" {
		node = ended(file, comment)
	} else {
		node = preceded(file, comment)
	}
	if node == nil {
		return inside(file, comment)
	}
	return node
}

// ended returns the largest unit that ends, or else begins, on the line of a comment that follows code.
func ended(file *source.File, comment *ast.Comment) ast.Node {
	line := file.Position(comment.Pos()).Line
	var found ast.Node
	ast.PreorderStack(file.Syntax(), nil, func(n ast.Node, stack []ast.Node) bool {
		if lines := linesOf(file, n); found == nil && n.Pos() < comment.Pos() && isUnit(n, stack) && (lines.first == line || lines.last == line) {
			found = n
		}
		return found == nil
	})
	return found
}

// preceded returns the unit that has only comments and space between it and a comment above.
func preceded(file *source.File, comment *ast.Comment) ast.Node {
	var next ast.Node
	ast.PreorderStack(file.Syntax(), nil, func(n ast.Node, stack []ast.Node) bool {
		if next == nil && n.Pos() > comment.Pos() && isUnit(n, stack) {
			next = n
		}
		return next == nil
	})
	if next == nil || strings.TrimSpace(string(declarations.Strip([]byte(file.Between(comment.Pos(), next.Pos()))))) != "" {
		return nil
	}
	switch next.(type) {
	case *ast.CaseClause, *ast.CommClause:
		if file.Position(comment.Pos()).Column > file.Position(next.Pos()).Column {
			return nil // it is indented as the end of the case above
		}
	}
	return next
}

// inside returns the statement that a comment interrupts, or whose empty branch it fills. What is left at the
// end of a block, when the statement below it was deleted, must not come to cover the whole block.
func inside(file *source.File, comment *ast.Comment) ast.Node {
	path, _ := astutil.PathEnclosingInterval(file.Syntax(), comment.Pos(), comment.End())
	switch holder := path[0].(type) {
	case *ast.File:
		return comment
	case *ast.BlockStmt:
		if len(holder.List) > 0 {
			return comment
		}
	}
	return enclosing(file, comment)
}

// enclosing returns the innermost unit around a node, or else the node.
func enclosing(file *source.File, inner ast.Node) ast.Node {
	found := inner
	ast.PreorderStack(file.Syntax(), nil, func(n ast.Node, stack []ast.Node) bool {
		around := n.Pos() <= inner.Pos() && inner.End() <= n.End()
		if around && isUnit(n, stack) {
			found = n
		}
		return around
	})
	return found
}

// isUnit reports whether a directive can be about a node: a statement, a declaration, a member of a type, or an element of a literal.
func isUnit(n ast.Node, stack []ast.Node) bool {
	switch n.(type) {
	case *ast.BlockStmt, *ast.File:
		return false
	case ast.Stmt, ast.Decl, ast.Spec:
		return true
	case *ast.Field:
		switch stack[len(stack)-2].(type) {
		case *ast.StructType, *ast.InterfaceType:
			return true
		}
	}
	literal, ok := stack[len(stack)-1].(*ast.CompositeLit)
	return ok && n.Pos() > literal.Lbrace
}

// errorTestsNear returns the condition of the "if" that follows an assignment, or that a return or jump ends.
func errorTestsNear(file *source.File, node ast.Node) []lineRange {
	path, _ := astutil.PathEnclosingInterval(file.Syntax(), node.Pos(), node.End())
	if len(path) < 3 {
		return nil
	}
	var near ast.Node
	switch node := node.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt:
		near = path[2]
	case *ast.AssignStmt:
		if block, ok := path[1].(*ast.BlockStmt); ok {
			near = block.List[min(slices.Index(block.List, ast.Stmt(node))+1, len(block.List)-1)]
		}
	}
	if test, ok := near.(*ast.IfStmt); ok {
		return []lineRange{linesOf(file, test.Cond)}
	}
	return nil
}

func linesOf(file *source.File, n ast.Node) lineRange {
	return lineRange{file.Position(n.Pos()).Line, file.Position(n.End()).Line}
}
