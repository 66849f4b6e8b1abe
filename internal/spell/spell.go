// Package spell suggests the name that a user probably meant.
package spell

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to name, ignoring case and separators,
// and its edit distance. The first one wins a tie.
func Nearest(name string, candidates []string) (nearest string, distance int) {
	for i, candidate := range candidates {
		if d := levenshtein.ComputeDistance(fold(name), fold(candidate)); i == 0 || d < distance {
			nearest, distance = candidate, d
		}
	}
	return nearest, distance
}

var separators = strings.NewReplacer("_", "", "-", "")

func fold(s string) string { return separators.Replace(strings.ToLower(s)) }
