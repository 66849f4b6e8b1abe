// Package rows holds the relays' models and queries.
package rows

import (
	"database/sql"
	"fmt"
	"strings"

	"github.com/uptrace/bun"
)

type Letter struct{ ID int }

func (Letter) TableName() string { return "mail_outbox" }

type OutboxEntry struct{ ID int }

type OutboxSetting struct{ ID int }

func (OutboxSetting) TableName() string { return "settings" }

type Note struct {
	bun.BaseModel `bun:"table:note_outbox"`
}

const Unsent = `select id from app."Outbox" where sent_at is null`

func Claim(tx *sql.Tx, table string) error {
	var query strings.Builder
	fmt.Fprintf(&query, "SELECT id FROM %s", table)
	query.WriteString(" FOR UPDATE SKIP LOCKED")
	return tx.QueryRow(query.String()).Err()
}
