// Orders is a service that breaks each of platformlint's contracts once. It is there to be linted, not run.
package main

import (
	"context"
	"database/sql"
	"log"
	"os"

	"example.com/orders/kafkabus"
	"example.com/orders/order"
)

func main() {
	db, err := sql.Open("postgres", os.Getenv("DATABASE_URL"))
	if err != nil {
		log.Fatal(err)
	}
	orders := order.NewService(db, kafkabus.New(os.Getenv("KAFKA_BROKER"), "orders"))
	if err := orders.Place(context.Background(), "o-1", "c-1"); err != nil {
		log.Fatal(err)
	}
}
