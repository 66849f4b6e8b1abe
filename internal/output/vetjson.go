package output

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// These types follow the -json output of multichecker and go vet.
type (
	// vetResult is an analyzer's list of diagnostics, or an object with its error.
	vetResult struct {
		diagnostics []vetDiagnostic
		err         string
	}
	vetDiagnostic struct {
		Category       rules.ID        `json:"category,omitempty"`
		Posn           string          `json:"posn"`
		End            string          `json:"end"`
		Message        string          `json:"message"`
		SuggestedFixes []vetFix        `json:"suggested_fixes,omitempty"`
		Related        []vetDiagnostic `json:"related,omitempty"`
	}
	vetFix struct {
		Message string    `json:"message"`
		Edits   []vetEdit `json:"edits"`
	}
	vetEdit struct {
		Filename string `json:"filename"`
		Start    int    `json:"start"`
		End      int    `json:"end"`
		New      string `json:"new"`
	}
)

func (v *vetResult) MarshalJSON() ([]byte, error) {
	if v.err != "" {
		return json.Marshal(map[string]string{"error": v.err})
	}
	return json.Marshal(v.diagnostics)
}

// VetJSON writes the JSON of multichecker: findings by package, then by analyzer.
func VetJSON(w io.Writer, r *Report) error {
	tree := map[string]map[string]*vetResult{}
	result := func(pkg, analyzer string) *vetResult {
		if tree[pkg] == nil {
			tree[pkg] = map[string]*vetResult{}
		}
		if tree[pkg][analyzer] == nil {
			tree[pkg][analyzer] = &vetResult{}
		}
		return tree[pkg][analyzer]
	}
	for _, f := range r.Findings {
		diagnostic, err := newVetDiagnostic(r, f)
		if err != nil {
			return err
		}
		into := result(f.Site.Package, f.Rule.Analyzer())
		into.diagnostics = append(into.diagnostics, diagnostic)
	}
	for _, failure := range r.Failures {
		result(failure.Name, "platformlint").err = strings.Join(failure.Errors, "\n")
	}
	return newEncoder(w).Encode(tree)
}

func newVetDiagnostic(r *Report, f report.Finding) (vetDiagnostic, error) {
	at := func(s report.Site, message string) vetDiagnostic {
		if s.EndLine == 0 {
			s.EndLine, s.EndColumn = s.Line, s.Column
		}
		return vetDiagnostic{
			Posn:    fmt.Sprintf("%s:%d:%d", s.File, s.Line, s.Column),
			End:     fmt.Sprintf("%s:%d:%d", s.File, s.EndLine, s.EndColumn),
			Message: message,
		}
	}
	diagnostic := at(f.Site, fmt.Sprintf("%s (%s)", f.Message, f.Rule))
	diagnostic.Category = f.Rule
	for _, step := range f.Trace {
		if step.Site.File != "" {
			diagnostic.Related = append(diagnostic.Related, at(step.Site, step.Message))
		}
	}
	if f.Fix == nil {
		return diagnostic, nil
	}
	fix := vetFix{Message: f.Fix.Title}
	for _, edit := range f.Fix.Edits {
		file, err := r.Tree.File(edit.Site.File)
		if err != nil {
			return diagnostic, err
		}
		start, end := file.Range(edit.Site)
		fix.Edits = append(fix.Edits, vetEdit{file.Path, start, end, edit.Text})
	}
	diagnostic.SuggestedFixes = []vetFix{fix}
	return diagnostic, nil
}
