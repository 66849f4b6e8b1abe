package libraries

import (
	"context"
	"slices"

	"github.com/IBM/sarama"
	"github.com/avito-tech/go-transaction-manager/trm/v2/manager"
	"github.com/jackc/pgx/v5"
	"gorm.io/gorm"

	"example.com/fixtures/txpublish/radio"
)

type atomic interface {
	Do(context.Context, func(context.Context) error) error
}

func managerBehindOwnInterface(ctx context.Context, m *manager.Manager) error {
	var runner atomic = m
	return runner.Do(ctx, func(context.Context) error {
		return radio.Send("inside") // want "in-transaction"
	})
}

func offsetIsNoTransaction(db *gorm.DB, session sarama.ConsumerGroupSession) error {
	return db.Transaction(func(*gorm.DB) error {
		session.Commit()
		return radio.Send("inside") // want "in-transaction"
	})
}

type transaction struct{}

func isDuplicateTransaction() bool { return radio.Connected() }

func lastTransaction(context.Context) (*transaction, error) { return nil, nil }

func paymentIsNoTransaction(ctx context.Context, db *gorm.DB) error {
	return db.Transaction(func(*gorm.DB) error {
		if last, _ := lastTransaction(ctx); last != nil || isDuplicateTransaction() {
			return nil
		}
		return radio.Send("inside") // want "in-transaction"
	})
}

func searchRunsItsCallback(_ pgx.Tx, subjects []string) bool {
	return slices.ContainsFunc(subjects, func(subject string) bool {
		return radio.Send(subject) != nil // want "in-transaction"
	})
}
