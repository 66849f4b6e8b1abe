package check

import (
	"encoding/json"
	"slices"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/link"
	"github.com/platformlint/platformlint/internal/persistent"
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

// knowledge is what follows from a package and all that it imports.
type knowledge struct {
	solution *claims.Solution
	// units holds, by path, the packages in the solution, and size counts them.
	units persistent.Map[string, *link.Unit]
	size  int
}

// knownIn extends what is known in the unit's largest import. Starting afresh would make a chain of imports quadratic.
func knownIn(unit *link.Unit) *knowledge {
	return link.Memo(unit, func() *knowledge {
		base := &knowledge{solution: &claims.Solution{}}
		if !reachesToken(unit) {
			return base
		}
		for _, imported := range unit.Imports {
			if imported.Project && knownIn(imported).size > base.size {
				base = knownIn(imported)
			}
		}
		known := &knowledge{units: base.units.Fork(), size: base.size}
		known.solution = base.solution.Extend(known.include(unit, nil))
		return known
	})
}

// include adds what is missing of a unit and those below it, and appends their summaries, each after those of its imports.
func (k *knowledge) include(unit *link.Unit, summaries []*claims.Summary) []*claims.Summary {
	if k.units.Get(unit.Path) != nil {
		return summaries
	}
	k.units.Set(unit.Path, unit)
	k.size++
	for _, imported := range unit.Imports {
		summaries = k.include(imported, summaries)
	}
	return append(summaries, summaryOf(unit))
}

func reachesToken(unit *link.Unit) bool {
	type reaches bool
	return bool(link.Memo(unit, func() reaches {
		return reaches(slices.ContainsFunc(unit.Imports, reachesToken) || summaryOf(unit).TouchesToken())
	}))
}

// solutionsUpstream returns the solutions of the imports that make their own report.
// Leaving out what they have found keeps go vet, which cannot compare packages' findings, from repeating it.
func solutionsUpstream(root *link.Unit) []*claims.Solution {
	var solutions []*claims.Solution
	for _, imported := range root.Imports {
		if imported.Project {
			solutions = append(solutions, knownIn(imported).solution)
		}
	}
	return solutions
}

func notes(own *claims.Summary, news *claims.News) []report.Note {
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
