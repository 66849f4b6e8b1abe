package main

import (
	"log"

	"gorm.io/gorm"

	"example.com/fixtures/txpublish/relays/pump"
	"example.com/fixtures/txpublish/relays/rows"
)

type outbox struct{}

func (outbox) Rows(tx *gorm.DB) (found []rows.Letter, err error) { return found, tx.Find(&found).Error }

type loans struct{}

func (loans) Rows(tx *gorm.DB) (found []rows.Letter, err error) {
	return found, tx.Table("loans").Find(&found).Error
}

func main() { log.Print(pump.Pump{Outbox: outbox{}, Loans: loans{}}) }
