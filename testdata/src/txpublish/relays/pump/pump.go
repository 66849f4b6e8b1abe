// Package pump reads through interfaces that only the command wires.
package pump

import (
	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/relays/rows"
)

type Source interface {
	Rows(tx *gorm.DB) ([]rows.Letter, error)
}

type Pump struct {
	DB            *gorm.DB
	Outbox, Loans Source
}

func (p Pump) Drain() error {
	return p.DB.Transaction(func(tx *gorm.DB) error {
		_, _ = p.Outbox.Rows(tx)
		return radio.Send("relayed")
	})
}

func (p Pump) Remind() error {
	return p.DB.Transaction(func(tx *gorm.DB) error {
		_, _ = p.Loans.Rows(tx)
		return radio.Send("no outbox is read") // want "in-transaction"
	})
}
