package learned

import (
	"database/sql"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/unit"
)

func timed[T any](step func() (T, error)) (T, error) { return step() }

func begunByCallback() error {
	tx, err := timed(func() (*sql.Tx, error) { return store.Begin() })
	if err != nil {
		return radio.Send("no transaction")
	}
	_ = radio.Send("open") // want "in-transaction"
	return tx.Commit()
}

func begunByMethodValue() error {
	tx, _ := timed(store.Begin)
	_ = radio.Send("open") // want "in-transaction"
	return tx.Commit()
}

func begunIntoOuterVariable() error {
	var tx *sql.Tx
	if err := unit.Retry(func() (err error) {
		tx, err = store.Begin()
		return err
	}); err != nil {
		return radio.Send("no transaction")
	}
	_ = radio.Send("open") // want "in-transaction"
	_ = tx.Commit()
	return radio.Send("after")
}

type ending interface{ Commit() error }

func withBegin[T ending](begin func() (T, error), work func(T)) error {
	tx, err := begin()
	if err != nil {
		return err
	}
	work(tx)
	return tx.Commit()
}

func helperAlsoCommits() error {
	_ = withBegin(store.Begin, func(*sql.Tx) {})
	return radio.Send("after")
}

type stubborn struct{ tx *sql.Tx }

func (s stubborn) Commit() error { return unit.Retry(func() error { return s.tx.Commit() }) }

func committedInCalleesCallback() error {
	tx, _ := store.Begin()
	_ = stubborn{tx}.Commit()
	return radio.Send("after")
}
