package chains

import (
	"context"

	"github.com/uptrace/bun"

	"example.com/fixtures/softdelete/defaults/models"
	"example.com/fixtures/softdelete/defaults/shared"
)

func bunHelpers(ctx context.Context, db bun.IDB, unknown func(*bun.SelectQuery), all bool) {
	q := db.NewSelect().Table("books")
	shared.BunAlive(q)
	q.Scan(ctx)

	q = db.NewSelect().Table("books")
	unknown(q)
	q.Scan(ctx)

	q = db.NewSelect().Table("books")
	if !all {
		q.Where("?.deleted_at IS NULL", bun.Ident("books"))
	}
	q.Scan(ctx)

	q = db.NewSelect().Table("books") // want "select from books"
	q.Clone().Where("deleted_at IS NULL")
	q.Scan(ctx)

	db.NewSelect().Table("books").Apply(shared.BunFirst).Scan(ctx) // want "select from books"
	db.NewSelect().Table("books").ApplyQueryBuilder(func(b bun.QueryBuilder) bun.QueryBuilder {
		return b.Where("deleted_at IS NULL")
	}).Scan(ctx)
	db.NewSelect().TableExpr("? AS b", bun.Ident("books")).Scan(ctx) // want "select from books"
	db.NewSelect().Model((*models.Notice)(nil)).Scan(ctx)
	db.NewRaw("SELECT id FROM ?", bun.Ident("visits")).Scan(ctx) // want "select from visits"
	db.ExecContext(ctx, "DELETE FROM visits")                    // want "hard-delete"
}
