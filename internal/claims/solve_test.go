package claims_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/platformlint/platformlint/internal/claims"
)

func TestExtendingStepByStepFindsEachLiteralOnce(t *testing.T) {
	t.Parallel()
	random, total := rand.New(rand.NewPCG(3, 4)), 0
	for round := range 300 {
		var summaries []*claims.Summary
		var got []string
		solution := &claims.Solution{}
		for i := range 6 {
			// A sibling that extends the same solution must leave no mark on it.
			solution.Extend([]*claims.Summary{randomSummary(random, "sibling")})
			summaries = append(summaries, randomSummary(random, strconv.Itoa(i)))
			solution = solution.Extend(summaries[i:])
			got = append(got, literalsOf(solution)...)
		}
		want := literalsOf(new(claims.Solution).Extend(summaries))
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("round %d: got %q step by step, and %q at once", round, got, want)
		}
		total += len(want)
	}
	if total == 0 {
		t.Error("no literal ever named a claim")
	}
}

// randomSummary looks a literal up in one of two shared maps, which a call may join to each other or to the token.
func randomSummary(random *rand.Rand, literal string) *claims.Summary {
	const key, callee = 3, 4
	shared := func() claims.Node { return claims.Node{Name: strconv.Itoa(random.IntN(5))} }
	summary := &claims.Summary{
		Nodes:    []claims.Node{{}, shared(), shared(), key: {Key: true}, callee: {Name: "f"}},
		Uses:     []claims.Use{{Holder: 1, Key: key}},
		Literals: []claims.Literal{{Node: key, Value: literal}},
	}
	for range 2 {
		summary.Edges = append(summary.Edges, claims.Edge{
			From: random.IntN(key), To: random.IntN(key), Call: random.IntN(2), Callee: callee, Returns: random.IntN(2) == 0,
		})
	}
	return summary
}

func literalsOf(solution *claims.Solution) []string {
	var values []string
	for _, literal := range solution.News(nil).Literals {
		values = append(values, literal.Value)
	}
	return values
}
