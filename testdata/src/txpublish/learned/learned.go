// Package learned uses transactions through wrappers.
package learned

import (
	"context"
	"errors"
	"log"

	"github.com/doug-martin/goqu/v9"
	"github.com/jackc/pgx/v5"

	"example.com/fixtures/txpublish/radio"
	"example.com/fixtures/txpublish/unit"
)

func inContext(ctx context.Context) error {
	ctx, err := unit.Begin(ctx)
	if err != nil {
		return radio.Send("no transaction")
	}
	_ = radio.Send("inside") // want "in-transaction"
	if err := unit.Save(ctx); err != nil {
		return err
	}
	return radio.Send("after")
}

func withFinisher() error {
	_, finish := unit.Scoped()
	err := radio.Send("inside") // want "in-transaction"
	if err := finish(err); err != nil {
		return err
	}
	return radio.Send("after")
}

func inField(work *unit.Work) error {
	if err := work.Start(); err != nil {
		return err
	}
	work.OnCommit(func() { _ = radio.Send("put off") })
	_ = radio.Send("inside") // want "in-transaction"
	if err := work.Commit(); err != nil {
		return err
	}
	return radio.Send("after")
}

func generic(ctx context.Context) (int, error) {
	return unit.Get(ctx, func(ctx context.Context) (int, error) {
		unit.Later(ctx, func() { _ = radio.Send("put off") })
		return 1, unit.Retry(func() error {
			return radio.Send("inside") // want "in-transaction"
		})
	})
}

func notARunner() error { return unit.Retry(func() error { return radio.Send("outside") }) }

func nested(ctx context.Context) error {
	return unit.Do(ctx, func(ctx context.Context) error {
		_ = notARunner() // want "in-transaction"
		_, err := generic(ctx)
		return err
	})
}

func inStruct(ctx context.Context) error {
	return unit.Follow(ctx, unit.Plan{
		During: func() error {
			return radio.Send("inside") // want "in-transaction"
		},
		After: func() error { return radio.Send("after") },
	})
}

func variadic() error {
	step := func() error {
		return radio.Send("inside") // want "in-transaction"
	}
	return unit.Each(func() error { return nil }, step)
}

type desk struct{}

func (d desk) byMethodValue(ctx context.Context) error { return unit.Do(ctx, d.lend) }

func (desk) lend(context.Context) error {
	return radio.Send("inside") // want "in-transaction"
}

var handler = unit.Wrap(func(context.Context) error {
	return radio.Send("inside") // want "in-transaction"
})

func logged(next func(context.Context) error) func(context.Context) error {
	return func(ctx context.Context) error {
		log.Print("running")
		return next(ctx)
	}
}

func decoratedCallback(ctx context.Context) error {
	return unit.Do(ctx, logged(func(context.Context) error {
		return radio.Send("inside") // want "in-transaction"
	}))
}

func sendOrQueue(ctx context.Context, queue *[]string) error {
	if !unit.Active(ctx) {
		return radio.Send("now")
	}
	*queue = append(*queue, "later")
	return nil
}

type buffered struct {
	inTx  bool
	queue []string
}

func (b *buffered) send() error {
	if b.inTx {
		b.queue = append(b.queue, "later")
		return nil
	}
	return radio.Send("now")
}

func runTimeFlags(ctx context.Context, b *buffered) error {
	return unit.Do(ctx, func(ctx context.Context) error {
		return errors.Join(sendOrQueue(ctx, &b.queue), b.send())
	})
}

func inDependency(db *goqu.Database) error {
	_ = db.WithTx(func(*goqu.TxDatabase) error {
		return radio.Send("inside") // want "in-transaction"
	})
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	_ = radio.Send("inside") // want "in-transaction"
	_ = tx.Commit()
	return radio.Send("after")
}

type pool interface {
	Begin(ctx context.Context) (pgx.Tx, error)
}

func poolInterface(ctx context.Context, p pool) error {
	tx, err := p.Begin(ctx)
	if err != nil {
		return err
	}
	_ = radio.Send("inside") // want "in-transaction"
	return tx.Commit(ctx)
}

type meter struct{ running bool }

func (m *meter) Begin() *meter { m.running = true; return m }
func (m *meter) Commit()       { m.running = false }

func onlySpelledAlike(m *meter) {
	defer m.Begin().Commit()
	_ = radio.Send("outside")
}
