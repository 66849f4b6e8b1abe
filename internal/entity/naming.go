package entity

import (
	"strings"
	"sync"

	"github.com/jinzhu/inflection"
)

// plurals remembers the library's answers, each of which takes dozens of regular expressions.
var plurals sync.Map

func plural(word string) string {
	known, ok := plurals.Load(word)
	if !ok {
		known, _ = plurals.LoadOrStore(word, inflection.Plural(word))
	}
	return known.(string)
}

// subject returns, in snake case, what a type such as userRow or dbUser stands for.
func subject(name string) string {
	name = strings.TrimPrefix(Snake(name), "db_")
	for _, suffix := range []string{"_db", "_row", "_model", "_entity"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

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

var unquoter = strings.NewReplacer(`"`, "", "`", "")

// Unquote takes the quotes of any dialect out of a name.
func Unquote(name string) string { return unquoter.Replace(name) }
