// Package txpublish holds the examples of the manual.
package txpublish

import (
	"context"
	"database/sql"

	"github.com/nats-io/nats.go"
)

func LendTooEarly(ctx context.Context, db *sql.DB, bus *nats.Conn, id string) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.ExecContext(ctx, `UPDATE books SET lent = true WHERE id = $1`, id); err != nil {
		return err
	}
	if err := bus.Publish("book.lent", []byte(id)); err != nil {
		return err
	}
	return tx.Commit()
}

func Lend(ctx context.Context, db *sql.DB, id string) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.ExecContext(ctx, `UPDATE books SET lent = true WHERE id = $1`, id); err != nil {
		return err
	}
	if _, err := tx.ExecContext(ctx, `INSERT INTO outbox (subject, body) VALUES ('book.lent', $1)`, id); err != nil {
		return err
	}
	return tx.Commit()
}

func ShelveAndHope(ctx context.Context, db *sql.DB, bus *nats.Conn, id string) error {
	if _, err := db.ExecContext(ctx, `UPDATE books SET lent = false WHERE id = $1`, id); err != nil {
		return err
	}
	return bus.Publish("book.shelved", []byte(id))
}

func Relay(ctx context.Context, tx *sql.Tx, bus *nats.Conn) error {
	var id, subject, body string
	row := tx.QueryRowContext(ctx, `SELECT id, subject, body FROM outbox LIMIT 1 FOR UPDATE SKIP LOCKED`)
	if err := row.Scan(&id, &subject, &body); err != nil {
		return err
	}
	if err := bus.Publish(subject, []byte(body)); err != nil {
		return err
	}
	_, err := tx.ExecContext(ctx, `DELETE FROM outbox WHERE id = $1`, id)
	return err
}
