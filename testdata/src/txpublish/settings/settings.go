// Package settings is checked with publishers, transactions and safe set.
package settings

import (
	"database/sql"

	"example.com/fixtures/txpublish/radio"
)

type Mailer interface{ Post() }

type Keeper interface{ Guard(fn func()) }

func Shout() {}

func Trace(*sql.Tx) error { return radio.Send("telemetry") }

type Auditor interface{ Record() error }

type auditor struct{}

func (auditor) Record() error { return radio.Send("audit") }

func named(keeper Keeper, mailer Mailer) {
	var audit Auditor = auditor{}
	keeper.Guard(func() {
		mailer.Post() // want "in-transaction"
		Shout()       // want "in-transaction"
		_ = Trace(nil)
		_ = audit.Record()
	})
	mailer.Post()
}
