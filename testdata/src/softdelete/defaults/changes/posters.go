package changes

import "github.com/uptrace/bun"

func posters(db *bun.DB) {
	db.Query("SELECT id FROM posters") // want "select from posters"
}
