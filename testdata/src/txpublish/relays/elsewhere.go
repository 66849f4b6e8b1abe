package relays

import (
	"database/sql"

	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/relays/rows"
)

func byImportedVariable(tx *sql.Tx) error {
	_ = tx.QueryRow(rows.Due)
	return radio.Send("relayed")
}

func byImportedFunction(tx *sql.Tx) error {
	_ = tx.QueryRow(rows.Oldest())
	return radio.Send("relayed")
}

func byTableArgument(tx *sql.Tx) error {
	_ = rows.First(tx, "outbox")
	return radio.Send("relayed")
}

type tables struct{ outbox, loans rows.Table }

func (t tables) byNameOfStore(tx *sql.Tx) error {
	_ = t.outbox.First(tx)
	return radio.Send("relayed")
}

func (t tables) otherReads(tx *sql.Tx) error {
	_ = tx.QueryRow(rows.Overdue)
	_ = tx.QueryRow(rows.Enqueued)
	_ = rows.First(tx, "loans")
	_ = t.loans.First(tx)
	return radio.Send("no outbox is read") // want "in-transaction"
}

func byImportedChains(orm *gorm.DB) {
	var ids []int
	_ = orm.Transaction(func(tx *gorm.DB) error {
		tx.Scopes(rows.Waiting).Find(&ids)
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		rows.Waiting(tx).Find(&ids)
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		_, _ = rows.Shelf[rows.Letter]{DB: tx}.All()
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		_ = rows.Load(tx, &[]rows.OutboxEntry{})
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		_, _ = rows.Shelf[rows.Loan]{DB: tx}.All()
		_ = rows.Load(tx, &[]rows.OutboxSetting{})
		_ = rows.Shelf[rows.Letter]{DB: tx}.Put(nil)
		return radio.Send("no outbox is read") // want "in-transaction"
	})
}
