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

type handle interface {
	Exec(string, ...any) (sql.Result, error)
	Select(dest any, text string, args ...any) error
	QueryRow(query string, args ...any) interface{ Scan(...any) error }
	Prepare(string) (*sql.Stmt, error)
}

type index interface {
	Query(query string) ([]string, error)
	Get(key string, into any) error
	Select(query string, args ...any) index
}

func relay(h handle, text string) { h.Exec(text) }

func interfaces(h handle, search index, doors []string) {
	h.Exec(os.Args[1])
	h.Select(&doors, os.Args[1])
	h.QueryRow(os.Args[1])
	h.Prepare(os.Args[1])
	relay(h, os.Args[1])
	search.Query(os.Args[1])
	search.Get(os.Args[1], &doors)
	search.Select(os.Args[1])
}
