// Package directive reads //platformlint: comments.
package directive

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"github.com/platformlint/platformlint/internal/source"
)

const prefix = "//platformlint:"

// Verb is the word after "//platformlint:".
type Verb string

// The verbs that mark a declaration.
const (
	Relay     Verb = "relay"
	Entity    Verb = "entity"
	Immutable Verb = "immutable"
	Boundary  Verb = "boundary"
)

// Marked reports whether one of the comment groups, which may be nil, holds the directive in good form.
// An analyzer that looks in a new kind of place must add it to isPlaced, or the marker is reported as misplaced.
func Marked(verb Verb, groups ...*ast.CommentGroup) bool {
	return slices.ContainsFunc(groups, func(group *ast.CommentGroup) bool {
		return group != nil && slices.ContainsFunc(group.List, func(comment *ast.Comment) bool {
			d := parseComment(comment.Text, false)
			return d != nil && d.marker == verb
		})
	})
}

// misplaced is the problem of a marker that stands where no analyzer looks for it.
func (v Verb) misplaced() string {
	place := "in the comment right above a struct type"
	switch v {
	case Relay:
		place = "in the comment right above a function's declaration"
	case Boundary:
		place = "in the comment right above a function"
	default:
	}
	return fmt.Sprintf("%s marks nothing here: put %s%s %s", v, prefix, v, place)
}

// isPlaced reports whether an analyzer looks for the marker where its comment stands.
func isPlaced(file *source.File, verb Verb, group *ast.CommentGroup, comment *ast.Comment) bool {
	onType := verb == Entity || verb == Immutable
	marks := func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			return !onType && n.Doc == group
		case *ast.FuncLit:
			above := file.Position(n.Pos()).Line - file.Position(comment.Pos()).Line
			return verb == Boundary && (above == 0 || above == 1)
		case *ast.GenDecl:
			return onType && n.Tok == token.TYPE && slices.ContainsFunc(n.Specs, func(spec ast.Spec) bool {
				declared := spec.(*ast.TypeSpec)
				return mayBeStruct(declared) && (n.Doc == group || declared.Doc == group || declared.Comment == group)
			})
		}
		return false
	}
	for n := range ast.Preorder(file.Syntax()) {
		if marks(n) {
			return true
		}
	}
	return false
}

func mayBeStruct(spec *ast.TypeSpec) bool {
	switch spec.Type.(type) {
	case *ast.ArrayType, *ast.ChanType, *ast.FuncType, *ast.InterfaceType, *ast.MapType, *ast.StarExpr:
		return false
	}
	return !spec.Assign.IsValid()
}
