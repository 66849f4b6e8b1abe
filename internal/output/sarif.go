package output

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"
	"unicode/utf16"

	"honnef.co/go/tools/sarif"

	"github.com/platformlint/platformlint/internal/baseline"
	"github.com/platformlint/platformlint/internal/digest"
	"github.com/platformlint/platformlint/internal/manual"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/rules"
)

// These types add what package sarif lacks: code flows, fingerprints, and an empty list of results.
type (
	sarifLog struct {
		Version string     `json:"version"`
		Schema  string     `json:"$schema"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool        sarif.Tool         `json:"tool"`
		Invocations []sarif.Invocation `json:"invocations"`
		ColumnKind  string             `json:"columnKind"`
		Results     []sarifResult      `json:"results"`
	}
	sarifResult struct {
		sarif.Result
		RuleIndex           int               `json:"ruleIndex"`
		PartialFingerprints map[string]string `json:"partialFingerprints"`
		CodeFlows           []sarifCodeFlow   `json:"codeFlows,omitempty"`
	}
	sarifCodeFlow struct {
		ThreadFlows []sarifThreadFlow `json:"threadFlows"`
	}
	sarifThreadFlow struct {
		Locations []sarifFlowLocation `json:"locations"`
	}
	sarifFlowLocation struct {
		Location sarif.Location `json:"location"`
	}
)

// In a SARIF message, brackets make links and braces make placeholders.
var sarifText = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

// SARIF writes a SARIF 2.1.0 log.
func SARIF(w io.Writer, r *Report) error {
	descriptors, err := sarifRules()
	if err != nil {
		return err
	}
	candidates, err := baseline.IdentifyAll(r.Tree, r.Findings)
	if err != nil {
		return err
	}
	run := sarifRun{
		Tool:        sarif.Tool{Driver: sarif.ToolComponent{Name: "platformlint", Version: r.Version, Rules: descriptors}},
		Invocations: []sarif.Invocation{{ExecutionSuccessful: len(r.Failures) == 0}},
		ColumnKind:  "utf16CodeUnits",
		Results:     []sarifResult{},
	}
	locator := sarifLocator{r, r.root()}
	copies := map[digest.Sum]int{}
	for _, c := range candidates {
		identity := digest.New(string(c.Rule), c.Package, c.Declaration, c.Code).Sum()
		copies[identity]++
		result := locator.result(c.Finding)
		result.PartialFingerprints = map[string]string{"platformlint/v1": fmt.Sprintf("%.32s:%d", identity, copies[identity])}
		run.Results = append(run.Results, result)
	}
	return newEncoder(w).Encode(sarifLog{Version: sarif.Version, Schema: "https://json.schemastore.org/sarif-2.1.0.json", Runs: []sarifRun{run}})
}

func sarifRules() ([]sarif.ReportingDescriptor, error) {
	var descriptors []sarif.ReportingDescriptor
	for _, rule := range rules.All {
		help, err := manual.Help(rule.ID)
		if err != nil {
			return nil, err
		}
		descriptors = append(descriptors, sarif.ReportingDescriptor{
			ID:                   string(rule.ID),
			ShortDescription:     sarif.Message{Text: rule.Summary},
			Help:                 sarif.Message{Text: rule.Summary + ": " + rule.Remedy, Markdown: help},
			DefaultConfiguration: sarif.ReportingConfiguration{Enabled: !rule.OptIn, Level: sarif.Error},
		})
	}
	return descriptors, nil
}

type sarifLocator struct {
	*Report
	root string
}

func (l sarifLocator) result(f report.Finding) sarifResult {
	result := sarifResult{
		Result: sarif.Result{
			RuleID: string(f.Rule), Kind: sarif.Fail, Level: sarif.Error,
			Message:      sarif.Message{Text: sarifText.Replace(Printable(f.Message))},
			Locations:    []sarif.Location{{PhysicalLocation: l.locate(f.Site)}},
			Suppressions: []sarif.Suppression{},
		},
		RuleIndex: slices.IndexFunc(rules.All, func(rule rules.Rule) bool { return rule.ID == f.Rule }),
	}
	var flow sarifThreadFlow
	for _, step := range f.Trace {
		if step.Site.Line > 0 {
			message := &sarif.Message{Text: sarifText.Replace(Printable(step.Message))}
			flow.Locations = append(flow.Locations, sarifFlowLocation{sarif.Location{Message: message, PhysicalLocation: l.locate(step.Site)}})
		}
	}
	if len(flow.Locations) > 0 {
		result.CodeFlows = []sarifCodeFlow{{ThreadFlows: []sarifThreadFlow{flow}}}
	}
	if f.Fix != nil {
		result.Fixes = []sarif.Fix{l.fix(f.Fix)}
	}
	return result
}

func (l sarifLocator) fix(fix *report.Fix) sarif.Fix {
	var changes []sarif.ArtifactChange
	for _, edit := range fix.Edits {
		if edit.Site.EndLine == 0 {
			edit.Site.EndLine, edit.Site.EndColumn = edit.Site.Line, edit.Site.Column
		}
		at := l.locate(edit.Site)
		if len(changes) == 0 || changes[len(changes)-1].ArtifactLocation != at.ArtifactLocation {
			changes = append(changes, sarif.ArtifactChange{ArtifactLocation: at.ArtifactLocation})
		}
		last := &changes[len(changes)-1]
		last.Replacements = append(last.Replacements, sarif.Replacement{DeletedRegion: at.Region, InsertedContent: sarif.ArtifactContent{Text: edit.Text}})
	}
	return sarif.Fix{Description: sarif.Message{Text: sarifText.Replace(fix.Title)}, ArtifactChanges: changes}
}

func (l sarifLocator) locate(site report.Site) sarif.PhysicalLocation {
	region := sarif.Region{StartLine: site.Line, StartColumn: l.column(site.File, site.Line, site.Column)}
	if site.EndLine > 0 {
		region.EndLine, region.EndColumn = site.EndLine, l.column(site.File, site.EndLine, site.EndColumn)
	}
	uri := url.URL{Path: portable(l.root, site)}
	return sarif.PhysicalLocation{ArtifactLocation: sarif.ArtifactLocation{URI: uri.String(), URIBaseID: "%SRCROOT%"}, Region: region}
}

// column converts from bytes to UTF-16 code units.
func (l sarifLocator) column(path string, line, column int) int {
	file, err := l.Tree.File(path)
	if err != nil { //platformlint:ignore noblanketcatch/swallowed the two agree on ASCII
		return max(column, 1)
	}
	return len(utf16.Encode([]rune(file.Text[file.Offset(line, 1):file.Offset(line, column)]))) + 1
}
