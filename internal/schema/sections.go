package schema

import "strings"

// upSection returns the SQL that a migration tool would run on the way up, line for line
// with the original, and whether the file has a tool's annotations. What only a
// command-line client understands is left out.
func upSection(text string) (up string, annotated bool) {
	var out strings.Builder
	out.Grow(len(text))
	var isDown, inCopyData bool
	delimiter := ";"
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		kept := ""
		switch marker := markerOf(trimmed); {
		case inCopyData:
			inCopyData = trimmed != `\.`
		case marker != noMarker:
			annotated, kept = true, ";"
			isDown = marker == downMarker || isDown && marker != upMarker
		case isDown, strings.HasPrefix(trimmed, `\`):
		case hasPrefixFold(trimmed, "delimiter ") && len(strings.Fields(trimmed)) == 2:
			delimiter = strings.Fields(trimmed)[1]
		case hasPrefixFold(trimmed, "copy ") && strings.HasSuffix(strings.ToLower(trimmed), "from stdin;"):
			inCopyData = true
		case delimiter != ";" && strings.HasSuffix(trimmed, delimiter):
			kept = strings.TrimSuffix(trimmed, delimiter) + ";"
		default:
			kept = strings.TrimSuffix(line, "\n")
		}
		out.WriteString(kept)
		out.WriteByte('\n')
	}
	return out.String(), annotated
}

// marker is a comment with which a migration tool divides a file. Each ends the statement before it.
type marker int

const (
	noMarker marker = iota
	upMarker
	downMarker
	splitMarker
)

var markers = []struct {
	prefix string
	marker marker
}{
	{"+goose up", upMarker},
	{"+goose down", downMarker},
	{"+goose statement", splitMarker},
	{"+migrate up", upMarker},
	{"+migrate down", downMarker},
	{"+migrate statement", splitMarker},
	{"migrate:up", upMarker},
	{"migrate:down", downMarker},
	{"bun:split", splitMarker},
	{"liquibase formatted sql", splitMarker},
	{"migration.sql --", upMarker}, // The sections of an Atlas archive.
	{"down.sql --", downMarker},
	{"create above / drop below", downMarker},
}

func markerOf(line string) marker {
	if !strings.HasPrefix(line, "--") {
		return noMarker
	}
	comment := strings.Join(strings.Fields(strings.TrimLeft(line, "-")), " ")
	for _, known := range markers {
		if hasPrefixFold(comment, known.prefix) {
			return known.marker
		}
	}
	return noMarker
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
