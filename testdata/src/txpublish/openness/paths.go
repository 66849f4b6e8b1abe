// Package openness varies the paths between a begin, a publish and an end.
package openness

import (
	"context"
	"database/sql"
	"errors"
	"log"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"golang.org/x/sync/errgroup"

	"example.com/fixtures/txpublish/radio"
)

var (
	db      *sql.DB
	errFull = errors.New("full")
)

func work() error { return db.Ping() }

func beforeAndAfter() error {
	_ = radio.Send("before")
	tx, err := db.Begin()
	if err != nil {
		return radio.Send("no transaction")
	}
	defer tx.Rollback()
	_ = radio.Connected()
	_ = radio.Send("inside") // want "in-transaction"
	if err := tx.Commit(); err != nil {
		return radio.Send("a failed commit ends it too")
	}
	return radio.Send("after")
}

func successFirst() {
	if tx, err := db.Begin(); err == nil {
		_ = radio.Send("inside") // want "in-transaction"
		_ = tx.Commit()
	}
	_ = radio.Send("after")
}

func switched() {
	tx, err := db.Begin()
	switch {
	case errors.Is(err, sql.ErrConnDone):
		_ = radio.Send("gone")
	case err != nil:
		_ = radio.Send("failed")
	default:
		_ = radio.Send("inside") // want "in-transaction"
		_ = tx.Rollback()
	}
}

func errorThreadedThrough() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err = work(); err == nil {
		err = tx.Commit()
	}
	if err == nil {
		err = radio.Send("only once committed")
	}
	return err
}

func conditionalBegin(atomic bool) {
	var tx *sql.Tx
	if atomic {
		tx, _ = db.Begin()
	}
	_ = radio.Send("sometimes inside") // want "in-transaction"
	if atomic {
		_ = tx.Commit()
	}
	_ = radio.Send("after")
}

func conditionalOnHandle(atomic bool) {
	var tx *sql.Tx
	if atomic {
		tx, _ = db.Begin()
	}
	if tx != nil {
		_ = tx.Commit()
	}
	_ = radio.Send("after")
}

func scannedFlag() error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	var due bool
	if err := tx.QueryRow("SELECT due FROM loans").Scan(&due); err != nil {
		return err
	}
	if due {
		_ = radio.Send("due") // want "in-transaction"
	}
	return tx.Commit()
}

func leakedIntoNextTurn(skip func() bool) error {
	for range 3 {
		_ = radio.Send("the last turn's is still open") // want "in-transaction"
		tx, err := db.Begin()
		if err != nil {
			return err
		}
		if skip() {
			continue
		}
		_ = tx.Commit()
	}
	return nil
}

func pathThatExits() {
	tx, _ := db.Begin()
	if work() != nil {
		log.Fatal("stop")
	} else {
		_ = tx.Commit()
	}
	_ = radio.Send("after")
}

func savepoint(ctx context.Context, pool *pgxpool.Pool) error {
	tx, err := pool.Begin(ctx)
	if err != nil {
		return err
	}
	inner, _ := tx.Begin(ctx)
	_ = inner.Commit(ctx)
	_ = radio.Send("the outer one is open") // want "in-transaction"
	_ = tx.Commit(ctx)
	return radio.Send("after")
}

func oneOfTwoParameters(ledger, archive *sql.Tx) {
	_ = archive.Commit()
	_ = radio.Send("the ledger's is open") // want "in-transaction"
	_ = ledger.Commit()
	_ = radio.Send("after")
}

func goroutines(group *errgroup.Group, once *sync.Once, done chan struct{}) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	go func() {
		<-done
		_ = tx.Rollback()
	}()
	go radio.Send("racing") // want "in-transaction"
	group.Go(func() error {
		return radio.Send("racing") // want "in-transaction"
	})
	once.Do(func() {
		_ = radio.Send("at once") // want "in-transaction"
	})
	time.AfterFunc(time.Hour, func() { _ = radio.Send("much later") })
	return tx.Commit()
}

func handOff(queue chan string, jobs chan func()) error {
	go func() { _ = radio.Send(<-queue) }()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	queue <- "subject"
	jobs <- func() { _ = radio.Send("elsewhere") }
	return tx.Commit()
}

func ignored(*sql.Tx) error {
	//platformlint:ignore txpublish every attempt is wanted
	return radio.Send("attempt")
}

func sameComparisonTwice(rows []int) error {
	var tx *sql.Tx
	if len(rows) > 1 {
		tx, _ = db.Begin()
	}
	if len(rows) <= 1 {
		return radio.Send("none was begun")
	}
	return tx.Commit()
}

func comparedAfterAChange(count int) error {
	var tx *sql.Tx
	if count > 1 {
		tx, _ = db.Begin()
	}
	count--
	if count > 1 {
		_ = tx.Commit()
	}
	return radio.Send("may be open") // want "in-transaction"
}
