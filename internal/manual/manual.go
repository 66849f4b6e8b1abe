// Package manual looks up the explanation of an analyzer or rule.
package manual

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/platformlint/platformlint/docs"
	"github.com/platformlint/platformlint/internal/rules"
)

var exampleFence = regexp.MustCompile("(?m)^```go (bad|good)$")

// Explain returns, as Markdown, an analyzer's page, or a rule's page without the sections of the other rules.
func Explain(name string) (string, error) {
	if err := rules.Check(name); err != nil {
		return "", err
	}
	analyzer := rules.ID(name).Analyzer()
	sections, err := sectionsOf(analyzer)
	var page strings.Builder
	for _, section := range sections {
		if name == analyzer || !strings.HasPrefix(section, heading(analyzer+"/")) || strings.HasPrefix(section, heading(name+"`")) {
			page.WriteString(section)
		}
	}
	return labelExamples(page.String()), err
}

// Help returns a rule's own section as Markdown, without its heading.
func Help(rule rules.ID) (string, error) {
	sections, err := sectionsOf(rule.Analyzer())
	for _, section := range sections {
		if body, ok := strings.CutPrefix(section, heading(string(rule)+"`")); ok {
			return labelExamples(strings.TrimSpace(body)), nil
		}
	}
	return "", errors.Join(err, fmt.Errorf("the manual has no section on %s", rule))
}

func heading(start string) string { return "## `" + start }

func sectionsOf(analyzer string) ([]string, error) {
	page, err := docs.Pages.ReadFile(analyzer + ".md")
	if err != nil {
		return nil, err
	}
	sections := []string{""}
	for line := range strings.Lines(strings.ReplaceAll(string(page), "\r\n", "\n")) {
		if strings.HasPrefix(line, "## ") {
			sections = append(sections, "")
		}
		sections[len(sections)-1] += line
	}
	return sections, nil
}

// labelExamples moves an example's verdict from its fence, where renderers hide it, into the code.
func labelExamples(markdown string) string {
	return exampleFence.ReplaceAllString(markdown, "```go\n// $1")
}
