package entity

import "strings"

// initialisms turns the words that GORM keeps whole into ones that split no further.
var initialisms = func() *strings.Replacer {
	var pairs []string
	for word := range strings.FieldsSeq(`API ASCII CPU CSS DNS EOF GUID HTML HTTP HTTPS ID IP JSON LHS QPS RAM RHS RPC
		SLA SMTP SSH TLS TTL UID UI UUID URI URL UTF8 VM XML XSRF XSS`) {
		pairs = append(pairs, word, word[:1]+strings.ToLower(word[1:]))
	}
	return strings.NewReplacer(pairs...)
}()

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Snake spells a Go name as GORM's default naming strategy does, which is also what people write by hand.
func Snake(name string) string {
	name = initialisms.Replace(name)
	return underscore(name, func(i int) bool {
		if i == len(name)-1 {
			return !isUpper(name[i-1])
		}
		withinCapitals := isUpper(name[i-1]) && (isUpper(name[i+1]) || isDigit(name[i+1]))
		return !withinCapitals && name[i-1] != '_' && name[i+1] != '_'
	})
}

// bunSnake spells a Go name as bun does.
func bunSnake(name string) string {
	return underscore(name, func(i int) bool { return i+1 < len(name) && (isLower(name[i-1]) || isLower(name[i+1])) })
}

// underscore lowers name, and splits it before each capital past the first byte for which startsWord holds.
func underscore(name string, startsWord func(i int) bool) string {
	var out strings.Builder
	for i := range len(name) {
		if i > 0 && isUpper(name[i]) && startsWord(i) {
			out.WriteByte('_')
		}
		out.WriteByte(name[i])
	}
	return strings.ToLower(out.String())
}
