package baseline

import (
	"go/ast"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// These are no SQL parser on purpose: a fingerprint is a stored format, and must not change when the parser improves.
var (
	sqlComment = regexp.MustCompile(`--[^\n]*|(?s:/\*.*?\*/)`)
	sqlToken   = regexp.MustCompile(`[\pL\pN_$]+|\S`)
	// Repairing one table of a query must not revive the finding about another.
	sqlLiveFilter = regexp.MustCompile(`\b(?:(?:where|and)\s+)?(?:[\w"]+\.)?"?deleted_at"?\s+is\s+null\b|\b(?:where|and)\b`)
	sqlStart      = regexp.MustCompile("(?i)^[\"`]\\s*(?:--.*\\s*)*(?:select|insert|update|delete|with)\\s")
	unescaped     = strings.NewReplacer(`\n`, "\n", `\t`, " ", `\r`, " ", `\"`, `"`)
)

func sqlWords(text string) []string {
	text = sqlComment.ReplaceAllString(strings.ToLower(text), " ")
	return sqlToken.FindAllString(sqlLiveFilter.ReplaceAllString(text, " "), -1)
}

// startsSQL reports whether one of a node's strings is the start of a statement.
func startsSQL(node ast.Node) bool {
	found := false
	ast.Inspect(node, func(n ast.Node) bool {
		literal, ok := n.(*ast.BasicLit)
		found = found || ok && sqlStart.MatchString(literal.Value)
		_, isBlock := n.(*ast.BlockStmt)
		return !isBlock
	})
	return found
}

// tableWords identifies the use of the table whose name starts after: by the subquery that holds it, if the
// text around it has the whole of one, and otherwise by the words of the whole query.
func tableWords(whole []string, before, after string) []string {
	head, tail := sqlWords(before), sqlWords(after)
	start, end := len(head), 0
	for {
		if start = unmatched(head[:start], "(", ")", slices.Backward); start < 0 {
			break
		}
		closing := unmatched(tail[end:], ")", "(", slices.All)
		if closing < 0 {
			break
		}
		if end += closing + 1; slices.Contains(head[start:], "select") {
			whole = slices.Concat(head[start:], tail[:end])
			break
		}
	}
	if name := slices.IndexFunc(tail, func(word string) bool { return strings.ContainsFunc(word, isWordRune) }); name >= 0 {
		return append(whole, tail[name])
	}
	return whole
}

// unmatched returns the index of the first bracket, in the given order, that has no partner before it, or -1.
func unmatched(words []string, bracket, partner string, order func([]string) iter.Seq2[int, string]) int {
	depth := 0
	for i, word := range order(words) {
		switch {
		case word == partner:
			depth++
		case word == bracket && depth == 0:
			return i
		case word == bracket:
			depth--
		}
	}
	return -1
}

func sqlStatementAround(text string, offset int) (start, end int) {
	end = len(text)
	for _, separator := range []string{";", "-- name:"} {
		start = max(start, strings.LastIndex(text[:offset], separator))
		if n := strings.Index(text[offset:], separator); n >= 0 {
			end = min(end, offset+n)
		}
	}
	if start < offset && text[start] == ';' {
		start++
	}
	return start, end
}
