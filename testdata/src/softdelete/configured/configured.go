// Package configured is checked with settings.
package configured

import (
	"database/sql"
	"time"
)

type Topic struct {
	ID        int       `db:"id"`
	Name      string    `db:"name"`
	IsDeleted bool      `db:"is_deleted"`
	UpdatedAt time.Time `db:"updated_at"`
}

type Memo struct {
	Text      string
	DeletedAt *time.Time
}

func queries(db *sql.DB) {
	db.Query("SELECT id FROM drafts") // want "select from drafts"
	db.Query("SELECT id FROM members")
	db.Query("SELECT id FROM sessions")
	db.Query("SELECT id FROM memos")  // want "select from memos"
	db.Query("SELECT id FROM topics") // want "is_deleted"
	db.Query("SELECT id FROM topics WHERE NOT is_deleted")
	db.Query("SELECT id FROM old.posts WHERE deleted_at IS NULL") // want "archived_at"
	db.Query("SELECT id FROM old.posts WHERE archived_at IS NULL")
}
