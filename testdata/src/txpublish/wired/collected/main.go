// Collected keeps its sinks in collections, and moves them with the standard library.
package main

import (
	"cmp"
	"database/sql"
	"maps"
	"slices"

	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

var (
	list   = []port.Sink{&adapter.Broker{}}
	byName = map[string]port.Sink{"broker": &adapter.Broker{}, "outbox": adapter.Outbox{}}
	set    = map[port.Sink]bool{adapter.Outbox{}: true}
)

func emitAll(sinks []port.Sink) {
	for _, sink := range sinks {
		_ = sink.Emit("")
	}
}

func serve(*sql.Tx) {
	snapshot := make([]port.Sink, len(list))
	copy(snapshot, list)
	emitAll(snapshot)                            // want "in-transaction"
	emitAll(slices.Concat(nil, list))            // want "in-transaction"
	emitAll(slices.Collect(maps.Values(byName))) // want "in-transaction"
	for _, sink := range slices.Backward(list) {
		_ = sink.Emit("") // want "in-transaction"
	}
	for sink := range set {
		_ = sink.Emit("") // want "in-transaction"
	}
	_ = cmp.Or[port.Sink](nil, &adapter.Broker{}).Emit("") // want "in-transaction"

	merged := map[string]port.Sink{}
	maps.Copy(merged, byName)
	_ = merged["broker"].Emit("") // want "in-transaction"
	_ = merged["outbox"].Emit("")
}

func main() { set[&adapter.Broker{}] = true }
