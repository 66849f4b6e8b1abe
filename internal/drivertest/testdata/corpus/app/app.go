// Package app stands between the mains and the service, so that the wiring is two imports away.
package app

import (
	"context"
	"database/sql"

	"example.com/orders/billing"
)

func Run(db *sql.DB, sink billing.Sink) error {
	service := &billing.Service{DB: db, Sink: sink}
	return service.Charge(context.Background(), "i-1")
}
