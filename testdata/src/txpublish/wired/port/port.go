// Package port declares interfaces, and imports no library.
package port

import (
	"context"
)

type Sink interface{ Emit(subject string) error }

type SinkFunc func(subject string) error

func (f SinkFunc) Emit(subject string) error { return f(subject) }

type Atomic interface {
	Do(ctx context.Context, fn func(context.Context) error) error
}

type Session interface{ Commit() error }

type Sessions interface{ Open() (Session, error) }

type Publisher interface {
	Publish(subject string, data []byte) error
}

type Store interface {
	Put() error
	Drop() error
}

type Registry interface{ Listen(Sink) }

// Default is set at start-up.
var Default Sink
