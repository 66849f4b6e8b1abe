package render

import (
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/entity"
	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
)

// piece is a stretch of SQL with one origin.
type piece struct {
	text string
	// source is the literal or model that the text comes from, at offset, or nil.
	source *term.Term
	offset int
	// bound is the value of a placeholder.
	bound *term.Term
	// model and unscoped are as in Origin.
	model    *Model
	unscoped bool
}

// text is SQL that remembers where it came from. Its methods never change the receiver.
type text []piece

func plain(s string) text { return text{{text: s}} }

var hole = plain(query.Hole)

func concat(parts ...text) text { return slices.Concat(parts...) }

func bracketed(t text) text { return concat(plain("("), t, plain(")")) }

// joined skips the parts that are blank.
func joined(parts []text, separator string) text {
	var out text
	for _, part := range parts {
		if part.blank() {
			continue
		}
		if len(out) > 0 {
			out = append(out, piece{text: separator})
		}
		out = append(out, part...)
	}
	return out
}

// clause is nothing for a blank body.
func clause(keyword string, body text) text {
	if body.blank() {
		return nil
	}
	return concat(plain(" "+keyword+" "), body)
}

// orElse returns the fallback in place of a blank text.
func (t text) orElse(fallback text) text {
	if t.blank() {
		return fallback
	}
	return t
}

func (t text) String() string {
	var s strings.Builder
	for _, p := range t {
		s.WriteString(p.text)
	}
	return s.String()
}

func (t text) blank() bool {
	return !slices.ContainsFunc(t, func(p piece) bool { return strings.TrimSpace(p.text) != "" })
}

// slice returns the bytes from start to end.
func (t text) slice(start, end int) text {
	var out text
	for _, p := range t {
		size := len(p.text)
		if from, to := max(start, 0), min(end, size); from < to {
			p.text, p.offset = p.text[from:to], p.offset+from
			out = append(out, p)
		}
		start, end = start-size, end-size
	}
	return out
}

// expand replaces stretches of t. Given the rest of the text from each marker on,
// replace answers how many bytes to take out, which may be none, and what to put in.
func (t text) expand(marker string, replace func(before, rest string) (int, text)) text {
	s := t.String()
	var out text
	done := 0
	for at := 0; marker != ""; {
		i := strings.Index(s[at:], marker)
		if i < 0 {
			break
		}
		at += i
		size, with := replace(s[:at], s[at:])
		if size > 0 {
			out = append(append(out, t.slice(done, at)...), with...)
			done = at + size
		}
		at += max(size, 1)
	}
	return append(out, t.slice(done, len(s))...)
}

// through marks the text as naming the table of a chain.
func (t text) through(model *Model, unscoped bool) text {
	out := slices.Clone(t)
	for i := range out {
		if out[i].model == nil {
			out[i].model = model
		}
		out[i].unscoped = out[i].unscoped || unscoped
	}
	return out
}

// quote writes a possibly qualified name as an ORM does.
func quote(name string) string {
	name = entity.Unquote(name)
	if strings.Contains(name, query.Hole) {
		return name
	}
	return `"` + strings.ReplaceAll(name, ".", `"."`) + `"`
}

// quoted is quote for a text, which keeps the origin of its last piece.
func (t text) quoted() text {
	if t.blank() {
		return nil
	}
	last := t[len(t)-1]
	if len(t) == 1 && !strings.ContainsAny(last.text, ".`\""+query.Hole) {
		return concat(plain(`"`), t, plain(`"`))
	}
	last.text, last.offset = quote(t.String()), 0
	return text{last}
}
