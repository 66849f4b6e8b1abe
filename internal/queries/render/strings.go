package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
)

// text renders a string.
func (r *renderer) text(t *term.Term) text {
	switch t = r.resolve(t); t.Kind {
	case term.Literal:
		return text{{text: t.Text, source: t}}
	case term.Constant:
		return plain(t.Text)
	case term.Nil:
		return nil
	case term.Concat:
		return concat(r.texts(t.Args)...)
	case term.Chain:
		sql, _ := r.chain(t)
		return sql
	case term.Call:
		return r.call(t)
	}
	if t.Class == term.Number {
		// Each gets a value of its own, so that $%d twice is not one placeholder.
		r.numbers++
		return plain(strconv.Itoa(firstNumber + r.numbers))
	}
	return r.unknown(t)
}

// firstNumber lies past the placeholders that anyone writes by hand.
const firstNumber = 900

func (r *renderer) texts(terms []*term.Term) []text {
	texts := make([]text, len(terms))
	for i, t := range terms {
		texts[i] = r.text(t)
	}
	return texts
}

func (r *renderer) call(t *term.Term) text {
	switch t.Form {
	case sqlapi.Sprintf:
		return r.sprintf(r.text(t.Arg(0)), t.Arg(1))
	case sqlapi.Sprint:
		return concat(r.texts(r.items(t.Arg(0)))...)
	case sqlapi.JoinText:
		return r.join(t.Arg(0), r.text(t.Arg(1)).String())
	case sqlapi.Replace:
		old := r.text(t.Arg(1)).String()
		return r.text(t.Arg(0)).expand(old, func(before, _ string) (int, text) {
			if t.Arg(3).Text == "1" && strings.Contains(before, old) {
				return 0, nil
			}
			return len(old), r.text(t.Arg(2))
		})
	case sqlapi.ReplaceEach:
		return r.replaceEach(r.text(t.Arg(0)), r.items(t.Arg(1)))
	case sqlapi.TrimPrefix, sqlapi.TrimSuffix, sqlapi.TrimSet, sqlapi.Shorten:
		return r.trim(t)
	case sqlapi.Verbatim:
		return r.text(t.Arg(0))
	}
	return hole
}

// join repeats a lone alternative that a loop added, since the second round brings the OR that may escape a filter.
func (r *renderer) join(list *term.Term, separator string) text {
	parts := r.texts(r.items(list))
	if len(parts) == 1 && strings.EqualFold(strings.TrimSpace(separator), "or") && !strings.Contains(parts[0].String(), query.Hole) &&
		slices.ContainsFunc(list.Args, (*term.Term).IsLoop) {
		parts = append(parts, parts[0])
	}
	return joined(parts, separator)
}

// replaceEach leaves the text alone when the pairs are unknown, since most replacers only tidy it.
func (r *renderer) replaceEach(whole text, pairs []*term.Term) text {
	for i := 0; i+1 < len(pairs); i += 2 {
		old := r.text(pairs[i]).String()
		whole = whole.expand(old, func(_, _ string) (int, text) { return len(old), r.text(pairs[i+1]) })
	}
	return whole
}

func (r *renderer) trim(t *term.Term) text {
	whole := r.text(t.Arg(0))
	s := whole.String()
	switch t.Form {
	case sqlapi.TrimPrefix:
		return whole.slice(len(s)-len(strings.TrimPrefix(s, r.text(t.Arg(1)).String())), len(s))
	case sqlapi.TrimSuffix:
		s = strings.TrimSuffix(s, r.text(t.Arg(1)).String())
	case sqlapi.TrimSet:
		s = strings.TrimRight(s, r.text(t.Arg(1)).String())
	default:
		s = strings.TrimRight(s, ", \t\n")
		for _, separator := range []string{" AND", " and", " OR", " or"} {
			s = strings.TrimSuffix(s, separator)
		}
	}
	return whole.slice(0, len(s))
}

func (r *renderer) sprintf(format text, list *term.Term) text {
	operands := r.items(list)
	next := 0
	return format.expand("%", func(_, rest string) (int, text) {
		size := 1 + strings.IndexFunc(rest[1:], func(c rune) bool { return !strings.ContainsRune("+-# 0123456789.[]", c) })
		if size == 0 {
			return 0, nil
		}
		verb := rest[size]
		if verb == '%' {
			return size + 1, plain("%")
		}
		if _, index, ok := strings.Cut(rest[:size], "["); ok {
			index, _, _ = strings.Cut(index, "]")
			position, _ := strconv.Atoi(index)
			next = max(position-1, 0)
		}
		next++
		if next > len(operands) {
			return size + 1, hole
		}
		operand := operands[next-1]
		switch verb {
		case 's', 'v':
			return size + 1, r.text(operand)
		case 'q':
			return size + 1, r.text(operand).quoted()
		}
		if operand.Kind != term.Constant {
			operand = &term.Term{Class: term.Number}
		}
		return size + 1, r.text(operand)
	})
}
