// Package migrations has one step in Go.
package migrations

import "database/sql"

func Backfill(tx *sql.Tx) error {
	_, err := tx.Exec("UPDATE members SET branch_id = 1")
	return err
}
