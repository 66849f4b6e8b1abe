package updates

import (
	"context"
	"database/sql"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

func (t *trip) advance() { t.Version++ }

type booking struct{ trip *trip }

func advancedBehindField(db *sql.DB, b *booking) (sql.Result, error) {
	old := b.trip.Version
	b.trip.advance()
	return db.Exec("UPDATE trips SET note = '', version = ? WHERE id = 1 AND version = ?", b.trip.Version, old)
}

func writtenBackBehindField(db *sql.DB, b *booking) (sql.Result, error) {
	return db.Exec("UPDATE trips SET note = '', version = ? WHERE id = 1 AND version = ?", b.trip.Version, b.trip.Version) // want "does not advance it"
}

func advancedThroughAlias(db *sql.DB, t *trip) (sql.Result, error) {
	old, same := t.Version, t
	same.Version++
	return db.Exec("UPDATE trips SET note = '', version = ? WHERE id = 1 AND version = ?", t.Version, old)
}

type journey struct{ version int }

func (j *journey) Version() int { return j.version }
func (j *journey) Reroute()     { j.version++ }

func getterTwice(db *sql.DB, j *journey) (sql.Result, error) {
	return db.Exec("UPDATE trips SET note = '', version = ? WHERE id = 1 AND version = ?", j.Version(), j.Version()) // want "does not advance it"
}

func getterAroundChange(db *sql.DB, j *journey) (sql.Result, error) {
	old := j.Version()
	j.Reroute()
	return db.Exec("UPDATE trips SET note = '', version = ? WHERE id = 1 AND version = ?", j.Version(), old)
}

func namedArguments(ctx context.Context, conn *pgx.Conn, seen int, raise bool) (pgconn.CommandTag, error) {
	if raise {
		return conn.Exec(ctx, "UPDATE trips SET note = '', version = @next WHERE id = 1 AND version = @seen", pgx.NamedArgs{"next": seen + 1, "seen": seen})
	}
	return conn.Exec(ctx, "UPDATE trips SET note = '', version = @next WHERE id = 1 AND version = @seen", pgx.NamedArgs{"next": seen, "seen": seen}) // want "does not advance it"
}
