// Package parcels is wired by containers.
package parcels

import (
	"database/sql"

	"go.uber.org/fx"

	"example.com/fixtures/txpublish/wired/port"
)

type Params struct {
	fx.In
	Plain  port.Sink
	Stored port.Sink   `name:"stored"`
	Loud   port.Sink   `name:"loud"`
	All    []port.Sink `group:"sinks"`
}

type Sorter struct{ params Params }

func NewSorter(params Params) *Sorter { return &Sorter{params} }

func (s *Sorter) Sort(*sql.Tx) {
	_ = s.params.Plain.Emit("")
	_ = s.params.Stored.Emit("")
	_ = s.params.Loud.Emit("") // want "in-transaction"
	for _, sink := range s.params.All {
		_ = sink.Emit("") // want "in-transaction"
	}
}

type Van struct {
	loud, stored port.Sink
	store        port.Store
	publisher    port.Publisher
}

func NewVan(loud, stored port.Sink, store port.Store, publisher port.Publisher) *Van {
	return &Van{loud, stored, store, publisher}
}

func (v *Van) Load(*sql.Tx) {
	_ = v.loud.Emit("") // want "in-transaction"
	_ = v.stored.Emit("")
	_ = v.store.Put()                // want "in-transaction"
	_ = v.publisher.Publish("", nil) // want "in-transaction"
}

type Locker struct{ sink port.Sink }

func NewLocker(sink port.Sink) *Locker { return &Locker{sink} }

func (l *Locker) Open(*sql.Tx) error {
	return l.sink.Emit("") // want "in-transaction"
}
