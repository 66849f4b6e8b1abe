package check

import (
	"encoding/json"
	"slices"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/report"
)

func summaryOf(unit *link.Unit) *claims.Summary {
	return link.Memo(unit, func() *claims.Summary {
		summary := &claims.Summary{}
		// This fails only on the empty summary of a package with nothing to say: any other was encoded by this program.
		_ = json.Unmarshal(unit.Summary, summary)
		return summary
	})
}

func summariesBelow(unit *link.Unit) []*claims.Summary {
	var summaries []*claims.Summary
	for _, below := range unit.Closure() {
		if len(below.Summary) > 0 {
			summaries = append(summaries, summaryOf(below))
		}
	}
	return summaries
}

func solutionOf(unit *link.Unit) *claims.Solution {
	return link.Memo(unit, func() *claims.Solution { return claims.Solve(summariesBelow(unit)) })
}

func catalogOf(unit *link.Unit) claims.Catalog {
	return link.Memo(unit, func() claims.Catalog { return claims.NewCatalog(summariesBelow(unit)) })
}

// solutionsUpstream returns the solutions of the imports that make their own report.
// Leaving out what they have found keeps go vet, which cannot compare packages' findings, from repeating it.
func solutionsUpstream(root *link.Unit) []*claims.Solution {
	var solutions []*claims.Solution
	for _, imported := range root.Imports {
		if imported.Project {
			solutions = append(solutions, solutionOf(imported))
		}
	}
	return solutions
}

// newsIn returns the literals, keys and helpers that root is the first to know of.
func newsIn(root *link.Unit) *claims.Solution {
	all := solutionOf(root)
	if len(all.Literals)+len(all.Unread)+len(all.Helpers) == 0 {
		return all
	}
	known := map[report.Site]bool{}
	for _, upstream := range solutionsUpstream(root) {
		for _, literal := range upstream.Literals {
			known[literal.Site] = true
		}
		for _, mention := range slices.Concat(upstream.Unread, upstream.Helpers) {
			known[mention.Site] = true
		}
	}
	isKnown := func(mention claims.Mention) bool { return known[mention.Site] }
	return &claims.Solution{
		Literals: slices.DeleteFunc(slices.Clone(all.Literals), func(literal claims.RawClaim) bool { return known[literal.Site] }),
		Unread:   slices.DeleteFunc(slices.Clone(all.Unread), isKnown),
		Helpers:  slices.DeleteFunc(slices.Clone(all.Helpers), isKnown),
	}
}

func notes(own *claims.Summary, news *claims.Solution) []report.Note {
	var notes []report.Note
	add := func(topic string, mentions []claims.Mention) {
		for _, mention := range mentions {
			notes = append(notes, report.Note{Topic: topic, Site: mention.Site, Text: mention.Text})
		}
	}
	add("claims types", own.Types)
	add("claim helpers", slices.CompactFunc(news.Helpers, func(x, y claims.Mention) bool { return x.Site == y.Site }))
	add("claim names known only at run time", news.Unread)
	return notes
}
