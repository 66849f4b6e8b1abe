package updates

import (
	"context"
	"database/sql"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jmoiron/sqlx"

	"example.com/fixtures/versionparity/defaults/entities"
)

func batchClosed(ctx context.Context, conn *pgx.Conn) error {
	var batch pgx.Batch
	batch.Queue(guarded) // want "conflict-ignored"
	return conn.SendBatch(ctx, &batch).Close()
}

func batchRead(ctx context.Context, conn *pgx.Conn) (int64, error) {
	var batch pgx.Batch
	batch.Queue(guarded)
	results := conn.SendBatch(ctx, &batch)
	defer results.Close()
	tag, err := results.Exec()
	return tag.RowsAffected(), err
}

func batchWithCallback(ctx context.Context, conn *pgx.Conn, check func(pgconn.CommandTag) error) error {
	var batch pgx.Batch
	batch.Queue(guarded).Exec(check)
	return conn.SendBatch(ctx, &batch).Close()
}

func batchOfCaller(batch *pgx.Batch) { batch.Queue(guarded) }

func preparedForTransaction(db *sql.DB, tx *sql.Tx) error {
	statement, _ := db.Prepare(guarded) // want "conflict-ignored"
	_, err := tx.Stmt(statement).Exec()
	return err
}

func bound(db *sqlx.DB) {
	const update = "UPDATE tyres SET tread = :tread WHERE serial = :serial"
	db.BindNamed(update, &entities.Tyre{})
	db.NamedExec(update, entities.TyreWear{})
	db.NamedExec(update, entities.UpdateTyreRequest{})
	db.NamedExec("INSERT INTO tyres VALUES (:serial, :brand, :tread)", entities.NewTyre{})
}
