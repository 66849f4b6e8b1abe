// Admin wires the same service as cmd/orders.
package main

import (
	"context"
	"database/sql"
	"log"

	"example.com/orders/kafkabus"
	"example.com/orders/order"
)

func main() {
	log.Print(order.NewService(new(sql.DB), kafkabus.New("broker", "orders")).Place(context.Background(), "o", "c"))
}
