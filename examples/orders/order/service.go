// Package order places and lists orders. It never imports Kafka.
package order

import (
	"context"
	"database/sql"
)

// Events tells other services what happened.
type Events interface {
	Publish(ctx context.Context, key, event string) error
}

// Service keeps orders.
type Service struct {
	db     *sql.DB
	events Events
}

// NewService returns a Service.
func NewService(db *sql.DB, events Events) *Service { return &Service{db: db, events: events} }

// Place breaks txpublish: if the commit fails, the event is out and the order is not.
func (s *Service) Place(ctx context.Context, id, customer string) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.ExecContext(ctx, `INSERT INTO orders (id, customer) VALUES ($1, $2)`, id, customer); err != nil {
		return err
	}
	if err := s.events.Publish(ctx, id, "placed"); err != nil {
		return err
	}
	return tx.Commit()
}

// Count breaks softdelete: it counts deleted orders too.
func (s *Service) Count(ctx context.Context, customer string) (n int, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT count(*) FROM orders WHERE customer = $1`, customer).Scan(&n)
	return n, err
}

// Annotate breaks versionparity: it overwrites whatever was saved since the order was read.
func (s *Service) Annotate(ctx context.Context, id, note string) error {
	_, err := s.db.ExecContext(ctx, `UPDATE orders SET note = $2 WHERE id = $1 AND deleted_at IS NULL`, id, note)
	return err
}

// Note breaks noblanketcatch: an outage looks like an order without a note.
func (s *Service) Note(ctx context.Context, id string) (string, error) {
	var note string
	err := s.db.QueryRowContext(ctx, `SELECT note FROM orders WHERE id = $1 AND deleted_at IS NULL`, id).Scan(&note)
	if err != nil {
		return "", nil
	}
	return note, nil
}
