package discarded

import (
	"context"

	"example.com/fixtures/noblanketcatch/depot"
)

// This file is test code by its name.
func stocked(parcels depot.Parcels) {
	parcels.Put(context.Background(), &depot.Parcel{})
}
