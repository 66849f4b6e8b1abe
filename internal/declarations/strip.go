// Package declarations reads what Go files declare, without paying for their code.
package declarations

import "bytes"

// Strip removes from Go source what has no bearing on the types that it declares: comments,
// function bodies and the elements of composite literals. That is most of a dependency's
// text, and skipping it here is many times cheaper than parsing it.
func Strip(src []byte) []byte {
	out := make([]byte, 0, len(src)/4)
	// The type of a [...]T depends on the elements of its literal.
	counted := false
	for i := 0; i < len(src); {
		next := tokenEnd(src, i)
		switch c := src[i]; {
		case c == '/' && next > i+1:
			// A comment that spans lines ends a statement, as a newline does.
			if bytes.IndexByte(src[i:next], '\n') >= 0 {
				out = append(out, '\n')
			}
			out = append(out, ' ')
		case c == '{' && !opensType(out):
			next = blockEnd(src, i)
			if counted {
				out = append(out, src[i:next]...)
			} else {
				out = append(out, '{', '}')
			}
			counted = false
		case next == i+1:
			counted = counted || c == ']' && endsWithEllipsis(out)
			out = append(out, c)
		default:
			out = append(out, src[i:next]...)
		}
		i = next
	}
	return out
}

func opensType(before []byte) bool {
	before = bytes.TrimRight(before, " \t\r\n")
	word := before[bytes.LastIndexFunc(before, func(r rune) bool { return !isIdentifier(r) })+1:]
	return string(word) == "struct" || string(word) == "interface"
}

func isIdentifier(r rune) bool {
	return r == '_' || r >= 0x80 || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}

// endsWithEllipsis reports whether a closing bracket after the text makes a [...]T.
func endsWithEllipsis(before []byte) bool {
	return bytes.HasSuffix(bytes.TrimRight(before, " \t\r\n"), []byte("..."))
}

// blockEnd returns the offset after the brace that matches the one at i.
func blockEnd(src []byte, i int) int {
	for depth := 0; i < len(src); i++ {
		switch src[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		case '"', '\'', '`', '/':
			i = tokenEnd(src, i) - 1
		}
	}
	return len(src)
}

// tokenEnd returns the offset after the string, rune or comment at i, or else i+1.
func tokenEnd(src []byte, i int) int {
	switch c := src[i]; c {
	case '"', '\'':
		for i++; i < len(src) && src[i] != c && src[i] != '\n'; i++ {
			if src[i] == '\\' {
				i++
			}
		}
		return min(i+1, len(src))
	case '`':
		return after(src, i+1, "`", 1)
	case '/':
		if bytes.HasPrefix(src[i:], []byte("//")) {
			return after(src, i+2, "\n", 0)
		}
		if bytes.HasPrefix(src[i:], []byte("/*")) {
			return after(src, i+2, "*/", 2)
		}
	}
	return i + 1
}

func after(src []byte, from int, end string, include int) int {
	if n := bytes.Index(src[from:], []byte(end)); n >= 0 {
		return from + n + include
	}
	return len(src)
}
