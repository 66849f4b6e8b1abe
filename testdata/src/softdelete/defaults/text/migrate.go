package text

func backfill() { db.Exec("UPDATE books SET title = '' WHERE title IS NULL") }
