// Handed has runners that give their callbacks what to call.
package main

import (
	"context"
	"log"

	"example.com/fixtures/txpublish/unit"
	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

type scope struct{ store port.Store }

func (s scope) within(ctx context.Context, work func(port.Store) error) error {
	return unit.Do(ctx, func(context.Context) error { return run(s.store, work) })
}

func run(store port.Store, work func(port.Store) error) error { return work(store) }

func main() {
	plain, decorated := scope{adapter.Table{}}, scope{adapter.Announcing{Store: adapter.Table{}}}
	log.Print(plain.within(context.Background(), func(store port.Store) error {
		return store.Put()
	}))
	log.Print(decorated.within(context.Background(), func(store port.Store) error {
		return store.Put() // want "in-transaction"
	}))
}
