// Package changes registers a migration with bun, under a name that does not tell.
package changes

import (
	"context"

	"github.com/uptrace/bun"
	"github.com/uptrace/bun/migrate"
)

var steps = migrate.NewMigrations()

func init() {
	steps.MustRegister(func(ctx context.Context, db *bun.DB) error {
		db.ExecContext(ctx, "CREATE TABLE posters (id bigint, deleted_at timestamptz)")
		_, err := db.NewUpdate().Table("books").Set("title = trim(title)").Where("true").Exec(ctx)
		return err
	}, nil)
}
