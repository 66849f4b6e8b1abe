package noblanketcatch

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"sort"
	"strings"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/platformlint/platformlint/internal/errflow"
	"github.com/platformlint/platformlint/internal/trait"
)

func (c *checker) isExplained(stmt inspector.Cursor) bool { return len(c.reasonsFor(stmt)) > 0 }

// continuesExplained takes "row := …" and "_ = row.Scan(…)" on the next line for one step, with one comment above it.
func (c *checker) continuesExplained(o *errflow.Origin) bool {
	previous, ok := o.Taker.PrevSibling()
	if !ok || c.line(previous.Node().End())+1 != c.line(o.Taker.Node().Pos()) {
		return false
	}
	targets, _ := errflow.Sides(previous.Node())
	return len(targets) == 1 && c.Var(targets[0]) != nil && c.Var(targets[0]) == c.Var(c.Receiver(o.Call)) && c.isExplained(previous)
}

// reasonsFor returns the comments on the lines of the statement's ends, or by themselves just above it.
func (c *checker) reasonsFor(stmt inspector.Cursor) []*ast.Comment {
	first, last := c.line(stmt.Node().Pos()), c.line(stmt.Node().End())
	return slices.DeleteFunc(c.commentsNear(stmt), func(comment *ast.Comment) bool {
		line := c.line(comment.Pos())
		return c.strict || !isReason(comment) || line != first && line != last && !c.isAbove(comment, stmt)
	})
}

// holdsReason reports whether there is a comment within the range, or after it on its last line.
func (c *checker) holdsReason(near inspector.Cursor, from, to token.Pos) bool {
	return !c.strict && slices.ContainsFunc(c.commentsOnLines(near, c.line(from), c.line(to)), func(comment *ast.Comment) bool {
		return isReason(comment) && comment.Pos() > from
	})
}

// isReason leaves out our own directives, which would otherwise have nothing left to suppress.
func isReason(comment *ast.Comment) bool {
	return !strings.HasPrefix(comment.Text, "//platformlint:") &&
		(!strings.HasPrefix(comment.Text, "//nolint:") || !strings.Contains(comment.Text, "platformlint"))
}

// isAbove tells a comment on the line before the statement from one that trails the code on that line.
func (c *checker) isAbove(comment *ast.Comment, stmt inspector.Cursor) bool {
	line := c.line(comment.Pos())
	if c.line(comment.End()) != c.line(stmt.Node().Pos())-1 {
		return false
	}
	for cursor := range stmt.Enclosing() {
		if previous, ok := cursor.PrevSibling(); ok && c.line(previous.Node().End()) == line || c.line(cursor.Node().Pos()) == line {
			return false
		}
	}
	return true
}

func (c *checker) commentsNear(cursor inspector.Cursor) []*ast.Comment {
	return c.commentsOnLines(cursor, c.line(cursor.Node().Pos())-1, c.line(cursor.Node().End()))
}

// commentsOnLines returns the comments that touch the lines, in the cursor's file.
func (c *checker) commentsOnLines(cursor inspector.Cursor, first, last int) []*ast.Comment {
	var comments []*ast.Comment
	for file := range cursor.Enclosing((*ast.File)(nil)) {
		groups := file.Node().(*ast.File).Comments
		groups = groups[sort.Search(len(groups), func(i int) bool { return c.line(groups[i].End()) >= first }):]
		for _, group := range groups {
			if c.line(group.Pos()) > last {
				break
			}
			for _, comment := range group.List {
				if c.line(comment.End()) >= first && c.line(comment.Pos()) <= last {
					comments = append(comments, comment)
				}
			}
		}
	}
	return comments
}

func (c *checker) line(pos token.Pos) int { return c.pass.Fset.PositionFor(pos, false).Line }

// hasReason reports whether a comment says why the failure is let go.
func (f *failure) hasReason() bool {
	return f.isExplainedEmpty() || f.isExplainedLocal() || f.isExplainedAbsent() || f.isBlankedWithReason(f.paths) || f.isWaived()
}

// isWaived reports whether the author has already answered the same finding of the nilerr linter.
func (f *failure) isWaived() bool {
	isWaivedAt := func(node ast.Node) bool {
		line := f.line(node.Pos())
		return slices.ContainsFunc(f.commentsOnLines(f.flow.Cursor, line-1, line), func(comment *ast.Comment) bool {
			return silences(comment, "nilerr")
		})
	}
	return !f.strict && (isWaivedAt(f.at) || slices.ContainsFunc(f.side.Returns, func(ret *ast.ReturnStmt) bool { return isWaivedAt(ret) }))
}

// isWaivedUntaken reports whether the author has already answered the same finding of the errcheck linter.
func (c *checker) isWaivedUntaken(stmt inspector.Cursor) bool {
	return slices.ContainsFunc(c.reasonsFor(stmt), func(comment *ast.Comment) bool { return silences(comment, "errcheck") })
}

func silences(comment *ast.Comment, linter string) bool {
	return isReason(comment) && strings.Contains(comment.Text, "nolint:") && strings.Contains(comment.Text, linter)
}

func (f *failure) isExplainedEmpty() bool {
	switch written := f.side.Written.(type) {
	case *ast.BlockStmt:
		return len(written.List) == 0 && f.holdsReason(f.origin.Cursor, written.Lbrace, written.Rbrace)
	case *ast.CaseClause:
		cursor, _ := f.flow.Cursor.FindNode(written)
		end := cursor.Parent().Node().End()
		if next, ok := cursor.NextSibling(); ok {
			end = next.Node().Pos()
		}
		return len(written.Body) == 0 && f.holdsReason(cursor, written.Colon, end)
	}
	return false
}

var leavesItOpen = regexp.MustCompile(`(?i)\b(todo|fixme|xxx)\b`)

// isExplainedLocal accepts a comment in a branch that does something, if no outage can take that branch.
func (f *failure) isExplainedLocal() bool {
	written, ok := f.side.Written.(*ast.BlockStmt)
	if !ok || f.strict || f.origin.Call == nil || f.cause > trait.Refusal && (!f.IsComputation(f.origin.Call) || len(f.outputsOf(f.origin)) == 0) {
		return false
	}
	// The line of the brace is left out: a comment there is as often about the call.
	comments := f.commentsOnLines(f.flow.Cursor, f.line(written.Lbrace)+1, f.line(written.Rbrace)-1)
	return slices.ContainsFunc(comments, isReason) &&
		!slices.ContainsFunc(comments, func(comment *ast.Comment) bool { return leavesItOpen.MatchString(comment.Text) })
}

var saysIgnored = regexp.MustCompile(`(?i)\bignor(e|ed|ing)\b|\bbest.effort\b`)

// isExplainedAbsent accepts a comment for an "if err == nil" whose other side is not there to hold one.
// A comment above an if is usually about something else, so this one has to say that it ignores the failure.
func (f *failure) isExplainedAbsent() bool {
	const linesAbove = 2
	comments := f.commentsOnLines(f.flow.Cursor, f.line(f.origin.Cursor.Node().Pos())-linesAbove, f.line(f.at.End()))
	return !f.strict && f.side.Written == nil && f.side.Rejoins && slices.ContainsFunc(comments, func(comment *ast.Comment) bool {
		return isReason(comment) && comment.Pos() > f.flow.Body.Pos() && saysIgnored.MatchString(comment.Text)
	})
}
