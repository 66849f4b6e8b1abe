package cli

import (
	"context"
	"fmt"
	"text/tabwriter"

	"github.com/platformlint/platformlint/internal/manual"
	"github.com/platformlint/platformlint/internal/rules"
)

func (a *app) explain(context.Context) (int, error) {
	if len(a.args) == 1 {
		page, err := manual.Explain(a.args[0])
		if err == nil {
			_, err = fmt.Fprint(a.stdout, page)
		}
		return exitClean, err
	}
	out := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for _, rule := range rules.All {
		summary := rule.Summary
		if rule.OptIn {
			summary += " (off by default)"
		}
		fmt.Fprintf(out, "%s\t%s\n", rule.ID, summary)
	}
	fmt.Fprintln(out, "\n\"platformlint explain RULE\" prints a rule's page.")
	return exitClean, out.Flush()
}
