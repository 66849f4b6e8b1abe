// Package unit holds a project's own ways to begin and end a transaction.
package unit

import (
	"context"
	"database/sql"
)

var db *sql.DB

type txKey struct{}

type hooksKey struct{}

// Begin returns a context that carries a transaction.
func Begin(ctx context.Context) (context.Context, error) {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	return context.WithValue(ctx, txKey{}, tx), nil
}

func current(ctx context.Context) (*sql.Tx, bool) {
	tx, ok := ctx.Value(txKey{}).(*sql.Tx)
	return tx, ok
}

// Save commits the context's transaction, if it has one.
func Save(ctx context.Context) error {
	tx, ok := current(ctx)
	if !ok {
		return nil
	}
	return tx.Commit()
}

// Active reports whether the context has a transaction.
func Active(ctx context.Context) bool {
	_, ok := current(ctx)
	return ok
}

// Scoped returns the function that ends what it begins.
func Scoped() (*sql.Tx, func(error) error) {
	tx, _ := db.Begin()
	return tx, func(err error) error {
		if err != nil {
			return tx.Rollback()
		}
		return tx.Commit()
	}
}

// Do joins the context's transaction or makes one, and then runs what was put off.
func Do(ctx context.Context, fn func(context.Context) error) error {
	if _, ok := current(ctx); ok {
		return fn(ctx)
	}
	later := &hooks{}
	ctx, err := Begin(context.WithValue(ctx, hooksKey{}, later))
	if err != nil {
		return err
	}
	if err := fn(ctx); err != nil {
		return err
	}
	if err := Save(ctx); err != nil {
		return err
	}
	for _, fn := range later.list {
		fn()
	}
	return nil
}

type hooks struct{ list []func() }

// Later runs fn after the commit, or at once outside a transaction.
func Later(ctx context.Context, fn func()) {
	if pending, ok := ctx.Value(hooksKey{}).(*hooks); ok {
		pending.list = append(pending.list, fn)
		return
	}
	fn()
}

// Get is Do with a result, and retries.
func Get[T any](ctx context.Context, fn func(context.Context) (T, error)) (result T, err error) {
	err = Retry(func() error {
		return Do(ctx, func(ctx context.Context) error {
			result, err = fn(ctx)
			return err
		})
	})
	return result, err
}

// Retry opens no transaction.
func Retry(fn func() error) error {
	if fn() == nil {
		return nil
	}
	return fn()
}

// Plan has a step on each side of the commit.
type Plan struct{ During, After func() error }

// Follow runs a plan.
func Follow(ctx context.Context, plan Plan) error {
	if err := Do(ctx, func(context.Context) error { return plan.During() }); err != nil {
		return err
	}
	return plan.After()
}

// Each runs all the steps in one transaction.
func Each(steps ...func() error) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return tx.Commit()
}

// Wrap is middleware.
func Wrap(next func(context.Context) error) func(context.Context) error {
	return func(ctx context.Context) error {
		tx, err := db.Begin()
		if err != nil {
			return err
		}
		defer tx.Commit()
		return next(ctx)
	}
}

// Work keeps its transaction in a field.
type Work struct {
	tx    *sql.Tx
	done  bool
	after []func()
}

// Start begins the work.
func (w *Work) Start() (err error) {
	w.tx, err = db.Begin()
	return err
}

// OnCommit puts fn off.
func (w *Work) OnCommit(fn func()) { w.after = append(w.after, fn) }

// Commit ends the work, once.
func (w *Work) Commit() error {
	if w.done {
		return nil
	}
	w.done = true
	err := w.tx.Commit()
	for _, fn := range w.after {
		fn()
	}
	return err
}
