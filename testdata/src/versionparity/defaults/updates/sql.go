// Package updates writes versioned rows.
package updates

import (
	"context"
	"database/sql"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
)

var errConflict = errors.New("conflict")

type trip struct {
	ID, Version int
	Note        string
}

func keys(db *sql.DB) {
	db.Exec("UPDATE trips SET note = $1 WHERE id = $2")   // want "does not compare and advance version"
	db.Exec("UPDATE trips SET note = $1 WHERE code = $2") // want "unchecked"
	db.Exec("UPDATE trips SET note = $1 WHERE stops = $2")
	db.Exec("UPDATE trips SET stops = stops + 1, updated_at = now() WHERE id = $1")
	db.Exec("UPDATE fuel_cards SET card_pin = $1 WHERE card_id = $2") // want "card_version"
	db.Exec("UPDATE tariffs SET name = $1 WHERE id = $2")
}

func inMemory(db *sql.DB, t *trip) (sql.Result, error) {
	const text = "UPDATE trips SET note = $1, version = $2 WHERE id = $3 AND version = $4" // want "conflict-ignored"
	db.Exec(text, t.Note, t.Version+1, t.ID, t.Version)
	return nil, nil
}

func writtenBack(db *sql.DB, t *trip) (sql.Result, error) {
	return db.Exec("UPDATE trips SET note = ?, version = ? WHERE id = ? AND version = ?", t.Note, t.Version, t.ID, t.Version) // want "does not advance it"
}

func raised(db *sql.DB, t *trip) (sql.Result, error) {
	old := t.Version
	t.Version++
	return db.Exec("UPDATE trips SET note = ?, version = ? WHERE id = ? AND version = ?", t.Note, t.Version, t.ID, old)
}

func lock(tx *sql.Tx, id int) error {
	return tx.QueryRow("SELECT id FROM trips WHERE id = $1 FOR UPDATE", id).Scan(&id)
}

func locked(tx *sql.Tx, id int) {
	lock(tx, id)
	tx.Exec("UPDATE trips SET note = '' WHERE id = $1", id)
}

func lockedTooLate(tx *sql.Tx, id int) {
	tx.QueryRow("SELECT 1 FROM fuel_cards FOR UPDATE")
	tx.Exec("UPDATE trips SET note = '' WHERE id = $1", id) // want "unchecked"
	lock(tx, id)
}

func comparedUnderIf(db *sql.DB, seen int) (sql.Result, error) {
	text := "UPDATE trips SET note = '', version = version + 1 WHERE id = $1"
	if seen > 0 {
		text += " AND version = $2"
	}
	return db.Exec(text)
}

const guarded = "UPDATE trips SET note = '', version = version + 1 WHERE id = $1 AND version = $2"

func counts(ctx context.Context, db *sqlx.DB, conn *pgx.Conn, check func(sql.Result, error) error) error {
	db.MustExec(guarded) // want "conflict-ignored"
	check(db.Exec(guarded))

	res, _ := db.Exec(guarded) // want "conflict-ignored"
	res.LastInsertId()
	res, _ = db.Exec(guarded)
	if n, _ := res.RowsAffected(); n == 0 {
		return errConflict
	}
	res, _ = db.Exec(guarded) // want "conflict-ignored"
	n, _ := res.RowsAffected()
	_ = n

	if tag, _ := conn.Exec(ctx, guarded); tag.RowsAffected() != 1 {
		return errConflict
	}
	var version int
	db.Get(&version, guarded+" RETURNING version")
	rows, _ := db.Query(guarded + " RETURNING version") // want "conflict-ignored"
	defer rows.Close()
	return db.QueryRow(guarded + " RETURNING version").Err() // want "conflict-ignored"
}

func prepared(db *sql.DB) (sql.Result, error) {
	ignored, _ := db.Prepare(guarded) // want "conflict-ignored"
	defer ignored.Close()
	ignored.Exec()
	used, _ := db.Prepare(guarded)
	return used.Exec()
}

func execOne(db *sql.DB, text string) (int64, error) {
	n, err := affected(db, text)
	if n == 0 {
		return 0, errConflict
	}
	return n, err
}

func affected(db *sql.DB, text string) (int64, error) {
	res, err := db.Exec(text)
	if err != nil {
		return 0, err
	}
	return res.RowsAffected()
}

func forgetful(db *sql.DB, text string) error {
	_, err := db.Exec(text)
	return err
}

type runner interface {
	Count(text string) (int64, error)
	One(text string) error
}

func wrapped(db *sql.DB, r runner) (int64, error) {
	execOne(db, guarded)
	affected(db, guarded)  // want "conflict-ignored"
	forgetful(db, guarded) // want "conflict-ignored"
	r.Count(guarded)       // want "conflict-ignored"
	r.One(guarded)
	return affected(db, guarded)
}
