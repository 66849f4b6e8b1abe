// Package mocks is test code by its name, and gets no findings.
package mocks

import (
	"context"

	"example.com/fixtures/noblanketcatch/depot"
)

func Stock(parcels depot.Parcels) {
	_ = parcels.Put(context.Background(), &depot.Parcel{})
}
