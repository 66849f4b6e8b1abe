package text

import (
	"context"
	"database/sql"
	"errors"
	"log/slog"

	"github.com/georgysavva/scany/v2/sqlscan"
	pgx4 "github.com/jackc/pgx/v4"
	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"

	"example.com/fixtures/softdelete/defaults/shared"
)

func libraries(ctx context.Context, x *sqlx.Tx, ext sqlx.ExtContext, conn *pgx.Conn, old pgx4.Tx, ids []int) {
	x.MustExec("DELETE FROM books")                                             // want "hard-delete"
	x.PrepareNamed("UPDATE books SET title = :title WHERE id = :id")            // want "softdelete/update"
	sqlx.SelectContext(ctx, ext, &ids, ext.Rebind("SELECT id FROM books"))      // want "select from books"
	conn.Prepare(ctx, "books", "SELECT id FROM books")                          // want "select from books"
	old.QueryRow(ctx, "SELECT id FROM books")                                   // want "select from books"
	sqlscan.Select(ctx, db, &ids, "SELECT id FROM books")                       // want "select from books"
	conn.Exec(ctx, "DELETE FROM "+pgx.Identifier{"public", "books"}.Sanitize()) // want "hard-delete"
	run := db.ExecContext
	run(ctx, "DELETE FROM members") // want "hard-delete"
}

const columns = " id, title "

func wrappers(ctx context.Context, q shared.Querier, c shared.Client) {
	q.Fetch(ctx, "SELECT id FROM books")                                   // want "select from books"
	q.Fetch(ctx, "SELECT"+columns+"FROM books")                            // want "select from books"
	c.Do(ctx, shared.Statement{Name: "all", Text: "SELECT id FROM books"}) // want "select from books"
	shared.Count(db, "members")                                            // want "select from members"
	shared.Count(db, "shelves")
	shared.Traced(db, true, "DELETE FROM books") // want "hard-delete"
	shared.QueryLive(db, "SELECT id FROM books")
	shared.FetchLive(ctx, q, "SELECT id FROM books")
	stub("SELECT id FROM books") // want "select from books"
}

func stub(string) *sql.Row { return nil }

func messages(logger shared.Logger, logf func(string), fail func(string, error) error, err error) {
	slog.Info("running", "sql", "SELECT id FROM books")
	logger.Record("SELECT id FROM books")
	logf("SELECT id FROM books")
	shared.Announce("SELECT id FROM books")
	_ = shared.Failure("delete from books")
	_ = fail("delete from books", err)
	_ = errors.New("select id from books")
}

type homeMade struct{ text string }

func (h *homeMade) add(more string) { h.text += more }

func ownBuilder() {
	var h homeMade
	h.add("SELECT id FROM books")
	h.add(" WHERE deleted_at IS NULL")
	db.Query(h.text)
}

type growing struct{ text string }

func newGrowing() *growing { return &growing{text: "SELECT id FROM books"} }

func (g *growing) live() { g.text = g.text + " WHERE deleted_at IS NULL" }

func (g *growing) run() { db.Query(g.text) }

type work struct{ pending []string }

func (w *work) Enqueue(text string) { w.pending = append(w.pending, text) }

func later(w *work) { w.Enqueue("DELETE FROM books") } // want "hard-delete"

var command = struct {
	name string
	run  func()
}{run: func() { db.Exec("DELETE FROM members") }} // want "hard-delete"

func init() { command.name = "purge" }
