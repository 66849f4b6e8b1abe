// Package chains builds SQL with builders, across statements and functions.
package chains

import (
	"context"
	"database/sql"

	sq "github.com/Masterminds/squirrel"

	"example.com/fixtures/softdelete/defaults/shared"
)

func squirrelConditions(db *sql.DB, extra sq.Sqlizer, filter map[string]any, name string) {
	members := func() sq.SelectBuilder { return shared.Builder.Select("id").RunWith(db) }
	members().From("members").Where("name = ? OR id = ?", name, 1).Where(shared.NotGone).Query() // want "select from members"
	members().From("members").Where(sq.Or{sq.Eq{"name": name}, shared.NotGone}).Query()          // want "select from members"
	members().From("members").Where(sq.Like{"name": name}).Query()                               // want "select from members"
	members().From("members").Where(sq.And{sq.Or{sq.Eq{"name": name}, sq.Eq{"id": 1}}, shared.NotGone}).Query()
	members().From("members").Where(sq.NotEq{"deleted_at": nil}).Query()
	members().From("members").Where(sq.Lt{"deleted_at": name}).Query()
	members().From("members").Where(sq.Expr("deleted_at IS NULL")).Query()
	members().From("members").Where(map[string]any{"deleted_at": nil}).Query()
	members().From("members").Where(extra).Query()
	members().From("members").Where(filter).Query()
	members().From("members").Where("id = ?"+"AND name = ?", 1, name).Query() // want "select from members"
	shared.LiveOnly.Select("id").From("members").RunWith(db).Query()
}

func squirrelGrown(db *sql.DB, all bool) {
	where := sq.Eq{"id": 1}
	all2 := sq.And{}
	if !all {
		where["deleted_at"] = nil
		all2 = append(all2, sq.Eq{"deleted_at": nil})
	}
	sq.Select("id").From("books").Where(where).RunWith(db).Query()
	sq.Select("id").From("books").Where(all2).RunWith(db).Query()

	q := sq.Select("id").From("books") // want "select from books"
	q.Where("deleted_at IS NULL")      // A builder is a value, so this is lost.
	q.RunWith(db).Query()
}

func squirrelNested(db *sql.DB) {
	lent := sq.Select("member_id").From("books") // want "select from books"
	sq.Select("id").From("members").Where(shared.NotGone).Where(sq.Expr("id IN (?)", lent)).RunWith(db).Query()
	sq.Select("id").FromSelect(sq.Select("*").From("books"), "b").Where("b.deleted_at IS NULL").RunWith(db).Query()
	sq.Insert("shelves").Select(sq.Select("id").From("books")).RunWith(db).Exec() // want "select from books"
	sq.Delete("").From("books").RunWith(db).Exec()                                // want "hard-delete"
	sq.Update("books").SetMap(sq.Eq{"deleted_at": sq.Expr("now()")}).RunWith(db).Exec()

	text, _, _ := sq.Select("id").From("books").ToSql()
	db.Query(text + " WHERE deleted_at IS NULL")
}

func squirrelHandedOn(ctx context.Context, db *sql.DB, c shared.Client) (string, []any, error) {
	shared.Run(ctx, db, sq.Delete("books"))           // want "hard-delete"
	c.Build(ctx, sq.Update("books").Set("title", "")) // want "softdelete/update"
	return sq.Select("id").From("members").ToSql()    // want "select from members"
}
