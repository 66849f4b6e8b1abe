package baseline

import (
	"cmp"
	"slices"

	"github.com/platformlint/platformlint/internal/report"
)

// Matching pairs entries with the findings that they excuse, one to one.
type Matching struct {
	// Tolerated holds, for each finding that is excused, its entry as it should now be written.
	Tolerated []Entry
	// New holds the findings that no entry excuses, and Left the entries that excuse none, both in their first order.
	New  []*Candidate
	Left []Entry
}

// Ungroup returns a finding for each place of a group. Each has its own entry, so
// that repairing one member does not revive the rest, and adding one is noticed.
func Ungroup(findings []report.Finding) []report.Finding {
	var members []report.Finding
	for _, finding := range findings {
		if len(finding.Also) > 0 {
			finding.Also = append([]report.Site{finding.Site}, finding.Also...)
			for _, finding.Site = range finding.Also {
				members = append(members, finding)
			}
		} else {
			members = append(members, finding)
		}
	}
	return members
}

// NewFindings returns the findings of New, with one for each group that was given to [Ungroup].
func (m *Matching) NewFindings() []report.Finding {
	var findings []report.Finding
	groups := map[report.Site]bool{}
	for _, c := range m.New {
		if group := c.Finding.Also; len(group) > 0 {
			if groups[group[0]] {
				continue
			}
			groups[group[0]] = true
		}
		findings = append(findings, c.Finding)
	}
	return findings
}

// Match applies entries to findings.
func Match(entries []Entry, candidates []*Candidate, code *Code) *Matching {
	m := &Matching{New: candidates, Left: entries}
	m.pair(func(e Entry) string { return e.Package + " " + e.Declaration + " " + e.Code }, func(e Entry, c *Candidate) bool {
		return !c.standsBeside(e)
	})
	// A declaration that is gone may have been renamed. One that is still there has been repaired,
	// and the same code elsewhere is a new violation.
	renamed := func(e Entry, c *Candidate) bool { return !code.declares(e) && sharesSurroundings(e, c.Entry) }
	m.pair(func(e Entry) string { return e.Package + " " + e.Code }, renamed)
	m.pair(func(e Entry) string { return e.Package }, func(e Entry, c *Candidate) bool {
		return (e.Declaration == c.Declaration || renamed(e, c)) && sameButForRename(e, c, code)
	})
	return m
}

// FollowMoves pairs what is left with the same code in another package, where the entry's
// declaration has left the old one. Judged tells which entries may be rewritten at all.
func (m *Matching) FollowMoves(code *Code, judged func(Entry) bool) {
	m.pair(func(e Entry) string { return e.Declaration + " " + e.Code }, func(e Entry, _ *Candidate) bool {
		return !code.declares(e) && judged(e)
	})
}

// pair matches entries and findings of one rule that have the same key and, unless it is nil, pass a test.
func (m *Matching) pair(key func(Entry) string, test func(Entry, *Candidate) bool) {
	byKey := map[string][]int{}
	for i, c := range m.New {
		k := string(c.Rule) + " " + key(c.Entry)
		byKey[k] = append(byKey[k], i)
	}
	type option struct{ entry, candidate, likeness int }
	var options []option
	for i, e := range m.Left {
		for _, j := range byKey[string(e.Rule)+" "+key(e)] {
			if test == nil || test(e, m.New[j]) {
				options = append(options, option{i, j, likeness(e, m.New[j].Entry)})
			}
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.likeness, a.likeness) })

	usedEntries, usedCandidates := map[int]bool{}, map[int]bool{}
	for _, o := range options {
		if !usedEntries[o.entry] && !usedCandidates[o.candidate] {
			usedEntries[o.entry], usedCandidates[o.candidate] = true, true
			m.Tolerated = append(m.Tolerated, follow(m.Left[o.entry], m.New[o.candidate].Entry))
		}
	}
	m.Left, m.New = without(m.Left, usedEntries), without(m.New, usedCandidates)
}

// likeness ranks look-alikes, so that the entry goes to the old one and the copy is blamed.
func likeness(a, b Entry) int {
	score := 0
	for _, trait := range []struct {
		same   bool
		weight int
	}{{a.Excerpt == b.Excerpt, 3}, {a.Before == b.Before, 2}, {a.After == b.After, 2}} {
		if trait.same {
			score += trait.weight
		}
	}
	return score
}

// follow leaves an entry's line alone unless what identifies it has changed, so that branches merge.
func follow(old, now Entry) Entry {
	if old.Package == now.Package && old.Declaration == now.Declaration && old.Code == now.Code {
		return old
	}
	return now
}

func without[T any](list []T, used map[int]bool) []T {
	var rest []T
	for i, item := range list {
		if !used[i] {
			rest = append(rest, item)
		}
	}
	return rest
}

// Growth returns the entries of now that tolerate something that those of before did not.
// Following a rename or a move, as pruning does, is no growth.
func Growth(before, now []Entry, code *Code) []Entry {
	var candidates []*Candidate
	for _, entry := range now {
		candidates = append(candidates, &Candidate{Entry: entry})
	}
	m := Match(before, candidates, code)
	m.FollowMoves(code, func(Entry) bool { return true })
	if len(m.Left) > 0 {
		// An entry that followed a renamed callee has a new hash, which only its code can explain.
		for _, c := range m.New {
			if found := code.find(c.Entry, code.Files(c.Package)); found != nil {
				c.words, c.file = found.words, found.file
			}
		}
		m = Match(m.Left, m.New, code)
	}
	return EntriesOf(m.New)
}

// EntriesOf returns the entries that would excuse the candidates.
func EntriesOf(candidates []*Candidate) []Entry {
	entries := make([]Entry, len(candidates))
	for i, c := range candidates {
		entries[i] = c.Entry
	}
	return entries
}
