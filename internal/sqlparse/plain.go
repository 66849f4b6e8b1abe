package sqlparse

import (
	"strconv"
	"strings"

	"github.com/platformlint/platformlint/internal/query"
)

// plainSQL is a statement rewritten as plain PostgreSQL. The grammar keeps no positions,
// so table names and placeholders are replaced by indexes into the lists here.
type plainSQL struct {
	pieces       []piece
	tables       []tableReference
	placeholders []query.Placeholder
	// replaces marks REPLACE and INSERT OR REPLACE, which became a plain INSERT.
	replaces bool
}

// piece is some of the rewritten text, with the token that caused it.
type piece struct {
	text   string
	source query.Span
}

// tableReference is a table's name as it was written, or a stand-in for the targets of
// one of MySQL's multi-table writes.
type tableReference struct {
	name query.Name
	span query.Span
	// qualified says that a schema was written, be it the default one.
	qualified bool
	standIn   bool
	// targets holds the labels of the tables that a stand-in deletes from.
	targets []string
}

const (
	// These start the identifiers that hold an index into the lists of plainSQL.
	tablePrefix       = "\x1f"
	placeholderPrefix = "\x1e"

	// unknown is the identifier that an unknown piece becomes.
	unknown = `"` + Hole + `"`
)

func (p *plainSQL) text() string {
	var text strings.Builder
	for _, piece := range p.pieces {
		text.WriteString(piece.text)
		text.WriteByte(' ')
	}
	return text.String()
}

// sourceAt maps an offset in the rewritten text to the original.
func (p *plainSQL) sourceAt(offset int) query.Span {
	var source query.Span
	for _, piece := range p.pieces {
		source = piece.source
		if offset -= len(piece.text) + 1; offset < 0 {
			break
		}
	}
	return source
}

// addTable returns the identifier that stands for a reference.
func (p *plainSQL) addTable(reference tableReference) string {
	p.tables = append(p.tables, reference)
	return quoteName(tablePrefix + strconv.Itoa(len(p.tables)-1))
}

func (p *plainSQL) table(identifier string) (tableReference, bool) {
	return listed(p.tables, tablePrefix, identifier)
}

// addPlaceholder returns the identifier that stands for a placeholder. A parameter would
// not do, since the grammar loses its number.
func (p *plainSQL) addPlaceholder(placeholder query.Placeholder) string {
	p.placeholders = append(p.placeholders, placeholder)
	return quoteName(placeholderPrefix + strconv.Itoa(len(p.placeholders)-1))
}

func (p *plainSQL) placeholder(identifier string) (query.Placeholder, bool) {
	return listed(p.placeholders, placeholderPrefix, identifier)
}

func listed[T tableReference | query.Placeholder](list []T, prefix, identifier string) (item T, ok bool) {
	digits, ok := strings.CutPrefix(identifier, prefix)
	if !ok {
		return item, false
	}
	index, err := strconv.Atoi(digits)
	if err != nil || index < 0 || index >= len(list) {
		return item, false
	}
	return list[index], true
}
