package openness

import (
	"example.com/fixtures/txpublish/radio"
)

func deferredCommit() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Commit()
	defer radio.Send("runs before the commit") // want "in-transaction"
	return radio.Send("inside")                // want "in-transaction"
}

func deferredBeforeBegin() error {
	defer radio.Send("runs last")
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	return work()
}

func deferredOnSuccess() (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	defer func() {
		if err == nil {
			err = radio.Send("committed")
		}
	}()
	if err := work(); err != nil {
		return err
	}
	return tx.Commit()
}

func deferredAroundCommit() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() {
		_ = radio.Send("before") // want "in-transaction"
		_ = tx.Commit()
		_ = radio.Send("after")
	}()
	return work()
}

func deferredAheadOfTheRollback() (err error) {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	defer radio.Send("whatever happens") // want "in-transaction"
	defer func() {
		if err != nil {
			_ = radio.Send("failed") // want "in-transaction"
		}
	}()
	defer sendUnlessFailed(&err)
	if err := work(); err != nil {
		return err
	}
	return tx.Commit()
}

func sendUnlessFailed(err *error) {
	if *err == nil {
		_ = radio.Send("committed")
	}
}
