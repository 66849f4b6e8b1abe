package updates

import "database/sql"

func clearNote(tx *sql.Tx, id int) { tx.Exec("UPDATE trips SET note = NULL WHERE id = $1", id) }

func clearStops(tx *sql.Tx, id int) {
	tx.Exec("UPDATE trips SET stops = 0 WHERE id = $1", id) // want "unchecked"
}

func reset(tx *sql.Tx, id int) {
	lock(tx, id)
	clearNote(tx, id)
	clearStops(tx, id)
}

func resetUnlocked(tx *sql.Tx, id int) {
	clearStops(tx, id)
	lock(tx, id)
}
