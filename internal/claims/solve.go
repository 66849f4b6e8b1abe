package claims

import (
	"slices"

	"github.com/platformlint/platformlint/internal/persistent"
	"github.com/platformlint/platformlint/internal/report"
)

// Solution is what names a claim in a set of packages. It never changes once made, and the zero value is for no packages.
type Solution struct {
	Catalog Catalog

	shared    persistent.Map[string, vertex]
	junctions persistent.Map[vertex, junction]
	seen      persistent.Map[state, bool]
	frames    persistent.Map[frame, *frame]
	calls     int
	// found holds the first visits to the strings that name a claim here, and did not in the solution that this extends.
	found []visit
}

// News is what a solution is the first to know to name a claim.
type News struct {
	// Literals are the literals that do.
	Literals []RawClaim
	// Used holds the IDs of the constants that do, in a place where they were not known to.
	Used []string
	// Unread are the keys that do and are known only at run time.
	Unread []Mention
	// Helpers are the parameters that do, in at least one call.
	Helpers []Mention
}

// RawClaim is a literal that names a claim.
type RawClaim struct {
	*Literal
	// Evidence is where it, or the map that it is a key of, meets a token's claims. It may be the zero Site.
	Evidence report.Site
}

// Extend returns the solution for further summaries, each of which comes after those of its imports.
// That never takes anything away, so only the ways that they open have to be walked.
func (s *Solution) Extend(summaries []*Summary) *Solution {
	w := walker{Solution: &Solution{
		Catalog: s.Catalog.fork(), calls: s.calls,
		shared: s.shared.Fork(), junctions: s.junctions.Fork(), seen: s.seen.Fork(), frames: s.frames.Fork(),
	}}
	w.reach(visit{state: state{way: backward}})
	w.walk()
	for _, summary := range summaries {
		w.join(summary)
		for i := range summary.Constants {
			w.Catalog.add(&summary.Constants[i])
		}
	}
	w.walk()
	for _, id := range w.News(nil).Used {
		w.Catalog.used.Set(id, true)
	}
	return w.Solution
}

// News returns what is known neither to the solution that s extends nor to any of the others.
func (s *Solution) News(others []*Solution) *News {
	var summaries []*Summary
	evidence := map[*Summary]map[int]*report.Site{}
	for _, at := range s.found {
		if slices.ContainsFunc(others, func(other *Solution) bool { return other.junctions.Get(at.vertex).wanted }) {
			continue
		}
		home := at.vertex.summary
		if evidence[home] == nil {
			summaries, evidence[home] = append(summaries, home), map[int]*report.Site{}
		}
		evidence[home][at.vertex.index] = at.start
	}
	news := &News{}
	for _, summary := range summaries {
		news.add(summary, evidence[summary])
	}
	return news
}

// add takes from a summary the nodes for which there is evidence.
func (n *News) add(summary *Summary, evidence map[int]*report.Site) {
	for i := range summary.Literals {
		if literal := &summary.Literals[i]; evidence[literal.Node] != nil {
			n.Literals = append(n.Literals, RawClaim{literal, *evidence[literal.Node]})
		}
	}
	for i := range summary.Constants {
		if constant := &summary.Constants[i]; evidence[constant.Node] != nil {
			n.Used = append(n.Used, constant.ID)
		}
	}
	lacksEvidence := func(mention Mention) bool { return evidence[mention.Node] == nil }
	n.Unread = append(n.Unread, slices.DeleteFunc(slices.Clone(summary.Unread), lacksEvidence)...)
	n.Helpers = append(n.Helpers, slices.DeleteFunc(slices.Clone(summary.Helpers), lacksEvidence)...)
}

// TouchesToken reports whether the package handles any claims by their type or by a library's word.
func (s *Summary) TouchesToken() bool {
	return slices.ContainsFunc(s.Uses, func(use Use) bool { return use.Holder == Token }) ||
		slices.ContainsFunc(s.Edges, func(edge Edge) bool { return edge.From == Token || edge.To == Token })
}
