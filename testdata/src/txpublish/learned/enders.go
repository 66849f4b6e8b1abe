package learned

import (
	"context"
	"database/sql"

	"github.com/jackc/pgx/v5"
	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
)

func commitEndsSavepoints(ctx context.Context, conn *pgx.Conn) error {
	outer, _ := conn.Begin(ctx)
	savepoint, _ := outer.Begin(ctx)
	defer savepoint.Rollback(ctx)
	_ = outer.Commit(ctx)
	return radio.Send("after")
}

func twice(try func() error) {
	if try() != nil {
		_ = try()
	}
}

func commitGivenToHelper(tx *sql.Tx) error {
	twice(tx.Commit)
	return radio.Send("after")
}

func guarded(db *sql.DB) func() error {
	tx, _ := db.Begin()
	return tx.Commit
}

func endedByReturnedFunction(db *sql.DB) error {
	release := guarded(db)
	_ = radio.Send("inside") // want "in-transaction"
	_ = release()
	return radio.Send("after")
}

type ledger struct{ db *gorm.DB }

func (l ledger) isolated() ledger { return ledger{l.db.Begin()} }
func (l ledger) settle()          { l.db.Commit() }

func endedByReturnedStore(l ledger) error {
	scoped := l.isolated()
	_ = radio.Send("inside") // want "in-transaction"
	scoped.settle()
	return radio.Send("after")
}

type changes interface{ SaveChanges() error }

type sqlChanges struct{ tx *sql.Tx }

func (c sqlChanges) SaveChanges() error { return c.tx.Commit() }

func track(db *sql.DB) changes {
	tx, _ := db.Begin()
	return sqlChanges{tx}
}

func endedByUnitOfWork(db *sql.DB) error {
	work := track(db)
	_ = radio.Send("inside") // want "in-transaction"
	_ = work.SaveChanges()
	return radio.Send("after")
}
