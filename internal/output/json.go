package output

import (
	"encoding/json"
	"io"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// These types are a public interface: fields may be added, never changed.
type (
	jsonReport struct {
		Findings  []jsonFinding `json:"findings"`
		Tolerated int           `json:"tolerated"`
		Fixed     int           `json:"fixed"`
		Errors    []jsonError   `json:"errors,omitempty"`
	}
	jsonFinding struct {
		Rule rules.ID `json:"rule"`
		jsonSite
		Message string     `json:"message"`
		Package string     `json:"package"`
		Remedy  string     `json:"remedy"`
		Trace   []jsonStep `json:"trace,omitempty"`
		Fix     *jsonFix   `json:"fix,omitempty"`
	}
	jsonSite struct {
		File      string `json:"file,omitempty"`
		Line      int    `json:"line,omitempty"`
		Column    int    `json:"column,omitempty"`
		EndLine   int    `json:"endLine,omitempty"`
		EndColumn int    `json:"endColumn,omitempty"`
	}
	jsonStep struct {
		jsonSite
		Message string `json:"message"`
	}
	jsonFix struct {
		Title string     `json:"title"`
		Edits []jsonEdit `json:"edits"`
	}
	jsonEdit struct {
		jsonSite
		Text string `json:"text"`
	}
	jsonError struct {
		Package string `json:"package,omitempty"`
		Message string `json:"message"`
	}
)

// JSON writes platformlint's own JSON.
func JSON(w io.Writer, r *Report) error {
	site := func(s report.Site) jsonSite { return newJSONSite(r.Dir, s) }
	out := jsonReport{Findings: []jsonFinding{}, Tolerated: r.Tolerated, Fixed: len(r.Fixed)}
	for _, f := range r.Findings {
		finding := jsonFinding{Rule: f.Rule, jsonSite: site(f.Site), Message: f.Message, Package: f.Site.Package, Remedy: remedy(f.Rule)}
		for _, step := range f.Trace {
			finding.Trace = append(finding.Trace, jsonStep{site(step.Site), step.Message})
		}
		if f.Fix != nil {
			finding.Fix = &jsonFix{Title: f.Fix.Title}
			for _, edit := range f.Fix.Edits {
				finding.Fix.Edits = append(finding.Fix.Edits, jsonEdit{site(edit.Site), edit.Text})
			}
		}
		out.Findings = append(out.Findings, finding)
	}
	for _, failure := range r.Failures {
		for _, message := range failure.Errors {
			out.Errors = append(out.Errors, jsonError{failure.Name, message})
		}
	}
	return newEncoder(w).Encode(out)
}

func newJSONSite(dir string, s report.Site) jsonSite {
	return jsonSite{portable(dir, s), s.Line, s.Column, s.EndLine, s.EndColumn}
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "\t")
	encoder.SetEscapeHTML(false)
	return encoder
}
