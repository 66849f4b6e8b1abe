package report

import (
	"fmt"
	"go/token"
	"path/filepath"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/scope"
)

// Reporter collects the Result of one pass.
type Reporter struct {
	Result
	pass *analysis.Pass
}

// NewReporter returns a Reporter for the pass.
func NewReporter(pass *analysis.Pass) *Reporter { return &Reporter{pass: pass} }

// Unread is a key that a driver puts in a pass's ResultOf to say that it will not look at notes.
var Unread = new(analysis.Analyzer)

// NotesWanted tells whether notes that are costly to make are worth it.
func (r *Reporter) NotesWanted() bool {
	_, unread := r.pass.ResultOf[Unread]
	return !unread
}

// Report records a finding. Ignore directives, generated files, the settings
// and the baseline are all dealt with later.
func (r *Reporter) Report(finding Finding) { r.Findings = append(r.Findings, finding) }

// Reportf records a finding on a range of the pass's own source.
func (r *Reporter) Reportf(rule rules.ID, at analysis.Range, format string, args ...any) {
	r.Report(Finding{Rule: rule, Site: SiteOf(r.pass, at), Message: fmt.Sprintf(format, args...)})
}

// Note records something for "platformlint inspect".
func (r *Reporter) Note(topic string, site Site, text string) {
	r.Notes = append(r.Notes, Note{Topic: topic, Site: site, Text: text})
}

// Warn records that some input was skipped.
func (r *Reporter) Warn(site Site, text string) {
	r.Warnings = append(r.Warnings, Note{Site: site, Text: text})
}

// SiteOf locates a range of the pass's own source.
func SiteOf(pass *analysis.Pass, at analysis.Range) Site {
	return SiteBetween(pass, at.Pos(), at.End())
}

// SiteBetween is SiteOf for two positions. It is the zero Site for a position in
// another package: those are not reliable, so their sites must come from facts.
func SiteBetween(pass *analysis.Pass, pos, end token.Pos) Site {
	for _, file := range pass.Files {
		if file.FileStart <= pos && pos <= file.FileEnd {
			from, to := scope.Position(pass.Fset, file, pos), scope.Position(pass.Fset, file, end)
			return Site{
				Package: pass.Pkg.Path(), File: filepath.Base(from.Filename),
				Line: from.Line, Column: from.Column, EndLine: to.Line, EndColumn: to.Column,
			}
		}
	}
	return Site{}
}
