package baseline

import (
	"go/ast"
	"go/constant"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
	"unicode"

	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/source"
)

// words lists the tokens of some nodes without what harmless edits change: layout, comments,
// the names of locals, how strings are quoted and split, and the bodies of nested functions and blocks.
func words(file *source.File, isSQL bool, nodes ...ast.Node) []string {
	var list []string
	for _, node := range nodes {
		afterString, isSQL := false, isSQL || startsSQL(node)
		eachToken(file, node, func(tok token.Token, text string) {
			switch {
			case tok == token.STRING && isSQL:
				list = append(list, sqlWords(text)...)
			case tok == token.ADD && afterString && isSQL:
			case tok == token.STRING:
				list = append(list, strconv.Quote(text))
			default:
				list = append(list, text)
			}
			afterString = tok == token.STRING
		})
	}
	return list
}

func eachToken(file *source.File, node ast.Node, yield func(tok token.Token, text string)) {
	locals, bodies := landmarks(file.Syntax(), node)
	code := file.Between(node.Pos(), node.End())
	piece := token.NewFileSet().AddFile("", int(node.Pos()), len(code))
	var lexer scanner.Scanner
	lexer.Init(piece, []byte(code), nil, 0)
	for skipTo := token.NoPos; ; {
		pos, tok, text := lexer.Scan()
		skipTo = max(skipTo, bodies[pos])
		switch {
		case tok == token.EOF:
			return
		case pos < skipTo, tok == token.SEMICOLON, tok == token.COMMA:
		case locals[pos]:
			yield(tok, "_")
		case tok == token.STRING:
			value, _ := strconv.Unquote(text) // the scanner found a well-formed literal
			yield(tok, value)
		case tok == token.INT:
			yield(tok, constant.MakeFromLiteral(text, tok, 0).ExactString())
		case text != "":
			yield(tok, text)
		default:
			yield(tok, tok.String())
		}
	}
}

// landmarks finds the identifiers that name locals, and where each block starts and ends.
func landmarks(file *ast.File, node ast.Node) (locals map[token.Pos]bool, bodies map[token.Pos]token.Pos) {
	locals, bodies = map[token.Pos]bool{}, map[token.Pos]token.Pos{}
	keys := map[ast.Node]bool{}
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockStmt:
			bodies[n.Pos()] = n.End()
			return false
		case *ast.CompositeLit:
			_, isMap := n.Type.(*ast.MapType)
			for _, element := range n.Elts {
				if pair, ok := element.(*ast.KeyValueExpr); ok && !isMap {
					keys[pair.Key] = true // a field's name resolves to any local that shares it
				}
			}
		case *ast.Ident:
			locals[n.Pos()] = !keys[n] && isLocal(file, n)
		}
		return true
	})
	return locals, bodies
}

// isLocal relies on the parser's resolution, which needs no types and so is the same under every driver.
func isLocal(file *ast.File, id *ast.Ident) bool {
	return id.Obj != nil && id.Obj.Kind != ast.Fun && file.Scope.Lookup(id.Name) != id.Obj
}

func isWordRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

const (
	codeDigits      = 12
	neighbourDigits = 3
	excerptRunes    = 72
)

func hash(words []string, digits int) string { return digest.New(words...).Sum().String()[:digits] }

// excerpt returns the start of some code as one printable line.
func excerpt(code string) string {
	printable := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, code[:min(len(code), 40*excerptRunes)])
	runes := []rune(strings.Join(strings.Fields(printable), " "))
	if len(runes) > excerptRunes {
		return strings.TrimSpace(string(runes[:excerptRunes])) + "..."
	}
	return string(runes)
}
