// Package depottest is test code by its name, and gets no findings.
package depottest

import (
	"context"

	"example.com/fixtures/noblanketcatch/depot"
)

func Empty(parcels depot.Parcels) {
	_ = parcels.Remove(context.Background(), 1)
}
