package openness

import (
	"context"
	"database/sql"
	"errors"

	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
)

func tryOrAbort(tx *sql.Tx) error {
	if work() != nil {
		_ = tx.Rollback()
		return errFull
	}
	return nil
}

func helperAbortsOnError() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := tryOrAbort(tx); err != nil {
		return radio.Send("rolled back")
	}
	_ = radio.Send("still open") // want "in-transaction"
	return tx.Commit()
}

func commitUnless(tx *sql.Tx, dry bool) error {
	if dry {
		return nil
	}
	return tx.Commit()
}

func helperMayCommit(dry bool) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := commitUnless(tx, dry); err != nil {
		return err
	}
	return radio.Send("open in a dry run") // want "in-transaction"
}

func closeAndTell(tx *gorm.DB) error {
	if err := tx.Commit().Error; err != nil {
		return err
	}
	return radio.Send("closed")
}

func helperCommitsFirst(orm *gorm.DB) error {
	tx := orm.Begin()
	if err := tx.Error; err != nil {
		return radio.Send("no transaction")
	}
	return closeAndTell(tx)
}

func helperCommitsTheOther(orm *gorm.DB) {
	outer, inner := orm.Begin(), orm.Begin()
	_ = closeAndTell(inner) // want "in-transaction"
	outer.Commit()
}

func ownTransactionThenPublish() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	_ = radio.Send("reported here only") // want "in-transaction"
	_ = tx.Commit()
	return nil
}

func callersAreNotReportedAgain() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	_ = ownTransactionThenPublish()
	_ = beforeAndAfter() // want "in-transaction"
	return tx.Commit()
}

func ping(n int) error {
	if n == 0 {
		return radio.Send("bottom")
	}
	return pong(n - 1)
}

func pong(n int) error { return errors.Join(ping(n), pong(n-1)) }

func recursion(*sql.Tx) error {
	return pong(3) // want "in-transaction"
}

type executor interface {
	Exec(query string, args ...any) (sql.Result, error)
}

func noHolder(context.Context, executor, *gorm.DB) error { return radio.Send("perhaps") }

type embedsTx struct{ *sql.Tx }

type aliasTx = sql.Tx

func embedded(embedsTx) error {
	return radio.Send("inside") // want "in-transaction"
}

func aliased(*aliasTx) error {
	return radio.Send("inside") // want "in-transaction"
}
