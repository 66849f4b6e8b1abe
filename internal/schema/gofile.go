package schema

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// registrars names the functions of goose and bun that take an up and a down migration as their last arguments.
var registrars = regexp.MustCompile(`^(Add(Named)?Migration(NoTx)?(Context)?|(Must)?Register)$`)

// mayBeGoMigration goes by the name, from which goose and bun take the version.
func mayBeGoMigration(path string) bool {
	name := filepath.Base(path)
	isNumbered := '0' <= name[0] && name[0] <= '9' && strings.Contains(name, "_")
	return isNumbered && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

// goSteps returns the SQL on the way up of a migration in Go, in the order in which it is
// written, and whether the text registers a migration at all. No types are at hand, nor other files.
func goSteps(text string) (steps []step, registers bool) {
	g := &goFile{positions: token.NewFileSet(), declared: map[string]ast.Node{}}
	file, err := parser.ParseFile(g.positions, "", text, parser.SkipObjectResolution)
	// A file that does not parse is the compiler's to report.
	if err != nil || !slices.ContainsFunc(file.Imports, isMigrationTool) {
		return nil, false
	}
	for _, decl := range file.Decls {
		g.declare(decl)
	}
	for n := range ast.Preorder(file) {
		if call, ok := n.(*ast.CallExpr); ok && len(call.Args) >= 2 && registrars.MatchString(methodName(call)) {
			registers = true
			ast.Inspect(call.Args[len(call.Args)-2], g.visit)
		}
	}
	return g.steps, registers
}

func isMigrationTool(spec *ast.ImportSpec) bool {
	return strings.Contains(spec.Path.Value, "/goose") || strings.Contains(spec.Path.Value, "/bun")
}

// goFile collects the SQL that a function of a file can reach.
type goFile struct {
	positions *token.FileSet
	// declared holds the bodies and values of the file's top-level names, until they are visited.
	declared map[string]ast.Node
	steps    []step
}

func (g *goFile) declare(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Body != nil {
			g.declared[decl.Name.Name] = decl.Body
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok && len(spec.Names) == len(spec.Values) {
				for i, name := range spec.Names {
					g.declared[name.Name] = spec.Values[i]
				}
			}
		}
	}
}

func (g *goFile) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		if declared := g.declared[n.Name]; declared != nil {
			delete(g.declared, n.Name)
			ast.Inspect(declared, g.visit)
		}
	case *ast.CallExpr:
		// A message such as "drop table users" is no statement.
		if !runsOrMakesSQL(n) {
			ast.Inspect(n.Fun, g.visit)
			g.visitAllButStrings(n.Args)
			return false
		}
	case *ast.BasicLit, *ast.BinaryExpr:
		if sql := spelled(n); hasText(sql) {
			g.steps = append(g.steps, step{sql: sql, line: g.positions.Position(n.Pos()).Line})
			return false
		}
	}
	return true
}

func (g *goFile) visitAllButStrings(args []ast.Expr) {
	for _, arg := range args {
		if !hasText(spelled(arg)) {
			ast.Inspect(arg, g.visit)
		}
	}
}

// runsOrMakesSQL knows the calls whose strings are SQL by their names, such as ExecContext or execAll.
func runsOrMakesSQL(call *ast.CallExpr) bool {
	name := methodName(call)
	if local, ok := call.Fun.(*ast.Ident); ok {
		name = local.Name
	}
	return strings.Contains(strings.ToLower(name), "exec") || slices.Contains([]string{"NewRaw", "Sprintf", "append"}, name)
}

// methodName returns the name that a call selects from a package or a value, or "".
func methodName(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		return selector.Sel.Name
	}
	return ""
}

// spelled returns a string or a concatenation, with a hole for each piece that is no literal.
func spelled(n ast.Node) string {
	switch n := n.(type) {
	case *ast.BasicLit:
		if text, err := strconv.Unquote(n.Value); err == nil {
			return text
		}
	case *ast.BinaryExpr:
		if n.Op == token.ADD {
			return spelled(n.X) + spelled(n.Y)
		}
	}
	return query.Hole
}

func hasText(spelling string) bool { return strings.Trim(spelling, query.Hole) != "" }
