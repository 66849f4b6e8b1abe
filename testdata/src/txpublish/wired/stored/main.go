package main

import (
	"log"

	"example.com/fixtures/txpublish/wired/adapter"
	"example.com/fixtures/txpublish/wired/depot"
	"example.com/fixtures/txpublish/wired/setup"
)

func main() {
	log.Print(setup.Depot(nil, nil), depot.Shared{Sink: adapter.Outbox{}})
}
