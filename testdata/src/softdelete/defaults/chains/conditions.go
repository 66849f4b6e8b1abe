package chains

import (
	"context"

	sq "github.com/Masterminds/squirrel"
	"github.com/uptrace/bun"
	"gorm.io/gorm"
	"gorm.io/gorm/clause"
)

type inStock struct{ since int }

func (c inStock) ToSql() (string, []any, error) { return "deleted_at IS NULL", nil, nil }

type titled string

func (t titled) ToSql() (string, []any, error) { return "title = ?", []any{string(t)}, nil }

func ownSqlizers(title string) {
	sq.Select("id").From("books").Where(sq.And{titled(title), inStock{since: 1}}).Query()
	sq.Select("id").From("books").Where(&inStock{}).Query()
	sq.Select("id").From("books").Where(titled(title)).Query() // want "select from books"
}

type undeleted struct{}

func (undeleted) Build(b clause.Builder) { b.WriteString("deleted_at IS NULL") }

func ownClause(db *gorm.DB, n *int64) {
	db.Table("books").Where(undeleted{}).Count(n)
	db.Table("books").Where(clause.And(undeleted{})).Count(n)
	db.Raw("SELECT count(*) FROM ?", clause.Table{Name: "books"}).Scan(n) // want "select from books"
}

type narrowed struct{ live *gorm.DB }

func narrow(db *gorm.DB) *narrowed {
	return &narrowed{live: db.Where("deleted_at IS NULL").Session(&gorm.Session{})}
}

func countThrough(to *narrowed, n *int64) { to.live.Table("books").Count(n) }

type reader struct {
	gorm.Model
	Loans []loan
	Books []bookRow
}

type loan struct {
	gorm.Model
	BookID int
}

func preloads(db *gorm.DB, out *[]reader) {
	db.Preload("Loans", "book_id IN (SELECT id FROM books)").Find(out) // want "select from books"
	db.Preload("Loans", func(db *gorm.DB) *gorm.DB {
		return db.Joins("JOIN books ON books.id = loans.book_id") // want "join with books"
	}).Find(out)
	db.Preload("Loans", func(db *gorm.DB) *gorm.DB { return db.Unscoped().Order("id") }).Find(out)
	db.Preload("Books", "id > ?", 1).Find(out) // want "select from books"
	db.Preload("Books", "deleted_at IS NULL").Find(out)
	db.Preload("Books", func(db *gorm.DB) *gorm.DB { return db.Unscoped() }).Find(out)
}

func escapedOperator(ctx context.Context, db bun.IDB) {
	db.NewSelect().Table("books").Where("title::jsonb \\? ?", "en").Scan(ctx) // want "select from books"
}
