package sqlparse

import (
	"slices"

	"github.com/platformlint/platformlint/internal/sqllex"
)

// repair rewrites the tokens around the one at which the grammar gave up, or returns nil.
// It stands in for a list of every dialect's functions and reserved words.
func repair(tokens sqllex.Tokens, at int) sqllex.Tokens {
	if name, ok := enclosingCall(tokens, at); ok {
		arguments, rest := tokens[name+1:].Bracketed()
		end := len(tokens) - len(rest) - 1
		if !arguments.Has("select") {
			arguments = operandsOf(arguments)
		}
		if tokens[end].Is(")") {
			return slices.Concat(tokens[:name], sqllex.Tokens{asName(tokens[name]), tokens[name+1]}, arguments, tokens[end:])
		}
	}
	if tokens[at].Kind != sqllex.Word {
		return nil
	}
	return slices.Concat(tokens[:at], sqllex.Tokens{asName(tokens[at])}, tokens[at+1:])
}

func asName(word sqllex.Token) sqllex.Token {
	word.Kind = sqllex.Quoted
	return word
}

// enclosingCall finds the name of the function within whose brackets a token stands.
func enclosingCall(tokens sqllex.Tokens, at int) (name int, ok bool) {
	depth := 0
	for i := at; i > 0; i-- {
		switch {
		case tokens[i].Is(")") && i != at:
			depth++
		case tokens[i].Is("(") && depth > 0:
			depth--
		case tokens[i].Is("("):
			word := tokens[i-1]
			return i - 1, word.Kind == sqllex.Word && !prefixWords[word.Text] && !infixWords[word.Text]
		}
	}
	return 0, false
}

// operandsOf keeps, as a plain list, what could be a column or a value from outside.
func operandsOf(arguments sqllex.Tokens) sqllex.Tokens {
	var list sqllex.Tokens
	for i, token := range arguments {
		switch {
		case token.Is(".") && arguments.At(i-1).IsName() && arguments.At(i+1).IsName():
			list = append(list, token)
		case token.IsName(), token.Kind == sqllex.Placeholder, token.Kind == sqllex.Hole:
			if len(list) > 0 && !list[len(list)-1].Is(".") {
				list = append(list, sqllex.Token{Kind: sqllex.Symbol, Text: ",", Span: token.Span})
			}
			if token.Kind == sqllex.Word {
				token = asName(token)
			}
			list = append(list, token)
		}
	}
	return list
}
