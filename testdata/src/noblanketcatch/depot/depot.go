// Package depot holds the callees that the other fixtures know only through facts.
package depot

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log"
	"os"
	"reflect"
	"strconv"
	"strings"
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
	Create(ctx context.Context, id int) (*Parcel, error)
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

func Wrap(err error, what string) error {
	if err == nil {
		return err
	}
	return fmt.Errorf("%s: %w", what, err)
}

func Flag(text string) (bool, error) {
	on, err := strconv.ParseBool(text)
	return on, Wrap(err, "flag")
}

type courierKey struct{}

func Courier(ctx context.Context) (string, error) {
	if name, ok := ctx.Value(courierKey{}).(string); ok {
		return name, nil
	}
	return "", ErrMissing
}

func Shelf(place string) (string, error) {
	if _, shelf, ok := strings.Cut(place, "/"); ok {
		return shelf, nil
	}
	return "", ErrMissing
}

func Heaviest(all []*Parcel) (*Parcel, error) {
	if len(all) == 0 {
		return nil, ErrMissing
	}
	return all[0], nil
}

// Dispatch hides its callee behind reflection.
func Dispatch(ctx context.Context, handler any) error {
	if failed := reflect.ValueOf(handler).Call([]reflect.Value{reflect.ValueOf(ctx)})[0].Interface(); failed != nil {
		return failed.(error)
	}
	return nil
}
