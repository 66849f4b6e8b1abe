package output

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/history"
)

// Status is the debt in one baseline.
type Status struct {
	Name    string
	Entries []baseline.Entry
	// Trend is oldest first. TrendNote says why it is missing or short.
	Trend     []history.Point
	TrendNote string
}

// table has its header in the first row.
type table [][]string

func (s *Status) tables() []table {
	tables := []table{
		tally("Rule", s.Entries, func(e baseline.Entry) string { return string(e.Rule) }),
		tally("Package", s.Entries, func(e baseline.Entry) string { return e.Package }),
		{{"Date", "Commit", "Findings", "Change"}},
	}
	for i, point := range s.Trend {
		change := ""
		if i > 0 {
			change = fmt.Sprintf("%+d", point.Entries-s.Trend[i-1].Entries)
		}
		tables[2] = append(tables[2], []string{point.Date, point.Commit, strconv.Itoa(point.Entries), change})
	}
	return slices.DeleteFunc(tables, func(t table) bool { return len(t) == 1 })
}

func tally(title string, entries []baseline.Entry, key func(baseline.Entry) string) table {
	counts := map[string]int{}
	for _, entry := range entries {
		counts[key(entry)]++
	}
	rows := table{{title, "Findings"}}
	for _, name := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) }) {
		rows = append(rows, []string{Printable(name), strconv.Itoa(counts[name])})
	}
	return rows
}

// Text writes the status as aligned columns.
func (s *Status) Text(w io.Writer) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "%s tolerates %s.\n", Printable(s.Name), Count(len(s.Entries), "finding"))
	for _, t := range s.tables() {
		fmt.Fprintln(out)
		for _, row := range t {
			fmt.Fprintln(out, strings.TrimSpace(strings.Join(row, "\t")))
		}
	}
	if s.TrendNote != "" {
		fmt.Fprintf(out, "\n%s\n", Printable(s.TrendNote))
	}
	return out.Flush()
}

// Markdown writes the status for a pull request or a job summary.
func (s *Status) Markdown(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "**%s** tolerates %s.\n", markdownText(s.Name), Count(len(s.Entries), "finding"))
	for _, t := range s.tables() {
		fmt.Fprintln(out)
		for i, row := range t {
			for _, cell := range row {
				fmt.Fprintf(out, "| %s ", markdownText(cell))
			}
			fmt.Fprintln(out, "|")
			if i == 0 {
				fmt.Fprintln(out, "|---"+strings.Repeat("|--:", len(row)-1)+"|")
			}
		}
	}
	if s.TrendNote != "" {
		fmt.Fprintf(out, "\n%s\n", markdownText(s.TrendNote))
	}
	return out.Flush()
}

func markdownText(text string) string {
	var out strings.Builder
	for _, r := range Printable(text) {
		if strings.ContainsRune("\\`*_[]<>|&~#@$!", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
