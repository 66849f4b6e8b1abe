package output

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/platformlint/platformlint/internal/report"
)

// Palette colours text, or with false leaves it plain.
type Palette bool

const (
	bold  = "1"
	faint = "2"
	red   = "1;31"
	green = "1;32"
	blue  = "1;34"
	cyan  = "1;36"
)

func (p Palette) paint(style, text string) string {
	if !p {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// Terminal is the Format that follows each line of [Text] with the source, the evidence and the remedy.
func (p Palette) Terminal(w io.Writer, r *Report) error {
	out := bufio.NewWriter(w)
	for _, f := range r.Findings {
		fmt.Fprintf(out, "%s %s %s\n", p.paint(bold, place(r.Dir, f.Site)+":"), Printable(f.Message), p.paint(red, "("+string(f.Rule)+")"))
		number := strconv.Itoa(f.Site.Line)
		margin := strings.Repeat(" ", len(number)+2)
		if file, err := r.Tree.File(f.Site.File); err == nil { //platformlint:ignore noblanketcatch/swallowed the finding stands without its source
			before, marked, after := split(file.Line(f.Site.Line), f.Site)
			bar := p.paint(blue, "|")
			fmt.Fprintf(out, "%s%s\n %s %s %s\n", margin, bar, p.paint(blue, number), bar, before+marked+after)
			fmt.Fprintf(out, "%s%s %s%s\n", margin, bar, strings.Repeat(" ", columns(before)), p.paint(red, strings.Repeat("^", max(1, columns(marked)))))
		}
		lead := margin + p.paint(blue, "=")
		for i, step := range f.Trace {
			fmt.Fprintf(out, "%s %s %s", lead, p.paint(bold, strconv.Itoa(i+1)+"."), Printable(step.Message))
			if step.Site.File != "" {
				fmt.Fprint(out, "  ", p.paint(faint, place(r.Dir, step.Site)))
			}
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, "%s %s %s\n", lead, p.paint(cyan, "help:"), remedy(f.Rule))
		if f.Fix != nil {
			fmt.Fprintf(out, "%s %s %s (-fix applies it)\n", lead, p.paint(green, "fix:"), Printable(f.Fix.Title))
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}

// Summary returns the closing count.
func (p Palette) Summary(r *Report) string {
	style := green
	if len(r.Findings) > 0 || len(r.Failures) > 0 {
		style = red
	}
	return fmt.Sprintf("%s, %d tolerated, %d fixed", p.paint(style, Count(len(r.Findings), "new finding")), r.Tolerated, len(r.Fixed))
}

// split cuts a line around a site, and shortens the parts so that a long line does not wrap.
func split(line string, site report.Site) (before, marked, after string) {
	start, end := min(max(site.Column-1, 0), len(line)), len(line)
	if site.EndLine == site.Line {
		end = min(max(site.EndColumn-1, start), end)
	}
	show := func(part string) []rune { return []rune(Printable(strings.ReplaceAll(part, "\t", "    "))) }
	const most = 100
	head, middle, tail := show(line[:start]), show(line[start:end]), show(line[end:])
	if len(head) > most/2 {
		head = append([]rune("…"), head[len(head)-most/2:]...)
	}
	if len(middle) > most {
		middle, tail = middle[:most], []rune("…")
	} else if room := max(most-len(head)-len(middle), most/5); len(tail) > room {
		tail = append(tail[:room], '…')
	}
	return string(head), string(middle), string(tail)
}

func columns(text string) int {
	total := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			total += 2
		default:
			total++
		}
	}
	return total
}
