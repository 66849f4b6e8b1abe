// Package output prints findings for people and for programs.
package output

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/jinzhu/inflection"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/check"
	"github.com/platformlint/platformlint/internal/project"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/source"
)

// Report is what a check has to say. The files of its sites are absolute.
type Report struct {
	// Dir is the working directory, which paths are printed relative to.
	Dir  string
	Tree *source.Tree
	// Findings are the new ones, in order.
	Findings  []report.Finding
	Tolerated int
	Fixed     []baseline.Entry
	// Moved counts the findings that are new only because their code went to another package.
	Moved    int
	Failures []check.Failure
	Version  string
}

// Format writes a report.
type Format func(w io.Writer, r *Report) error

// Relative returns a file's name as it is printed.
func Relative(dir, path string) string {
	if relative, err := filepath.Rel(dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// portable names a file of a dependency by its import path, not by its place in the module cache.
func portable(dir string, site report.Site) string {
	if site.Package != "" && project.InModuleCache(site.File) && !project.Within(site.File, dir) {
		return site.Package + "/" + filepath.Base(site.File)
	}
	return Relative(dir, site.File)
}

// place returns "path:line:column", or as much of it as the site has.
func place(dir string, site report.Site) string {
	parts := []string{portable(dir, site)}
	for _, number := range []int{site.Line, site.Column} {
		if number > 0 {
			parts = append(parts, strconv.Itoa(number))
		}
	}
	return Printable(strings.Join(parts, ":"))
}

// Printable spells out the characters that a terminal would obey, or that would start a new line.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) || r == '\t' {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return out.String()
}

// Text writes one line for each finding.
func Text(w io.Writer, r *Report) error {
	out := bufio.NewWriter(w)
	for _, f := range r.Findings {
		fmt.Fprintf(out, "%s: %s (%s)\n", place(r.Dir, f.Site), Printable(f.Message), f.Rule)
	}
	return out.Flush()
}

func remedy(id rules.ID) string {
	rule, _ := rules.Lookup(id)
	return rule.Remedy
}

// Count returns "1 thing" or "2 things".
func Count(n int, noun string) string {
	if n != 1 {
		noun = inflection.Plural(noun)
	}
	return fmt.Sprintf("%d %s", n, noun)
}
