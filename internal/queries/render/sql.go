package render

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/platformlint/platformlint/internal/queries/term"
	"github.com/platformlint/platformlint/internal/query"
	"github.com/platformlint/platformlint/internal/report"
)

// SQL is one form that a statement can take, with [query.Hole] for what is unknown.
type SQL struct {
	Text string
	// Upserts says that the library overwrites the row anyway when an update matches none.
	Upserts bool

	pieces text
	// args holds the values for the placeholders of hand-written SQL.
	args []*term.Term
}

// Origin says where a table's name entered a statement.
type Origin struct {
	Site report.Site
	// Name differs from Site only for a string with escapes, where Site is the whole string and Name the table within it.
	Name report.Site
	// Model is that of the chain that names the table, or nil.
	Model *Model
	// Unscoped says that the chain asked for deleted rows, or for a real delete.
	Unscoped bool
}

// Origin traces a span of Text.
func (s *SQL) Origin(span query.Span) Origin {
	pieces := s.pieces.slice(span.Start, span.End)
	// The last piece with a source is the table, where an earlier one may be its schema.
	for _, p := range slices.Backward(pieces) {
		if p.source != nil {
			return Origin{Site: p.site(), Name: p.exactSite(), Model: p.model, Unscoped: p.unscoped}
		}
	}
	return Origin{}
}

func (p piece) site() report.Site {
	site := p.source.Site
	if !p.source.Exact {
		return site
	}
	site = Advance(site, p.source.Text[:p.offset])
	name, _, _ := strings.Cut(p.source.Text[p.offset:min(p.offset+len(p.text), len(p.source.Text))], "\n")
	site.EndLine, site.EndColumn = site.Line, site.Column+len(name)
	return site
}

// exactSite is site, narrowed to the piece even in a string with escapes.
func (p piece) exactSite() report.Site {
	site, source := p.site(), p.source.Escaped
	if source != "" {
		start, end := sourceOffset(source, p.offset), sourceOffset(source, p.offset+len(p.text))
		site.Column, site.EndColumn = site.Column+start, site.Column+end
	}
	return site
}

// sourceOffset returns where a byte of a string's value stands in its quoted source.
func sourceOffset(source string, offset int) int {
	rest := source[1:]
	for offset > 0 {
		char, isMultibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			break
		}
		if rest, offset = tail, offset-1; isMultibyte {
			offset -= utf8.RuneLen(char) - 1
		}
	}
	return len(source) - len(rest)
}

// Advance returns the place just after a text that starts at site.
func Advance(site report.Site, text string) report.Site {
	if lines := strings.Count(text, "\n"); lines > 0 {
		site.Line, site.Column = site.Line+lines, len(text)-strings.LastIndexByte(text, '\n')
	} else {
		site.Column += len(text)
	}
	return site
}

// Unknown reports whether not even the kind of statement is known.
func (s *SQL) Unknown() bool { return strings.HasPrefix(strings.TrimSpace(s.Text), query.Hole) }

// SameValue reports whether two placeholders are known to be bound to the same value.
func (s *SQL) SameValue(a, b query.Placeholder) bool {
	identity := s.bound(a).Identity()
	return identity != "" && identity == s.bound(b).Identity()
}

// AsLoaded reports whether a placeholder is bound to a field that has not changed since an ORM read its row.
func (s *SQL) AsLoaded(placeholder query.Placeholder) bool {
	value := s.bound(placeholder).Value()
	for value.Kind == term.Field {
		value = value.Args[0].Value()
	}
	return value.Loaded
}

func (s *SQL) bound(placeholder query.Placeholder) *term.Term {
	for _, p := range s.pieces.slice(placeholder.Span.Start, placeholder.Span.End) {
		if p.bound != nil {
			return p.bound
		}
	}
	if placeholder.Name != "" && len(s.args) == 1 && s.args[0].Kind == term.Record {
		return field(s.args[0], placeholder.Name) // as in pgx.NamedArgs
	}
	// An unknown piece may hold further placeholders, which would shift the count.
	if i := placeholder.Index; 0 <= i && i < len(s.args) && !strings.Contains(s.Text, query.Hole) {
		return s.args[i]
	}
	return &term.Term{}
}
