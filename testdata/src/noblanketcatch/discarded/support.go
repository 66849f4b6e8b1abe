package discarded

import (
	"testing"

	"example.com/fixtures/noblanketcatch/depot"
)

// Seed is test code, although other packages must be able to import it.
func Seed(t *testing.T, parcels depot.Parcels) { parcels.Put(t.Context(), nil) }
