package directive

import (
	"fmt"
	"strings"

	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
	"github.com/platformlint/platformlint/internal/scope"
	"github.com/platformlint/platformlint/internal/source"
)

// Sieve drops the findings that the source itself excuses, and remembers which directives did so.
type Sieve struct {
	tree  *source.Tree
	files map[string]*scanned
	used  map[*Directive]bool
}

type scanned struct {
	directives            []*Directive
	test, generated, sqlc bool
}

// NewSieve returns a Sieve that reads files from the tree.
func NewSieve(tree *source.Tree) *Sieve {
	return &Sieve{tree: tree, files: map[string]*scanned{}, used: map[*Directive]bool{}}
}

func (s *Sieve) scan(path string) *scanned {
	if known, ok := s.files[path]; ok {
		return known
	}
	result := &scanned{test: strings.HasSuffix(path, "_test.go")}
	s.files[path] = result
	file, err := s.tree.File(path)
	if err != nil { //platformlint:ignore noblanketcatch/swallowed a file that cannot be read excuses nothing
		return result
	}
	if file.IsGo() {
		header := file.Header()
		result.generated, result.sqlc = scope.IsGenerated(header), scope.IsSqlc(header)
	}
	if !result.test && (!result.generated || result.sqlc) {
		result.directives = Scan(file)
	}
	return result
}

// Keep returns the findings that are neither ignored nor in a test or generated file.
func (s *Sieve) Keep(findings []report.Finding) []report.Finding {
	var kept []report.Finding
	for _, finding := range findings {
		file := s.scan(s.tree.Path(finding.Site))
		if file.test || file.generated && (!file.sqlc || !finding.Rule.AboutQuery()) {
			continue
		}
		ignored := false
		for _, d := range file.directives {
			if d.Suppresses(finding.Rule, finding.Site.Line) {
				s.used[d], ignored = true, true
			}
		}
		if !ignored {
			kept = append(kept, finding)
		}
	}
	return kept
}

// Audit reports the malformed directives of a file, given as a site, and those that suppressed
// nothing in the calls to Keep. Settled tells whether those calls held every finding of a rule.
func (s *Sieve) Audit(file report.Site, settled func(rules.Rule) bool) []report.Finding {
	var findings []report.Finding
	for _, d := range s.scan(s.tree.Path(file)).directives {
		site := file
		site.Line, site.Column, site.EndLine, site.EndColumn = d.Line, d.Column, d.Line, d.Column+d.Length
		switch {
		case d.Problem != "":
			findings = append(findings, report.Finding{Rule: rules.Malformed, Site: site, Message: d.Problem})
		case !s.used[d] && allSettled(d, settled):
			what := "//nolint"
			if len(d.Names) > 0 {
				what = "ignore of " + strings.Join(d.Names, ",")
			}
			findings = append(findings, report.Finding{Rule: rules.Unused, Site: site, Message: fmt.Sprintf("this %s suppresses nothing: remove it", what)})
		}
	}
	return findings
}

func allSettled(d *Directive, settled func(rules.Rule) bool) bool {
	for _, rule := range rules.All {
		// Naming an analyzer does not wait for its opt-in rules, or no such directive would ever be unused.
		named := len(d.Names) == 1 && d.Names[0] == string(rule.ID)
		if d.Selects(rule.ID) && !settled(rule) && (named || !rule.OptIn) {
			return false
		}
	}
	return true
}
