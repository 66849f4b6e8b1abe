// Package shared holds the names, SQL and wrappers that other packages use.
package shared

import (
	"context"
	"database/sql"
	"fmt"
	"log"
	"strings"

	sq "github.com/Masterminds/squirrel"
	"github.com/uptrace/bun"
	"gorm.io/gorm"
)

const (
	Members    = "members"
	AllBooks   = "SELECT id FROM books" // want "select from books"
	Unused     = "SELECT id FROM books"
	BookPrefix = "SELECT id FROM books"
	WithBooks  = " JOIN books b ON b.member_id = m.id" // want "join with books"
	Composed   = "SELECT id FROM " +
		Members // want "select from members"
)

var (
	BookTable = "books"
	Tables    = struct{ Members, Shelves string }{Members: "members", Shelves: "shelves"}
	Titles    = fmt.Sprintf("SELECT title FROM %s", BookTable) // want "select from books"
	Builder   = sq.StatementBuilder.PlaceholderFormat(sq.Dollar)
	LiveOnly  = sq.StatementBuilder.Where("deleted_at IS NULL")
	NotGone   = sq.Eq{"deleted_at": nil}
)

type Querier interface {
	Fetch(ctx context.Context, text string, args ...any) error
}

type Statement struct{ Name, Text string }

type Client interface {
	Do(ctx context.Context, s Statement) error
	Build(ctx context.Context, s sq.Sqlizer) error
}

type Logger interface{ Record(message string) }

func Live(alias string) string { return alias + ".deleted_at IS NULL" }

func Count(db *sql.DB, table string) *sql.Row { return db.QueryRow("SELECT count(*) FROM " + table) }

func QueryLive(db *sql.DB, base string) (*sql.Rows, error) {
	return db.Query(base + " WHERE deleted_at IS NULL")
}

func FetchLive(ctx context.Context, q Querier, base string) error {
	return q.Fetch(ctx, base+" WHERE deleted_at IS NULL")
}

var oneLine = strings.NewReplacer("\n", " ")

func Traced(db *sql.DB, verbose bool, text string, args ...any) (sql.Result, error) {
	if verbose {
		text = oneLine.Replace(text)
		log.Print(text)
	}
	return db.Exec(text, args...)
}

func Announce(text string) { log.Print(text) }

func Failure(what string) error { return fmt.Errorf("%s failed", what) }

func Run(ctx context.Context, db *sql.DB, s sq.Sqlizer) (sql.Result, error) {
	text, args, err := s.ToSql()
	if err != nil {
		return nil, err
	}
	return db.ExecContext(ctx, text, args...)
}

func AddLive(b *strings.Builder) { b.WriteString(" WHERE deleted_at IS NULL") }

func Alive(db *gorm.DB) *gorm.DB { return db.Where("deleted_at IS NULL") }

func AliveAs(alias string) func(*gorm.DB) *gorm.DB {
	return func(db *gorm.DB) *gorm.DB { return db.Where(alias + ".deleted_at IS NULL") }
}

func Page(n int) func(*gorm.DB) *gorm.DB {
	return func(db *gorm.DB) *gorm.DB {
		if n <= 0 {
			return db
		}
		return db.Offset(n * 20).Limit(20)
	}
}

func BunAlive(q *bun.SelectQuery) { q.Where("deleted_at IS NULL") }

func BunFirst(q *bun.SelectQuery) *bun.SelectQuery { return q.Limit(1) }

type Repository[T any] struct{ DB *gorm.DB }

func (r Repository[T]) All(scopes ...func(*gorm.DB) *gorm.DB) (all []T, err error) {
	err = r.DB.Scopes(scopes...).Find(&all).Error
	return all, err
}

func (r Repository[T]) Remove(id int) error { return r.DB.Delete(new(T), id).Error }

func Erase(db *gorm.DB, model any, id int) error { return db.Delete(model, id).Error }

type Table string

func (t Table) As(alias string) string { return string(t) + " " + alias }

func ByTitle(title string) string {
	where := "true"
	if title != "" {
		where += " AND title = ?"
	}
	return where
}

func With(db *gorm.DB, options ...func(*gorm.DB) *gorm.DB) *gorm.DB {
	for _, option := range options {
		db = option(db)
	}
	return db
}
