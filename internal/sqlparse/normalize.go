package sqlparse

import (
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/sqllex"
)

// normalizer rewrites one statement in a single pass. It follows just enough of the
// structure to know what each token stands for, and leaves all checking to the grammar.
type normalizer struct {
	plain        plainSQL
	placeholders map[int]query.Placeholder
	// rest begins with the token in hand.
	rest     sqllex.Tokens
	previous sqllex.Token
	// afterOperand says that a value or name has just ended.
	afterOperand bool
	*frame
}

func normalize(tokens sqllex.Tokens) *plainSQL {
	n := &normalizer{rest: tokens, placeholders: placeholders(tokens), frame: &frame{clause: atStart}}
	for len(n.rest) > 0 {
		if !n.dialect() && !n.tableName() && !n.unknownPiece() && !n.structure() {
			n.token()
		}
	}
	n.endSources()
	return &n.plain
}

// emit adds text without consuming anything.
func (n *normalizer) emit(text string) {
	source := n.previous.Span
	if len(n.rest) > 0 {
		source = n.rest[0].Span
	}
	n.plain.pieces = append(n.plain.pieces, piece{text: text, source: source})
}

// drop consumes tokens as if they had never been written.
func (n *normalizer) drop(count int) { n.rest = n.rest.From(count) }

// operand replaces tokens by a value or a name.
func (n *normalizer) operand(count int, text string) {
	n.connective(count, text)
	n.afterOperand = true
}

// connective replaces tokens by text that leaves an operand due.
func (n *normalizer) connective(count int, text string) {
	n.emit(text)
	n.previous, n.afterOperand = n.rest.At(count-1), false
	n.drop(count)
}

// token copies a token that has no bearing on the structure.
func (n *normalizer) token() {
	switch token := n.rest[0]; token.Kind {
	case sqllex.Word:
		n.word(token)
	case sqllex.Quoted:
		if token.Text == "" { // No name is empty, so this is MySQL's string.
			n.stringLiteral(token)
			return
		}
		n.operand(1, quoteName(token.Text))
	case sqllex.String:
		n.stringLiteral(token)
	case sqllex.Number:
		if _, err := strconv.ParseFloat(token.Text, 64); err != nil {
			token.Text = "'" + token.Text + "'"
		}
		n.operand(1, token.Text)
	case sqllex.Placeholder:
		n.value(n.plain.addPlaceholder(n.placeholders[token.Start]))
	default:
		n.symbol(token)
	}
}

func (n *normalizer) word(token sqllex.Token) {
	switch {
	case n.isName():
		n.operand(1, quoteName(token.Text))
	case prefixWords[token.Text], token.Is("zone") && n.previous.Is("time") && startsOperand(n.rest[1:]):
		n.compared = token.Is(comparisons...) || n.compared && !token.Is("and", "or")
		n.connective(1, token.Text)
	default:
		n.operand(1, token.Text)
	}
}

// isName reports whether the word in hand is used as a name, though it may be a keyword.
func (n *normalizer) isName() bool {
	token, next := n.rest[0], n.rest.At(1)
	switch {
	case n.previous.Is(".") || next.Is("."):
		return true
	case !isReserved(token) || valueWords[token.Text]:
		return false
	case token.Is("user"):
		return true
	}
	return !n.afterOperand && !n.previous.Is("not") &&
		(next.Is(comparisons...) || next.Is(",", ")", "from", "as") || n.previous.Is("as") && n.clause == inSources)
}

func (n *normalizer) stringLiteral(token sqllex.Token) {
	switch {
	case n.previous.Is("as"):
		n.operand(1, quoteName(token.Text))
	case n.previous.Kind == sqllex.String:
		n.drop(1) // Adjacent strings are one.
	default:
		n.operand(1, "'"+strings.ReplaceAll(token.Text, "'", "''")+"'")
	}
}

func (n *normalizer) symbol(token sqllex.Token) {
	if token.Is("]", ")") || token.Is("*") && !n.afterOperand {
		n.operand(1, token.Text)
		return
	}
	n.compared = n.compared || token.Is(comparisons...)
	n.connective(1, token.Text)
}

// value replaces a placeholder or unknown piece, with the brackets that it may include.
func (n *normalizer) value(text string) {
	if n.previous.Is("in", "any", "values") || n.clause == inValues {
		text = "(" + text + ")"
	}
	n.operand(1, text)
}
