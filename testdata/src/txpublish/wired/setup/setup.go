// Package setup does most of the wiring, for both commands.
package setup

import (
	"os"

	"github.com/nats-io/nats.go"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/depot"
	"example.com/fixtures/txpublish/wired/port"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func either(broker port.Sink) port.Sink {
	if os.Getenv("OUTBOX") != "" {
		return adapter.Outbox{}
	}
	return broker
}

func Depot(conn *nats.Conn, found map[string]any) *depot.Depot {
	broker := must(adapter.NewBroker())
	var orMute port.Sink = adapter.Mute{}
	var store port.Store = adapter.Table{}
	if radio.Connected() {
		orMute, store = broker, adapter.Announcing{Store: store}
	}
	d := depot.New(depot.Config{
		Loud: broker, Stored: adapter.Outbox{}, Quiet: adapter.Mute{},
		Either: either(broker), OrMute: orMute,
		CountedLoud: adapter.Counted(adapter.Counted(broker)), CountedQuiet: adapter.Counted(adapter.Mute{}),
		Both:     adapter.Fanout{adapter.Outbox{}, broker},
		Promoted: adapter.Promoting{Sink: broker}, Adapted: port.SinkFunc(radio.Send),
		Reflected: found["sink"].(port.Sink),
		ByName:    map[string]port.Sink{"a": broker},
		Bare:      conn, Embedded: adapter.Conn{Conn: conn},
		Store: store, Hook: broker.Emit, Log: broker,
		Atomic: adapter.Atomic{}, Inline: adapter.Inline{}, Sessions: adapter.Sessions{},
	}, depot.WithSink(broker))
	var registry port.Registry = d
	registry.Listen(broker)
	return d
}
