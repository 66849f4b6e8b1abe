package libraries

import (
	"context"

	"github.com/avito-tech/go-transaction-manager/trm/v2"
	"github.com/avito-tech/go-transaction-manager/trm/v2/manager"
	pgx4 "github.com/jackc/pgx/v4"
	pool4 "github.com/jackc/pgx/v4/pgxpool"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	gormv1 "github.com/jinzhu/gorm"
	"github.com/jmoiron/sqlx"
	"github.com/uptrace/bun"
	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
)

func sqlxs(db *sqlx.DB) {
	tx, _ := db.Beginx()
	_ = radio.Send("inside") // want "in-transaction"
	_ = tx.Commit()
	_ = radio.Send("after")
}

func pgxs(ctx context.Context, pool *pgxpool.Pool, old *pool4.Pool) {
	_ = pgx.BeginTxFunc(ctx, pool, pgx.TxOptions{}, func(pgx.Tx) error {
		return radio.Send("inside") // want "in-transaction"
	})
	tx, _ := old.BeginTx(ctx, pgx4.TxOptions{})
	_ = radio.Send("inside") // want "in-transaction"
	_ = tx.Rollback(ctx)
	_ = radio.Send("after")
}

func buns(ctx context.Context, db bun.IDB) {
	tx, _ := db.BeginTx(ctx, nil)
	_ = radio.Send("inside") // want "in-transaction"
	_ = tx.Commit()
	_ = radio.Send("after")
}

func gorms(db *gorm.DB, old *gormv1.DB) {
	_ = old.Transaction(func(*gormv1.DB) error {
		return radio.Send("inside") // want "in-transaction"
	})
	_ = db.Connection(func(*gorm.DB) error { return radio.Send("only a connection") })
	tx := db.Begin()
	tx.SavePoint("half").RollbackTo("half")
	_ = radio.Send("inside") // want "in-transaction"
	if tx.Commit().Error == nil {
		_ = radio.Send("after")
	}
}

type book struct{}

func (*book) AfterSave(*gorm.DB) error {
	return radio.Send("inside") // want "in-transaction"
}

func (*book) AfterFind(*gorm.DB) error { return radio.Send("a read has no transaction") }

func (*book) AfterUpdate(reason string) error { return radio.Send(reason) }

func managers(ctx context.Context, m trm.Manager, concrete *manager.Manager) {
	_ = m.Do(ctx, func(context.Context) error {
		return radio.Send("inside") // want "in-transaction"
	})
	ctx, closer, err := concrete.Init(ctx, nil)
	_ = radio.Send("inside") // want "in-transaction"
	_ = closer(ctx, nil, &err)
	_ = radio.Send("after")
}

func gormBeginInAChain(ctx context.Context, db *gorm.DB) {
	tx := db.Begin().WithContext(ctx)
	if tx.Error != nil {
		_ = radio.Send("never begun")
		return
	}
	_ = radio.Send("inside") // want "in-transaction"
	tx.Commit()
}
