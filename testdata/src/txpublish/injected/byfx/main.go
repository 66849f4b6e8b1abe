package main

import (
	"github.com/nats-io/nats.go"
	"go.uber.org/fx"

	"example.com/fixtures/txpublish/injected/parcels"
	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

type sinks struct {
	fx.Out
	Stored port.Sink `name:"stored"`
	Member port.Sink `group:"sinks"`
}

var module = fx.Module("sinks", fx.Provide(
	func() port.Sink { return adapter.Mute{} },
	func() sinks { return sinks{Stored: adapter.Outbox{}, Member: adapter.Outbox{}} },
	fx.Annotate(adapter.NewBroker, fx.As(new(port.Sink)), fx.ResultTags(`name:"loud"`)),
	asMember(adapter.NewBroker),
))

func asMember(constructor any) any {
	return fx.Annotate(constructor, fx.As(new(port.Sink)), fx.ResultTags(`group:"sinks"`))
}

func main() {
	fx.New(
		module,
		fx.Supply(fx.Annotate(adapter.Table{}, fx.As(new(port.Store)))),
		fx.Decorate(func(store port.Store) port.Store { return adapter.Announcing{Store: store} }),
		fx.Provide(
			fx.Annotate(nats.Connect, fx.As(new(port.Publisher))),
			parcels.NewSorter,
			fx.Annotate(parcels.NewVan, fx.ParamTags(`name:"loud"`, `name:"stored"`)),
		),
	).Run()
}
