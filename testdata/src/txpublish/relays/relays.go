// Package relays holds outbox relays, and transactions that are none.
package relays

import (
	"context"
	"database/sql"
	"fmt"
	"log"

	"github.com/Masterminds/squirrel"
	"github.com/uptrace/bun"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/relays/rows"
	"example.com/fixtures/txpublish/unit"
)

var db *sql.DB

func byConstant(tx *sql.Tx) error {
	_ = tx.QueryRow(rows.Unsent)
	return radio.Send("relayed")
}

var pendingOutboxSQL string

func byVariableName(tx *sql.Tx) error {
	_ = tx.QueryRow(pendingOutboxSQL)
	return radio.Send("relayed")
}

func byCallee() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := rows.Claim(tx, "jobs"); err != nil {
		return err
	}
	if err := sendOne(tx); err != nil {
		return err
	}
	return tx.Commit()
}

func sendOne(*sql.Tx) error { return radio.Send("relayed") }

func withClaimed(fn func() error) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Commit()
	if err := rows.Claim(tx, "jobs"); err != nil {
		return err
	}
	return fn()
}

func byRunner() error { return withClaimed(func() error { return radio.Send("relayed") }) }

type poller struct{ next *sql.Stmt }

func (p *poller) poll(tx *sql.Tx) error {
	_ = p.next.QueryRow()
	return radio.Send("relayed")
}

func (p *poller) prepare() (err error) {
	p.next, err = db.Prepare(fmt.Sprintf("SELECT id FROM %s LIMIT 1", "event_outbox"))
	return err
}

func byModels(ctx context.Context, orm *gorm.DB) {
	_ = orm.Transaction(func(tx *gorm.DB) error {
		tx.Find(&[]*rows.Letter{})
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		_, _ = gorm.G[rows.OutboxEntry](tx).Where("sent").Find(ctx)
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		query := tx.Table("outbox")
		query.Pluck("id", &[]int{})
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		tx.Clauses(clause.Locking{Strength: "UPDATE", Options: clause.LockingOptionsSkipLocked}).Find(&[]int{})
		return radio.Send("relayed")
	})
	_ = orm.Transaction(func(tx *gorm.DB) error {
		tx.First(&rows.OutboxSetting{})
		tx.Create(&rows.Letter{})
		tx.Model(&rows.OutboxEntry{}).Update("sent", true)
		tx.Clauses(clause.Locking{Strength: "UPDATE"}).Find(&[]int{})
		return radio.Send("no outbox is read") // want "in-transaction"
	})
}

func byBunModel(ctx context.Context, tx bun.Tx) error {
	_ = tx.NewSelect().Model(&[]rows.Note{}).Scan(ctx)
	return radio.Send("relayed")
}

func byBunLock(ctx context.Context, tx bun.Tx) error {
	_ = tx.NewSelect().Table("jobs").For("UPDATE SKIP LOCKED").Scan(ctx)
	return radio.Send("relayed")
}

func bunWrite(ctx context.Context, tx bun.Tx) error {
	_ = tx.NewInsert().Model(&rows.Note{}).Scan(ctx)
	return radio.Send("no outbox is read") // want "in-transaction"
}

func bySquirrel(tx *sql.Tx) error {
	query, args, _ := squirrel.Select("id").From("outbox").ToSql()
	_ = tx.QueryRow(query, args...)
	return radio.Send("relayed")
}

//platformlint:relay the ledger is the outbox
func byDirective(ctx context.Context) error {
	return unit.Do(ctx, func(context.Context) error { return radio.Send("relayed") })
}

func lookalikes(tx *sql.Tx) error {
	_, _ = tx.Exec("DELETE FROM outbox WHERE sent")
	_ = tx.QueryRow("SELECT outbox_id, 'skip locked' FROM loans FOR UPDATE -- from outbox")
	log.Print("SELECT id FROM outbox")
	return radio.Send("no outbox is read") // want "in-transaction"
}

func readBeforehand() error {
	_ = db.QueryRow(rows.Unsent)
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	_ = radio.Send("the read was not in this transaction") // want "in-transaction"
	return tx.Commit()
}

func lockWithoutSkipping(orm *gorm.DB) error {
	return orm.Transaction(func(tx *gorm.DB) error {
		tx.Clauses(clause.Locking{Strength: "UPDATE", Options: "NOWAIT"}).Find(&[]int{})
		return radio.Send("no relay") // want "in-transaction"
	})
}
