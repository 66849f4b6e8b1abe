// Package tuned is checked with boundaries, allow and strict set.
package tuned

import (
	"context"

	"example.com/fixtures/noblanketcatch/depot"
	"example.com/fixtures/noblanketcatch/shield"
)

func Dispatch(work func()) (err error) {
	defer shield.Into("dispatch", &err)
	work()
	return nil
}

func submit() error {
	return Dispatch(func() { defer shield.Note() })
}

type Task interface{ Perform(name string) }

type sweep struct{}

func (sweep) Perform(string) { defer shield.Note() }

func converted(work func()) (err error) {
	defer shield.Into("work", &err) // want "becomes an error outside a boundary"
	work()
	return nil
}

func comments(ctx context.Context, parcels depot.Parcels) {
	parcels.Remove(ctx, 1)
	_ = parcels.Put(ctx, nil)         // want "noblanketcatch/discarded"
	if parcels.Put(ctx, nil) != nil { // want "noblanketcatch/swallowed"
		// Not a reason any more.
	}
	//nolint:errcheck
	parcels.Put(ctx, nil) // want "noblanketcatch/discarded"
}
