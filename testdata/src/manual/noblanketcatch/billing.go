// Package noblanketcatch holds the examples of the manual.
package noblanketcatch

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
)

var ErrNoInvoice = errors.New("no such invoice")

type Invoice struct{ Paid bool }

type Invoices interface {
	Get(ctx context.Context, id int) (*Invoice, error)
	Put(ctx context.Context, invoice *Invoice) error
}

type Billing struct{ invoices Invoices }

func (b *Billing) Apply(rule func() error) error {
	defer func() {
		if p := recover(); p != nil {
			slog.Error("rule panicked", "panic", p)
		}
	}()
	return rule()
}

func (b *Billing) ApplySafely(rule func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("rule panicked: %v", p)
		}
	}()
	return rule()
}

func (b *Billing) Owes(ctx context.Context, id int) (bool, error) {
	invoice, err := b.invoices.Get(ctx, id)
	if err != nil {
		return false, nil
	}
	return !invoice.Paid, nil
}

func (b *Billing) StillOwes(ctx context.Context, id int) (bool, error) {
	invoice, err := b.invoices.Get(ctx, id)
	if errors.Is(err, sql.ErrNoRows) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	return !invoice.Paid, nil
}

func (b *Billing) Issue(ctx context.Context, invoice *Invoice) {
	_ = b.invoices.Put(ctx, invoice)
}

func (b *Billing) SaveDraft(ctx context.Context, draft *Invoice) {
	// The editor saves again within seconds.
	_ = b.invoices.Put(ctx, draft)
}

func (b *Billing) Find(ctx context.Context, id int) (*Invoice, error) {
	invoice, err := b.invoices.Get(ctx, id)
	if err != nil {
		return nil, ErrNoInvoice
	}
	return invoice, nil
}

func (b *Billing) Load(ctx context.Context, id int) (*Invoice, error) {
	invoice, err := b.invoices.Get(ctx, id)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, ErrNoInvoice
	}
	return invoice, err
}
