// Dispatched has several dispatchers of one type, with different subscribers.
package main

import (
	"database/sql"

	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

type dispatcher struct{ sinks []port.Sink }

func newDispatcher() *dispatcher { return &dispatcher{} }

func (d *dispatcher) Listen(sink port.Sink) { d.sinks = append(d.sinks, sink) }

func (d *dispatcher) dispatch() {
	for _, sink := range d.sinks {
		_ = sink.Emit("")
	}
}

type service struct{ domain, integration, audit *dispatcher }

func (s service) run(*sql.Tx) {
	s.domain.dispatch()
	s.integration.dispatch() // want "in-transaction"
	s.audit.dispatch()       // want "in-transaction"
}

func subscribe(registry port.Registry) { registry.Listen(&adapter.Broker{}) }

// branch holds its dispatchers by value, and no constructor makes them.
type branch struct{ inside, outside dispatcher }

var shared dispatcher

func (b *branch) run(*sql.Tx) {
	b.inside.dispatch()
	b.outside.dispatch() // want "in-transaction"
	shared.dispatch()    // want "in-transaction"
}

func main() {
	b := &branch{}
	b.inside.Listen(adapter.Mute{})
	b.outside.Listen(&adapter.Broker{})
	shared.Listen(&adapter.Broker{})

	s := service{newDispatcher(), newDispatcher(), newDispatcher()}
	s.domain.Listen(adapter.Outbox{})
	s.integration.Listen(&adapter.Broker{})
	subscribe(s.audit)
	s.run(nil)
}
