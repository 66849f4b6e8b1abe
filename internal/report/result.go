// Package report is the one path by which analyzers say what they found.
// Its types are plain data, so they travel in facts and in the cache.
package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/rules"
)

// Site is a range of source text. In a fact it holds no machine path, because facts move
// between directories and machines.
type Site struct {
	// Package is an import path, or empty for a file of no package.
	Package string `json:",omitempty"`
	// File is relative to the package's directory, with forward slashes. Outside facts it may be absolute.
	File string `json:",omitempty"`
	// Lines and columns count from 1, columns in bytes. The end is exclusive and optional.
	Line      int `json:",omitempty"`
	Column    int `json:",omitempty"`
	EndLine   int `json:",omitempty"`
	EndColumn int `json:",omitempty"`
}

// Compare orders sites by where they start.
func (s Site) Compare(t Site) int {
	return cmp.Or(strings.Compare(s.Package, t.Package), strings.Compare(s.File, t.File), s.Line-t.Line, s.Column-t.Column)
}

// Finding is one violation.
type Finding struct {
	Rule rules.ID
	Site Site
	// Message is one lower-case line that stands alone, without the rule ID, line numbers or machine paths.
	Message string
	// Also holds the other places of a finding that stands for a group of like faults.
	Also []Site `json:",omitempty"`
	// Trace is the evidence, in reading order.
	Trace []Step `json:",omitempty"`
	Fix   *Fix   `json:",omitempty"`
}

// Step is one piece of a finding's evidence.
type Step struct {
	Site    Site
	Message string
}

// Fix is a repair that is safe to apply unread. Several fixes may hold the same edit, which is applied once.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces the text at Site, which is empty for an insertion.
type Edit struct {
	Site Site
	Text string
}

// Note is something learned or not understood, for "platformlint inspect".
type Note struct {
	// Topic is a plural heading, such as "tables" or "queries not understood".
	Topic string
	// Site is optional.
	Site Site
	// Text is empty for a note that is only counted.
	Text string `json:",omitempty"`
}

// Result is all that one analyzer has to say about one package.
type Result struct {
	Findings []Finding `json:",omitempty"`
	Notes    []Note    `json:",omitempty"`
	// Warnings tell of input that was skipped, such as a file past a limit. Their Topic is unused.
	Warnings []Note `json:",omitempty"`
}

// Add appends what other holds.
func (r *Result) Add(other *Result) {
	r.Findings = append(r.Findings, other.Findings...)
	r.Notes = append(r.Notes, other.Notes...)
	r.Warnings = append(r.Warnings, other.Warnings...)
}

// Distinct returns the findings in order, and only one for each rule and place:
// several importers, or several programs, may complete the same fault.
func Distinct(findings []Finding) []Finding {
	byPlace := func(a, b Finding) int { return cmp.Or(a.Site.Compare(b.Site), cmp.Compare(a.Rule, b.Rule)) }
	sorted := slices.Clone(findings)
	slices.SortStableFunc(sorted, func(a, b Finding) int { return cmp.Or(byPlace(a, b), strings.Compare(a.Message, b.Message)) })
	return slices.CompactFunc(sorted, func(a, b Finding) bool { return byPlace(a, b) == 0 })
}

// DistinctNotes returns the notes in order, each once.
func DistinctNotes(notes []Note) []Note {
	sorted := slices.Clone(notes)
	slices.SortFunc(sorted, func(a, b Note) int {
		return cmp.Or(strings.Compare(a.Topic, b.Topic), a.Site.Compare(b.Site), strings.Compare(a.Text, b.Text))
	})
	return slices.Compact(sorted)
}

// Relocate replaces every site in the result.
func (r *Result) Relocate(move func(Site) Site) {
	for i := range r.Findings {
		finding := &r.Findings[i]
		finding.Site = move(finding.Site)
		// Analyzers may share these among findings.
		finding.Also, finding.Trace = slices.Clone(finding.Also), slices.Clone(finding.Trace)
		for j, site := range finding.Also {
			finding.Also[j] = move(site)
		}
		for j, step := range finding.Trace {
			finding.Trace[j].Site = move(step.Site)
		}
		if finding.Fix != nil {
			finding.Fix = &Fix{Title: finding.Fix.Title, Edits: slices.Clone(finding.Fix.Edits)}
			for j, edit := range finding.Fix.Edits {
				finding.Fix.Edits[j].Site = move(edit.Site)
			}
		}
	}
	for _, notes := range [][]Note{r.Notes, r.Warnings} {
		for i, note := range notes {
			notes[i].Site = move(note.Site)
		}
	}
}
