package claims

import (
	"slices"

	"github.com/platformlint/platformlint/internal/report"
)

// Solution is what names a claim in a set of packages.
type Solution struct {
	// Literals are the literals that do.
	Literals []RawClaim
	// Used holds the IDs of the constants that do.
	Used map[string]bool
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

// Solve joins the summaries. Adding a summary never takes anything from the solution.
func Solve(summaries []*Summary) *Solution {
	solution := &Solution{Used: map[string]bool{}}
	if !slices.ContainsFunc(summaries, (*Summary).touchesToken) {
		return solution
	}
	g := join(summaries)
	wanted := g.wanted()
	for i, summary := range summaries {
		solution.add(summary, func(node int) *report.Site { return wanted[g.numbering[i][node]] })
	}
	return solution
}

func (s *Solution) add(summary *Summary, evidence func(node int) *report.Site) {
	namesClaim := func(node int) bool { return node != Token && evidence(node) != nil }
	for i := range summary.Literals {
		if literal := &summary.Literals[i]; namesClaim(literal.Node) {
			s.Literals = append(s.Literals, RawClaim{literal, *evidence(literal.Node)})
		}
	}
	for i := range summary.Constants {
		if constant := &summary.Constants[i]; namesClaim(constant.Node) {
			s.Used[constant.ID] = true
		}
	}
	for _, key := range summary.Unread {
		if namesClaim(key.Node) {
			s.Unread = append(s.Unread, key)
		}
	}
	for _, parameter := range summary.Helpers {
		if namesClaim(parameter.Node) {
			s.Helpers = append(s.Helpers, parameter)
		}
	}
}

func (s *Summary) touchesToken() bool {
	return slices.ContainsFunc(s.Uses, func(use Use) bool { return use.Holder == Token }) ||
		slices.ContainsFunc(s.Edges, func(edge Edge) bool { return edge.From == Token || edge.To == Token })
}
