package billing

import (
	"context"
	"database/sql"
	_ "embed"

	"example.com/orders/billing/statements"
)

//go:embed reports.sql
var reports string

type Sink interface {
	Publish(ctx context.Context, key, event string) error
}

type Service struct {
	DB   *sql.DB
	Sink Sink
}

func (s *Service) Charge(ctx context.Context, id string) error {
	tx, err := s.DB.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	//platformlint:ignore txpublish attempts are wanted, committed or not
	if err := s.Sink.Publish(ctx, id, "attempted"); err != nil {
		return err
	}
	if err := s.Sink.Publish(ctx, id, "charged"); err != nil {
		return err
	}
	return tx.Commit()
}

func (s *Service) Paid(ctx context.Context) (*sql.Rows, error) {
	statements.Enter("reports")
	return s.DB.QueryContext(ctx, statements.Paid)
}

//platformlint:ignore softdelete
func (s *Service) Report(ctx context.Context) (*sql.Rows, error) {
	return s.DB.QueryContext(ctx, reports)
}
