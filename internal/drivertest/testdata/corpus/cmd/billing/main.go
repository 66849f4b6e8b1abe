package main

import (
	"context"
	"database/sql"
	"log"

	"example.com/orders/app"
	"example.com/orders/kafkabus"
)

type quiet struct {
	unused func(broker, topic string) *kafkabus.Bus
}

func (quiet) Publish(context.Context, string, string) error { return nil }

func main() { log.Print(app.Run(new(sql.DB), kafkabus.New("broker", "invoices"))) }
