package sqllex

import (
	"regexp"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// escapesQuote guesses the dialect at a backslash before a quote, which ends the string in
// PostgreSQL (ESCAPE '\') and does not in MySQL ('it\'s').
func (l *Lexer) escapesQuote() bool {
	endsValue := func(c byte) bool { return isSpace(c) || strings.IndexByte("\x00),;:|"+query.Hole, c) >= 0 }
	if l.peek(2) == l.peek(1) {
		return endsValue(l.peek(3))
	}
	return !endsValue(l.peek(2)) || l.mysql && isLetter(l.peek(-1))
}

var (
	// twoWords is how prose starts.
	twoWords = regexp.MustCompile(`^#[ \t]*[A-Za-z]+[ \t':,]+[A-Za-z]`)
	// operandAndKeyword is how two words start when # is PostgreSQL's exclusive or.
	operandAndKeyword = regexp.MustCompile(`(?i)^#[ \t]*\w+(,|[ \t]+(from|as|where|and|or|is|in)\b)`)
)

// hashStartsComment tells MySQL's comment from PostgreSQL's operators.
func (l *Lexer) hashStartsComment() bool {
	if l.peek(1) == '>' || l.peek(1) == '-' && l.peek(2) != '-' {
		return false
	}
	rest := l.text[l.pos:]
	return l.mysql || l.previous.Kind == End || l.previous.Is(",", ";", "(") ||
		strings.Contains(l.text[l.previous.End:l.pos], "\n") || twoWords.MatchString(rest) && !operandAndKeyword.MatchString(rest)
}

// bracketStartsName tells SQLite's [name] from a subscript or an array.
func (l *Lexer) bracketStartsName() bool {
	if before := l.peek(-1); isWordPart(before) || strings.IndexByte(`)]["`, before) >= 0 || l.previous.Is("array") || !isLetter(l.peek(1)) {
		return false
	}
	length := 1
	for isBracketedPart(l.peek(length)) {
		length++
	}
	return l.peek(length) == ']'
}

func isBracketedPart(c byte) bool { return isWordPart(c) || c == ' ' }
