package entity

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
)

var selectAlias = regexp.MustCompile(`(?i)\sas\s+(\w+)`)

// isFilledByAliases reports whether most of the columns are names that a select in the file makes
// up with AS. Such a struct receives the rows of a join, whatever its fields are called.
func isFilledByAliases(m *Mapping, file *ast.File) bool {
	aliased := map[string]bool{}
	for node := range ast.Preorder(file) {
		if text, ok := node.(*ast.BasicLit); ok && text.Kind == token.STRING {
			for _, match := range selectAlias.FindAllStringSubmatch(text.Value, -1) {
				if name := strings.ToLower(match[1]); m.Column(name) != nil {
					aliased[name] = true
				}
			}
		}
	}
	return 4*len(aliased) > 3*len(m.Columns)
}
