package baseline

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"golang.org/x/tools/go/ast/astutil"

	"github.com/platformlint/platformlint/internal/declarations"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// noDeclaration stands for the declaration of code that lies outside any.
const noDeclaration = "-"

// Candidate is a finding as a baseline would record it.
type Candidate struct {
	Entry
	Finding report.Finding

	words []string
	// file and declaration, which is nil in SQL, hold the code.
	file        *source.File
	declaration ast.Node
}

// IdentifyAll fingerprints findings from the text of their files. Only where a finding starts matters.
func IdentifyAll(tree *source.Tree, findings []report.Finding) ([]*Candidate, error) {
	candidates := make([]*Candidate, len(findings))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, finding := range findings {
		group.Go(func() error {
			file, err := tree.File(tree.Path(finding.Site))
			if err != nil {
				return fmt.Errorf("fingerprinting a finding: %w", err)
			}
			c := identify(file, finding.Rule, file.Offset(finding.Site.Line, finding.Site.Column))
			c.Package, c.Finding = finding.Site.Package, finding
			candidates[i] = c
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return candidates, nil
}

func identify(file *source.File, rule rules.ID, offset int) *Candidate {
	c := &Candidate{Entry: Entry{Rule: rule, Declaration: sqlDeclaration(file.Path)}, file: file}
	var before, after, signature []string
	var code string
	pos := file.Pos(offset)
	if file.IsGo() {
		c.Declaration = cmp.Or(declarations.Enclosing(file.Syntax(), pos), noDeclaration)
	}
	switch {
	case rule.Analyzer() == rules.Malformed.Analyzer():
		code, _, _ = strings.Cut(file.Text[offset:], "\n")
		c.words = strings.Fields(code)
	case !file.IsGo():
		start, end := sqlStatementAround(file.Text, offset)
		c.words = tableWords(sqlWords(file.Text[start:end]), file.Text[start:offset], file.Text[offset:end])
		code = sqlComment.ReplaceAllString(file.Text[start:end], " ")
	default:
		path, _ := astutil.PathEnclosingInterval(file.Syntax(), pos, pos+1)
		subject := subjectOf(rule, path)
		c.words = words(file, rule.AboutQuery(), subject)
		if literal, ok := path[0].(*ast.BasicLit); ok && rule.AboutQuery() && literal.Kind == token.STRING {
			c.words = tableWords(c.words, unescaped.Replace(file.Between(literal.Pos(), pos)), unescaped.Replace(file.Between(pos, literal.End())))
		}
		code = file.Between(subject.Pos(), subject.End())
		before, after = neighbours(file, path)
		c.declaration = path[max(len(path)-2, 0)]
		if fn, ok := c.declaration.(*ast.FuncDecl); ok {
			signature = words(file, false, fn.Type.Params)
		}
	}
	c.Code, c.Before, c.After = hash(c.words, codeDigits), hash(before, neighbourDigits), hash(after, neighbourDigits)
	c.Signature, c.Excerpt = hash(signature, neighbourDigits), excerpt(code)
	return c
}

func sqlDeclaration(path string) string { return url.PathEscape(filepath.Base(path)) }

// neighbours returns the words of the statements on either side of the one at the start of path.
// At the head of a block, the statement that owns the block comes before. A function literal
// with a single statement has the neighbours of the statement that holds it.
func neighbours(file *source.File, path []ast.Node) (before, after []string) {
	for i, node := range path[:len(path)-1] {
		var list []ast.Stmt
		switch parent := path[i+1].(type) {
		case *ast.BlockStmt:
			list = parent.List
		case *ast.CaseClause:
			list = parent.Body
		case *ast.CommClause:
			list = parent.Body
		}
		at := slices.IndexFunc(list, func(stmt ast.Stmt) bool { return stmt == node })
		if _, inLiteral := path[min(i+2, len(path)-1)].(*ast.FuncLit); at < 0 || inLiteral && len(list) == 1 {
			continue
		}
		if at > 0 {
			before = words(file, false, list[at-1])
		} else if owner, ok := path[i+2].(ast.Stmt); ok {
			before = words(file, false, owner)
		}
		if at+1 < len(list) {
			after = words(file, false, list[at+1])
		}
		break
	}
	return before, after
}
