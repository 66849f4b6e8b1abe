package persistent_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/platformlint/platformlint/internal/persistent"
)

func TestForksBehaveLikeCopies(t *testing.T) {
	t.Parallel()
	const keys = 300
	random := rand.New(rand.NewPCG(1, 2))
	forks, copies := []*persistent.Map[int, int]{{}}, []map[int]int{{}}
	for range 100 {
		parent := random.IntN(len(forks))
		fork, plain := forks[parent].Fork(), maps.Clone(copies[parent])
		for range 40 {
			key, value := random.IntN(keys), random.Int()
			fork.Set(key, value)
			plain[key] = value
		}
		forks, copies = append(forks, &fork), append(copies, plain)
	}
	for i, fork := range forks {
		for key := range keys {
			if got, want := fork.Get(key), copies[i][key]; got != want {
				t.Fatalf("fork %d has %d for %d, want %d", i, got, key, want)
			}
		}
	}
}

func TestCopiesOfAListGrowApart(t *testing.T) {
	t.Parallel()
	var first persistent.List[string]
	first.Push("shared")
	second := first
	first.Push("a")
	second.Push("b")
	got := slices.AppendSeq(slices.Collect(first.All()), second.All())
	if want := []string{"a", "shared", "b", "shared"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
