package text

import (
	"fmt"
	"strings"
)

func addedByClosure(title string, limit int) {
	text := "SELECT id FROM books WHERE true" // want "select from books"
	var args []any
	and := func(test string, value any) {
		args = append(args, value)
		text += fmt.Sprintf(" AND %s $%d", test, len(args))
	}
	if title != "" {
		and("title =", title)
	}
	and("id <", limit)
	db.Query(text, args...)

	and("deleted_at <", limit)
	db.Query(text, args...)
}

func writtenByClosure() {
	var b strings.Builder
	line := func(text string) { b.WriteString(text + "\n") }
	line("SELECT id FROM books")
	line("WHERE deleted_at IS NULL")
	db.Query(b.String())
}

func closureHandedOn(restrict func(add func(string))) {
	tests := []string{"true"}
	add := func(test string) { tests = append(tests, test) }
	add("title <> ''")
	restrict(add)
	db.Query("SELECT id FROM books WHERE " + strings.Join(tests, " AND "))
}

func filterForEachAlias() {
	both := "SELECT 1 FROM books b JOIN members m ON m.id = b.member_id WHERE true"
	one := "SELECT 1 FROM books b JOIN members m ON m.id = b.member_id WHERE true" // want "join with members"
	for _, alias := range []string{"b", "m"} {
		both += " AND " + alias + ".deleted_at IS NULL"
	}
	for _, alias := range []string{"b", "s"} {
		one += " AND " + alias + ".deleted_at IS NULL"
	}
	db.Query(both)
	db.Query(one)
}

func keysOfMap(id int, extra map[string]string) error {
	for table, column := range map[string]string{
		"shelves": "id",
		"books":   "member_id", // want "hard-delete"
	} {
		if _, err := db.Exec("DELETE FROM "+table+" WHERE "+column+" = $1", id); err != nil {
			return err
		}
	}
	text := "SELECT id FROM books WHERE true"
	for column := range extra {
		text += " AND " + column + " IS NULL"
	}
	_, err := db.Query(text)
	return err
}
