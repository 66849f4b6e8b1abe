// Package nooutbox is checked with txpublish/no-outbox on.
package nooutbox

import (
	"context"
	"database/sql"
	"errors"

	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/unit"
)

var db *sql.DB

func save() error {
	return db.QueryRow("INSERT INTO loans DEFAULT VALUES RETURNING id").Err()
}

func tell() error { return radio.Send("lent") }

func writeThenPublish() error {
	if err := save(); err != nil {
		return err
	}
	return tell() // want "no-outbox"
}

func publishThenWrite(orm *gorm.DB) {
	_ = radio.Send("lending") // want "no-outbox"
	orm.Create(&struct{ ID int }{})
}

func callerIsNotReportedAgain() error { return errors.Join(save(), writeThenPublish()) }

func afterCommit(ctx context.Context) error {
	if err := unit.Do(ctx, func(context.Context) error { return save() }); err != nil {
		return err
	}
	return tell() // want "no-outbox"
}

func oneFaultOneFinding(ctx context.Context) error {
	return unit.Do(ctx, func(context.Context) error {
		return errors.Join(save(), tell()) // want "in-transaction"
	})
}

func onlyReads() error {
	_ = db.QueryRow("SELECT id FROM loans FOR UPDATE")
	return tell()
}

func relay() error {
	_ = db.QueryRow("SELECT id FROM outbox")
	return sendAndMark()
}

func sendAndMark() error {
	_, err := db.Exec("UPDATE outbox SET sent = true")
	return errors.Join(err, tell())
}
