package main

import (
	"database/sql"
	"net/http"

	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

type handler struct {
	db   *sql.DB
	sink port.Sink
}

func (h handler) ServeHTTP(http.ResponseWriter, *http.Request) {
	tx, _ := h.db.Begin()
	defer tx.Commit()
	_ = h.sink.Emit("") // want "in-transaction"
}

type job struct{ sink port.Sink }

func (j job) run(*sql.Tx) {
	_ = j.sink.Emit("") // want "in-transaction"
}

type closingSink interface {
	shutter
	Close()
}

type closing struct{ *adapter.Broker }

func (closing) Close() {}

func (c closing) Shut() error { return c.Emit("") }

var located = map[string]any{"sink": closingSink(closing{})}

func lookedUp(*sql.Tx) {
	located["sink"].(closingSink).Close()
	_ = located["sink"].(closingSink).Shut() // want "in-transaction"
}

type shutter interface{ Shut() error }

func main() {
	http.Handle("/", handler{sink: &adapter.Broker{}})
	job{adapter.Outbox{}}.run(nil)
	job{&adapter.Broker{}}.run(nil)
}
