package sqllex

import (
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// Lexer yields the tokens of a text, comments included.
type Lexer struct {
	text string
	pos  int
	// previous is the last token that was not a comment.
	previous Token
	// mysql is set once a backtick is seen.
	mysql bool
}

// New returns a lexer at the start of text.
func New(text string) *Lexer {
	// Pasted text and joined files bring these along. The offsets stay as they are.
	for _, blank := range []string{"\u00a0", "\u200b", "\ufeff"} {
		text = strings.ReplaceAll(text, blank, strings.Repeat(" ", len(blank)))
	}
	return &Lexer{text: text}
}

// Scan returns the tokens of text without its comments.
func Scan(text string) Tokens { return ScanFirst(text, len(text)) }

// ScanFirst is [Scan] for no more than count tokens.
func ScanFirst(text string, count int) Tokens {
	var tokens Tokens
	for lexer := New(text); len(tokens) < count && lexer.NextCode().Kind != End; {
		tokens = append(tokens, lexer.previous)
	}
	return tokens
}

// NextCode returns the next token that is not a comment.
func (l *Lexer) NextCode() Token {
	for {
		if token := l.Next(); token.Kind != Comment {
			return token
		}
	}
}

// Next returns the next token, or an End token.
func (l *Lexer) Next() Token {
	l.skip(isSpace)
	start := l.pos
	kind, text := l.scan()
	token := Token{Kind: kind, Text: text, Span: query.Span{Start: start, End: l.pos}}
	if kind != Comment {
		l.previous = token
	}
	return token
}

func (l *Lexer) scan() (Kind, string) {
	if l.pos == len(l.text) {
		return End, ""
	}
	c, next := l.peek(0), l.peek(1)
	switch {
	case next == '\'' && strings.IndexByte("eEnNbBxX", c) >= 0:
		l.pos++
		return l.quoted(String, c == 'e' || c == 'E')
	case isLetter(c):
		return Word, strings.ToLower(l.take(0, isWordPart))
	case isDigit(c), c == '.' && isDigit(next) && !isWordPart(l.peek(-1)):
		return l.number()
	case c == '\'':
		return l.quoted(String, false)
	case c == '"':
		return l.quoted(Quoted, false)
	case c == '`':
		// Backticks, unlike double quotes, do not make a name differ from its bare form.
		l.mysql = true
		kind, name := l.quoted(Quoted, false)
		return kind, strings.ToLower(name)
	case c == '[' && l.bracketStartsName():
		name := l.take(1, isBracketedPart)[1:]
		l.pos++
		return Quoted, strings.ToLower(name)
	case c == '-' && next == '-', c == '#' && l.hashStartsComment():
		return Comment, l.take(1, func(c byte) bool { return c != '\n' && c != '\r' })
	case c == '/' && next == '*':
		return l.blockComment()
	}
	if length := holeLength(l.text[l.pos:]); length > 0 {
		l.pos += length
		return Hole, query.Hole
	}
	return l.sigil(c, next)
}

// sigil scans a placeholder, a dollar-quoted string or a symbol.
func (l *Lexer) sigil(c, next byte) (Kind, string) {
	switch {
	case c == '$':
		return l.dollar()
	case c == '?' && (next == '?' || next == '&' || next == '|' && l.peek(2) != '|'):
		return Symbol, l.take(2, func(c byte) bool { return c == '|' || c == '&' })
	case c == '\\' && next == '?':
		l.pos++ // bun escapes PostgreSQL's operators so.
		return Symbol, l.take(1, func(c byte) bool { return c == '|' || c == '&' })
	case c == '?':
		return Placeholder, l.take(1, isWordPart)
	case c == ':' && next == ':':
		l.skip(func(c byte) bool { return c == ':' }) // sqlx doubles the colons of a cast.
		return Symbol, "::"
	case (c == ':' || c == '@') && next == query.Hole[0]:
		return Placeholder, l.take(2, isWordPart)
	case c == '@' && isLetter(next), c == ':' && isWordPart(next) && !isWordPart(l.peek(-1)):
		return Placeholder, l.take(1, func(c byte) bool { return isWordPart(c) || c == '.' || c == query.Hole[0] && !isLetter(l.peek(-1)) })
	case c == ':' && next == '=':
		l.pos += 2
		return Symbol, "=>"
	case c == '@' && next == '@' && isLetter(l.peek(2)) && !isWordPart(l.peek(-1)):
		return Placeholder, l.take(2, isWordPart)
	case isOperator(c):
		return Symbol, l.take(1, l.continuesOperator)
	}
	l.pos++
	return Symbol, l.text[l.pos-1 : l.pos]
}

func (l *Lexer) continuesOperator(c byte) bool {
	switch c {
	case '+', '/':
		return c == '+' && l.peek(-1) == '<' && l.peek(1) == '>'
	case '%':
		return l.peek(-1) == '<' && holeLength(l.text[l.pos:]) == 0
	case '-':
		return l.peek(1) == '>' || l.peek(1) == '|' || l.peek(-1) == '#'
	case '@':
		return !isLetter(l.peek(1)) || l.peek(-1) == '@'
	case '*':
		return l.peek(-1) == '~'
	}
	return isOperator(c)
}

func (l *Lexer) number() (Kind, string) {
	text := l.take(1, func(c byte) bool {
		exponent := (c == '-' || c == '+') && l.peek(-1)|0x20 == 'e' && isDigit(l.peek(1))
		return isWordPart(c) || c == '.' || exponent
	})
	return Number, text
}

func (l *Lexer) dollar() (Kind, string) {
	if l.peek(1) == query.Hole[0] {
		return Placeholder, l.take(2, isDigit)
	}
	start := l.pos
	if tag := l.take(1, isWordPart); l.peek(0) != '$' || isDigit(l.text[start+1]) {
		return Placeholder, tag
	}
	l.pos++
	tag := l.text[start:l.pos]
	body, _, closed := strings.Cut(l.text[l.pos:], tag)
	if !closed {
		return l.unclosed()
	}
	l.pos += len(body) + len(tag)
	return String, body
}

func (l *Lexer) quoted(kind Kind, escapes bool) (Kind, string) {
	quote := l.text[l.pos : l.pos+1]
	l.pos++
	for start := l.pos; l.pos < len(l.text); l.pos++ {
		switch c := l.peek(0); {
		case c == '\\' && l.peek(1) == quote[0]:
			if escapes = escapes || l.escapesQuote(); escapes {
				l.pos++
			}
		case c == '\\' && l.peek(1) == '\\', c == quote[0] && l.peek(1) == c:
			l.pos++
		case c == quote[0]:
			l.pos++
			return kind, strings.ReplaceAll(l.text[start:l.pos-1], quote+quote, quote)
		}
	}
	return l.unclosed()
}

// blockComment nests as in PostgreSQL, unless the comment would then never end.
func (l *Lexer) blockComment() (Kind, string) {
	start, firstEnd, depth := l.pos, 0, 0
	for l.pos < len(l.text) {
		switch {
		case l.peek(0) == '/' && l.peek(1) == '*' && (depth == 0 || !l.mysql):
			depth++
			l.pos += 2
		case l.peek(0) == '*' && l.peek(1) == '/':
			l.pos += 2
			if depth--; depth == 0 {
				return Comment, l.text[start:l.pos]
			}
			if firstEnd == 0 {
				firstEnd = l.pos
			}
		default:
			l.pos++
		}
	}
	if firstEnd == 0 {
		return l.unclosed()
	}
	l.pos, l.mysql = firstEnd, true
	return Comment, l.text[start:l.pos]
}

func (l *Lexer) unclosed() (Kind, string) {
	l.pos = len(l.text)
	return Unclosed, ""
}

// holeLength measures the unknown piece at the start of text: the mark itself, a
// formatting verb, a template's action or a migration tool's variable.
func holeLength(text string) int {
	const longestAction = 200
	text = text[:min(len(text), longestAction)]
	through := func(closing string) int {
		if end := strings.Index(text, closing); end >= 0 {
			return end + len(closing)
		}
		return 0
	}
	switch {
	case strings.HasPrefix(text, query.Hole):
		return len(query.Hole)
	case strings.HasPrefix(text, "{{"):
		return through("}}")
	case strings.HasPrefix(text, "${"):
		return through("}")
	case len(text) > 1 && text[0] == '%' && strings.IndexByte("sdv", text[1]) >= 0 && (len(text) == 2 || !isLetter(text[2]) || text[2] == '_'):
		return len("%s")
	}
	return 0
}

// take consumes a prefix of a given length and then all that part accepts.
func (l *Lexer) take(prefix int, part func(byte) bool) string {
	start := l.pos
	l.pos += prefix
	l.skip(part)
	return l.text[start:l.pos]
}

func (l *Lexer) skip(part func(byte) bool) {
	for l.pos < len(l.text) && part(l.text[l.pos]) {
		l.pos++
	}
}

func (l *Lexer) peek(offset int) byte {
	if at := l.pos + offset; at >= 0 && at < len(l.text) {
		return l.text[at]
	}
	return 0
}

func isSpace(c byte) bool    { return c == ' ' || c >= '\t' && c <= '\r' }
func isDigit(c byte) bool    { return c >= '0' && c <= '9' }
func isLetter(c byte) bool   { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c >= 0x80 }
func isWordPart(c byte) bool { return isLetter(c) || isDigit(c) }
func isOperator(c byte) bool { return strings.IndexByte("+-*/<>=~!@#%^&|", c) >= 0 }
