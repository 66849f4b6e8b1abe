// Package inspected has one query of each kind that inspect tells apart.
package inspected

import (
	"database/sql"
	"os"
	"time"
)

type Locker struct {
	ID        int        `db:"id"`
	Door      string     `db:"door"`
	UpdatedAt time.Time  `db:"updated_at"`
	DeletedAt *time.Time `db:"deleted_at"`
}

func wrapper(db *sql.DB, text string) { db.Exec(text) }

func queries(db *sql.DB) {
	wrapper(db, "SELECT 1")
	db.Exec("SELECT door FROM lockers WHERE = 1")
	db.Exec(os.Args[1])
}
