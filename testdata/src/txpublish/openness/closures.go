package openness

import (
	"database/sql"
	"errors"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/unit"
)

func toldAfterRollback() (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() {
		if recover() != nil || err != nil {
			_ = tx.Rollback()
			_ = radio.Send("rolled back")
		}
	}()
	if radio.Connected() {
		return nil
	}
	return tx.Commit()
}

func committedByCallback() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := unit.Retry(func() error { return tx.Commit() }); err != nil {
		return err
	}
	return radio.Send("after")
}

func committedInPlace() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	err = func() error {
		defer tx.Rollback()
		if err := work(); err != nil {
			return err
		}
		return tx.Commit()
	}()
	return errors.Join(err, radio.Send("after"))
}

func methodValues() {
	begin := db.Begin
	tx, _ := begin()
	commit, send := tx.Commit, radio.Send
	_ = send("inside") // want "in-transaction"
	_ = commit()
	_ = send("after")
}

func errorSharedWithLiteral() error {
	tx, err := db.Begin()
	if err != nil {
		return radio.Send("no transaction")
	}
	func() { err = work() }()
	return tx.Commit()
}

func givenAPublisher(_ *sql.Tx, publish func(string) error) error {
	return publish("inside") // want "in-transaction"
}

func passesAPublisher(tx *sql.Tx) error { return givenAPublisher(tx, radio.Send) }

func eachAttempt() error {
	var err error
	for range 3 {
		var tx *sql.Tx
		if tx, err = db.Begin(); err != nil {
			continue
		}
		if err = work(); err != nil {
			_ = tx.Rollback()
			continue
		}
		if err = tx.Commit(); err == nil {
			break
		}
	}
	return errors.Join(err, radio.Send("after"))
}
