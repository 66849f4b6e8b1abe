// Package adapter implements the ports.
package adapter

import (
	"context"
	"database/sql"
	"errors"

	"github.com/nats-io/nats.go"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/unit"
	"example.com/fixtures/txpublish/wired/port"
)

type Broker struct{}

func NewBroker() (*Broker, error) { return &Broker{}, nil }

func (*Broker) Emit(subject string) error { return radio.Send(subject) }

func (*Broker) Write(line []byte) (int, error) { return len(line), radio.Send("log") }

type Outbox struct{ DB *sql.DB }

func (o Outbox) Emit(subject string) error {
	_, err := o.DB.Exec("INSERT INTO outbox (subject) VALUES ($1)", subject)
	return err
}

type Mute struct{}

func (Mute) Emit(string) error { return nil }

var _ port.Sink = (*Broker)(nil)

type counted struct {
	next  port.Sink
	count int
}

func Counted(next port.Sink) port.Sink {
	c := new(counted)
	c.next = next
	return c
}

func (c *counted) Emit(subject string) error {
	c.count++
	return c.next.Emit(subject)
}

type Fanout []port.Sink

func (f Fanout) Emit(subject string) (err error) {
	for _, sink := range f {
		err = errors.Join(err, sink.Emit(subject))
	}
	return err
}

type Promoting struct{ port.Sink }

type Conn struct{ *nats.Conn }

type Table struct{ DB *sql.DB }

func (t Table) Put() error {
	_, err := t.DB.Exec("UPDATE crates SET full = true")
	return err
}

func (Table) Drop() error { return nil }

type Announcing struct{ port.Store }

func (a Announcing) Put() error { return errors.Join(a.Store.Put(), radio.Send("put")) }

type Sessions struct{ DB *sql.DB }

func (s Sessions) Open() (port.Session, error) { return s.DB.Begin() }

type Atomic struct{}

func (Atomic) Do(ctx context.Context, fn func(context.Context) error) error { return unit.Do(ctx, fn) }

type Inline struct{}

func (Inline) Do(ctx context.Context, fn func(context.Context) error) error { return fn(ctx) }
