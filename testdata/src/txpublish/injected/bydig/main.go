package main

import (
	"log"

	"go.uber.org/dig"

	"example.com/fixtures/txpublish/injected/parcels"
	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/port"
)

func main() {
	container := dig.New()
	log.Print(container.Provide(adapter.NewBroker, dig.As(new(port.Sink))), container.Provide(parcels.NewLocker))
}
