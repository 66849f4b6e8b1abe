package learned

import (
	"database/sql"

	"github.com/nats-io/nats.go"

	"example.com/fixtures/txpublish/radio"
)

type horn interface{ sound() error }

type siren struct{}

func (siren) sound() error { return radio.Send("siren") }

type muffled struct{}

func (muffled) sound() error { return nil }

type tower struct{ siren }

func methodExpressions(conn *nats.Conn) {
	direct, promoted, dynamic, library := siren.sound, tower.sound, horn.sound, (*nats.Conn).Publish
	tx, _ := store.Begin()
	_ = direct(siren{})        // want "in-transaction"
	_ = promoted(tower{})      // want "in-transaction"
	_ = dynamic(siren{})       // want "in-transaction"
	_ = library(conn, "", nil) // want "in-transaction"
	_ = dynamic(muffled{})
	settle := (*sql.Tx).Commit
	_ = settle(tx)
	_ = direct(siren{})
}

var store *sql.DB

type draft interface{ Save() error }

type sqlDraft struct {
	tx    *sql.Tx
	saved bool
}

func (d *sqlDraft) Save() error {
	if d.saved {
		return nil
	}
	d.saved = true
	return d.tx.Commit()
}

func newDraft() draft {
	tx, _ := store.Begin()
	return &sqlDraft{tx: tx}
}

func unitWithOnlySave() error {
	changes := newDraft()
	_ = radio.Send("unsaved") // want "in-transaction"
	if err := changes.Save(); err != nil {
		return err
	}
	return radio.Send("saved")
}
