package main

import (
	"log"

	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/depot"
	"example.com/fixtures/txpublish/wired/port"
	"example.com/fixtures/txpublish/wired/setup"
)

func main() {
	port.Default = &adapter.Broker{}
	log.Print(setup.Depot(nil, nil), depot.NewTyped(&adapter.Broker{}), depot.Shared{Sink: port.Default})
}
