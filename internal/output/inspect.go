package output

import (
	"bufio"
	"fmt"
	"io"

	"github.com/platformlint/platformlint/internal/report"
)

// Notes writes, under a count for each topic, the notes that have a text. They come sorted by topic.
func Notes(w io.Writer, dir string, notes []report.Note) error {
	counts := map[string]int{}
	for _, note := range notes {
		counts[note.Topic]++
	}
	out := bufio.NewWriter(w)
	for i, note := range notes {
		if i == 0 || note.Topic != notes[i-1].Topic {
			if i > 0 {
				fmt.Fprintln(out)
			}
			fmt.Fprintf(out, "%s: %d\n", note.Topic, counts[note.Topic])
		}
		if note.Text != "" {
			fmt.Fprintf(out, "  %s\n", Noted(dir, note))
		}
	}
	return out.Flush()
}

// Noted returns a note's text, after its place if it has one.
func Noted(dir string, note report.Note) string {
	if note.Site.File == "" {
		return Printable(note.Text)
	}
	return place(dir, note.Site) + ": " + Printable(note.Text)
}

// NotesJSON writes notes as {"notes": [{"topic", "file", "line", "column", "text"}]}.
func NotesJSON(w io.Writer, dir string, notes []report.Note) error {
	type jsonNote struct {
		Topic string `json:"topic"`
		jsonSite
		Text string `json:"text,omitempty"`
	}
	list := []jsonNote{}
	for _, note := range notes {
		list = append(list, jsonNote{note.Topic, newJSONSite(dir, note.Site), note.Text})
	}
	return newEncoder(w).Encode(map[string][]jsonNote{"notes": list})
}
