// Mediated has mediators that find a handler by the type of its message.
package main

import (
	"context"
	"database/sql"
	"reflect"

	"github.com/mehdihadeli/go-mediatr"

	"example.com/fixtures/txpublish/radio"
)

type (
	lend   struct{}
	browse struct{}
)

var handlers = map[reflect.Type][]any{}

func subscribe[T any](handler func(T) error) {
	key := reflect.TypeFor[T]()
	handlers[key] = append(handlers[key], handler)
}

func raise[T any](message T) {
	for _, handler := range handlers[reflect.TypeFor[T]()] {
		_ = handler.(func(T) error)(message)
	}
}

type lender struct{}

func (lender) Handle(context.Context, *lend) (bool, error) { return true, radio.Send("lent") }

type browser struct{}

func (browser) Handle(context.Context, *browse) (bool, error) { return true, nil }

type crier struct{}

func (crier) Handle(context.Context, *browse) error { return radio.Send("browsed") }

func serve(ctx context.Context, _ *sql.Tx) {
	raise(lend{}) // want "in-transaction"
	raise(browse{})
	_, _ = mediatr.Send[*lend, bool](ctx, &lend{}) // want "in-transaction"
	_, _ = mediatr.Send[*browse, bool](ctx, &browse{})
	_ = mediatr.Publish(ctx, &browse{}) // want "in-transaction"
	_ = mediatr.Publish(ctx, &lend{})
}

func main() {
	subscribe(func(lend) error { return radio.Send("lent") })
	subscribe(func(browse) error { return nil })
	_ = mediatr.RegisterRequestHandler[*lend, bool](lender{})
	_ = mediatr.RegisterRequestHandler[*browse, bool](browser{})
	_ = mediatr.RegisterNotificationHandler[*browse](crier{})
}
