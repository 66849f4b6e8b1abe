package updates

import (
	"database/sql"
	"strings"
)

type tripUpdate struct {
	table       string
	sets, tests []string
}

func (u *tripUpdate) set(assignment string) *tripUpdate {
	u.sets = append(u.sets, assignment)
	return u
}

func (u *tripUpdate) where(test string) *tripUpdate {
	u.tests = append(u.tests, test)
	return u
}

func (u *tripUpdate) text() string {
	text := "UPDATE " + u.table + " SET " + strings.Join(u.sets, ", ")
	if len(u.tests) > 0 {
		text += " WHERE " + strings.Join(u.tests, " AND ")
	}
	return text
}

func builtUnchecked(db *sql.DB) (sql.Result, error) {
	u := &tripUpdate{table: "trips"} // want "unchecked"
	return db.Exec(u.set("note = ?").where("id = ?").text())
}

func builtGuarded(db *sql.DB) (sql.Result, error) {
	u := &tripUpdate{table: "trips"}
	u.set("note = ?").set("version = version + 1")
	return db.Exec(u.where("id = ?").where("version = ?").text())
}
