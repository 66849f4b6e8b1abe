// Package depot holds the callees that the other fixtures know only through facts.
package depot

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"
)

var (
	ErrMissing = errors.New("missing")
	ErrRefused = errors.New("refused")
)

type Parcel struct {
	ID     int
	Weight int
	Labels map[string]any
}

type Parcels interface {
	Find(ctx context.Context, id int) (*Parcel, error)
	Put(ctx context.Context, p *Parcel) error
	Remove(ctx context.Context, id int) error
	Close(ctx context.Context, id int) error
	Shutdown(ctx context.Context) error
}

type Scale interface{ Weigh(p *Parcel) (int, error) }

type Fault struct{ Reason string }

func (f *Fault) Error() string { return f.Reason }

func Refusal(reason string) error { return &Fault{reason} }

func Reset(p *Parcel) error {
	p.Weight = 0
	return nil
}

func ResetBoth(a, b *Parcel) error {
	if err := Reset(a); err != nil {
		return err
	}
	return Reset(b)
}

func Grams(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("grams: %w", err)
	}
	return n, nil
}

func Admit(_ context.Context, p *Parcel) error {
	if p.Weight > 30_000 {
		return ErrRefused
	}
	return nil
}

func Count(db *sql.DB) (n int, err error) {
	err = db.QueryRow("SELECT count(*) FROM parcels").Scan(&n)
	return
}

func Sweep(dir string) error { return os.RemoveAll(dir) }

func Die(reason string) {
	log.Print(reason)
	os.Exit(1)
}
