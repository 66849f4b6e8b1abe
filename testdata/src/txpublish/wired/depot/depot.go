// Package depot holds transactions, and cannot see what its fields are.
package depot

import (
	"context"
	"database/sql"
	"io"

	"example.com/fixtures/txpublish/wired/port"
)

type Config struct {
	Loud, Stored, Quiet, Unset port.Sink
	Either, OrMute             port.Sink
	CountedLoud, CountedQuiet  port.Sink
	Both, Promoted, Adapted    port.Sink
	Reflected                  port.Sink
	ByName                     map[string]port.Sink
	Bare, Embedded             port.Publisher
	Store                      port.Store
	Hook                       func(string) error
	Log                        io.Writer
	Atomic, Inline             port.Atomic
	Sessions                   port.Sessions
}

type Depot struct {
	config    Config
	optional  port.Sink
	listeners []port.Sink
}

type Option func(*Depot)

func WithSink(sink port.Sink) Option { return func(d *Depot) { d.optional = sink } }

func New(config Config, options ...Option) *Depot {
	d := &Depot{config: config}
	for _, option := range options {
		option(d)
	}
	return d
}

func (d *Depot) Listen(sink port.Sink) { d.listeners = append(d.listeners, sink) }

func (d *Depot) Fields(*sql.Tx) {
	c := d.config
	_ = c.Loud.Emit("") // want "in-transaction"
	_ = c.Stored.Emit("")
	_ = c.Quiet.Emit("")
	_ = c.Unset.Emit("")
	_ = c.Either.Emit("")
	_ = c.OrMute.Emit("")      // want "in-transaction"
	_ = c.CountedLoud.Emit("") // want "in-transaction"
	_ = c.CountedQuiet.Emit("")
	_ = c.Both.Emit("")     // want "in-transaction"
	_ = c.Promoted.Emit("") // want "in-transaction"
	_ = c.Adapted.Emit("")  // want "in-transaction"
	_ = c.Reflected.Emit("")
	_ = c.ByName["a"].Emit("")      // want "in-transaction"
	_ = c.Bare.Publish("", nil)     // want "in-transaction"
	_ = c.Embedded.Publish("", nil) // want "in-transaction"
	_ = c.Store.Put()               // want "in-transaction"
	_ = c.Store.Drop()
	_ = c.Hook("") // want "in-transaction"
	_, _ = c.Log.Write(nil)
	_ = d.optional.Emit("")   // want "in-transaction"
	_ = port.Default.Emit("") // want "in-transaction"
	for _, listener := range d.listeners {
		_ = listener.Emit("") // want "in-transaction"
	}
}

func tell(sink port.Sink) error { return sink.Emit("") }

func (d *Depot) SharedHelper(*sql.Tx) {
	_ = tell(d.config.Loud) // want "in-transaction"
	_ = tell(d.config.Quiet)
}

func (d *Depot) Runners(ctx context.Context) {
	_ = d.config.Atomic.Do(ctx, func(context.Context) error {
		return d.config.Loud.Emit("") // want "in-transaction"
	})
	_ = d.config.Inline.Do(ctx, func(context.Context) error { return d.config.Loud.Emit("") })
}

func (d *Depot) Session() error {
	session, err := d.config.Sessions.Open()
	if err != nil {
		return err
	}
	_ = d.config.Loud.Emit("") // want "in-transaction"
	_ = session.Commit()
	return d.config.Loud.Emit("")
}

type Typed[S port.Sink] struct{ sink S }

func NewTyped[S port.Sink](sink S) Typed[S] { return Typed[S]{sink} }

func (t Typed[S]) Emit(*sql.Tx) error {
	return t.sink.Emit("") // want "in-transaction"
}

// Shared is wired to the broker by one command, and to the outbox by the other.
type Shared struct{ Sink port.Sink }

func (s Shared) Emit(*sql.Tx) error {
	return s.Sink.Emit("") // want "in-transaction"
}
