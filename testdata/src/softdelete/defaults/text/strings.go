// Package text builds SQL as strings.
package text

import (
	"bytes"
	"database/sql"
	"fmt"
	"strconv"
	"strings"

	"example.com/fixtures/softdelete/defaults/shared"
)

var db *sql.DB

func constants() {
	db.Query(shared.AllBooks)
	db.Query(shared.Composed)
	db.Query(shared.Titles)
	db.Query(shared.BookPrefix + " WHERE " + shared.Live("books"))
	db.Query("SELECT m.id FROM members m" + shared.WithBooks + " WHERE " + shared.Live("m"))
	db.Query("SELECT id FROM " +
		shared.Members) // want "select from members"
	db.Query("SELECT id FROM " + shared.BookTable)      // want "select from books"
	db.Query("SELECT id FROM " + shared.Tables.Members) // want "select from members"
	db.Query("SELECT id FROM " + shared.Tables.Shelves)
	db.Query("SELECT \"id\"\n FROM members") // want "select from members"
	db.Query(`
		SELECT m.id
		FROM members m -- want "select from members returns soft-deleted rows; add a condition on m.deleted_at"
		JOIN books b ON b.member_id = m.id -- want "softdelete/join"
	`)
}

var changing = "SELECT id FROM members"

func reassigned() {
	changing += " WHERE deleted_at IS NULL"
	db.Query(changing)
}

var byName = map[string]string{
	"members": "SELECT id FROM members", // want "select from members"
	"books":   "SELECT id FROM books",
}

func lookedUp() { db.Query(byName["members"]) }

func formats(order, condition, marks string, id int) {
	db.Query(fmt.Sprintf("SELECT id FROM %[2]s WHERE id = %[1]d", id, "members"))       // want "select from members"
	db.Query(fmt.Sprintf("SELECT id FROM %q WHERE name LIKE 'a%%'", "members"))         // want "select from members"
	db.Query(fmt.Sprintf("SELECT id FROM members WHERE id IN (%s)", marks))             // want "select from members"
	db.Query("SELECT id FROM members ORDER BY " + order + " LIMIT " + strconv.Itoa(id)) // want "select from members"
	db.Query("SELECT id FROM members WHERE id = $" + strconv.Itoa(id))                  // want "select from members"
	db.Query(strings.ReplaceAll("SELECT id FROM {table}", "{table}", "books"))          // want "select from books"
	db.Query(strings.Replace("SELECT id FROM books /*w*/", "/*w*/", "WHERE deleted_at IS NULL", 1))
	db.Query("SELECT id FROM members WHERE " + condition)
	db.Query("SELECT id FROM members " + condition)
	db.Query("SELECT id FROM " + condition)
}

func conditions(name string, all bool) {
	var where []string
	if name != "" {
		where = append(where, "name = ?")
	}
	text := "SELECT id FROM members" // want "select from members"
	if len(where) > 0 {
		text += " WHERE " + strings.Join(where, " AND ")
	}
	db.Query(text)

	if !all {
		where = append(where, "deleted_at IS NULL")
	}
	db.Query("SELECT id FROM members WHERE " + strings.Join(where, " AND "))
	db.Query("SELECT id FROM members WHERE " + strings.Join(where, " OR ")) // want "select from members"
}

func switched(state string) {
	text := "SELECT id FROM books WHERE title <> ''"
	switch state {
	case "lent":
		text += " AND member_id IS NOT NULL"
	case "gone":
		text += " AND deleted_at IS NOT NULL"
	}
	db.Query(text)
}

func alternativeUnderIf(also bool) {
	text := "SELECT id FROM books WHERE deleted_at IS NULL" // want "select from books"
	if also {
		text += " OR title = ''"
	}
	db.Query(text)
}

func eitherQuery(books bool) {
	var text string
	if books {
		text = "SELECT id FROM books" // want "select from books"
	} else {
		text = "SELECT id FROM members WHERE deleted_at IS NULL"
	}
	db.Query(text)
}

func builders(ids []int) {
	var b strings.Builder
	b.WriteString("SELECT id FROM members WHERE id IN (") // want "select from members"
	for i := range ids {
		if i > 0 {
			b.WriteByte(',')
		}
		fmt.Fprintf(&b, "$%d", i+1)
	}
	b.WriteRune(')')
	db.Query(b.String())

	b.Reset()
	b.WriteString("SELECT id FROM members")
	shared.AddLive(&b)
	db.Query(b.String())

	buffer := bytes.NewBufferString("DELETE FROM ")
	buffer.WriteString("books") // want "hard-delete"
	db.Exec(buffer.String())
}

func extendedByUnknownCode(extend func(*strings.Builder)) {
	b := &strings.Builder{}
	b.WriteString("SELECT id FROM members ")
	extend(b)
	db.Query(b.String())
}

func assignments(name, title string) {
	text := "UPDATE books SET " // want "softdelete/update"
	if name != "" {
		text += "member_id = 1, "
	}
	if title != "" {
		text += "title = '', "
	}
	db.Exec(text[:len(text)-2] + " WHERE id = 1")
}

func throughClosure() {
	where := []string{"true"}
	add := func(condition string) { where = append(where, condition) }
	add("deleted_at IS NULL")
	db.Query("SELECT id FROM members WHERE " + strings.Join(where, " AND "))

	count := func(table string) { db.Query("SELECT count(*) FROM " + table) }
	count("books") // want "select from books"
}

func eachTable() {
	for _, table := range []string{
		"shelves",
		"books", // want "hard-delete"
	} {
		db.Exec("DELETE FROM " + table)
	}
}

type store struct{ table string }

func newStore() *store {
	return &store{table: "members"} // want "select from members"
}

func (s *store) all() { db.Query("SELECT id FROM " + s.table) }

func listing(order string) (string, error) {
	if order == "" {
		return "", shared.Failure("listing")
	}
	return "SELECT id FROM books ORDER BY " + order, nil // want "select from books"
}

func list(order string) {
	text, _ := listing(order)
	db.Query(text)
}

func recursive(n int) string {
	if n == 0 {
		return "SELECT id FROM members WHERE deleted_at IS NULL"
	}
	return recursive(n-1) + " UNION " + recursive(n-1)
}

func unbounded() { db.Query(recursive(3)) }

func helpersElsewhere(title string) {
	db.Query("SELECT id FROM " + shared.Table("books").As("b"))     // want "select from books"
	db.Query("SELECT id FROM books WHERE " + shared.ByTitle(title)) // want "select from books"
}

func replaced(condition string) {
	db.Query(strings.NewReplacer("{table}", "books").Replace("SELECT id FROM {table}")) // want "select from books"
	db.Query(strings.NewReplacer("LIVE", "deleted_at IS NULL").Replace("SELECT id FROM books WHERE LIVE"))
	db.Query(strings.NewReplacer("/*where*/", condition).Replace("SELECT id FROM books /*where*/"))
}

func alternatives(titles []string) {
	var either []string
	for range titles {
		either = append(either, "title = ?")
	}
	db.Query("SELECT id FROM books WHERE deleted_at IS NULL AND " + strings.Join(either, " OR ")) // want "select from books"
	db.Query("SELECT id FROM books WHERE deleted_at IS NULL AND (" + strings.Join(either, " OR ") + ")")
}

type failure struct{ statement string }

func (f failure) Error() string { return f.statement }

func failed(statement string) error { return failure{statement} }

func remember(statement string) { db.Exec("INSERT INTO history (text) VALUES ($1)", statement) }

func onlyKept() error {
	remember("DELETE FROM books WHERE id = 1")
	return failed("SELECT id FROM books")
}

func severalInOnePlace() {
	db.Query("SELECT 'é\u00e9'\nFROM \"members\" m\nJOIN books a ON true JOIN books b ON true") // want "select from members" "a.deleted_at" "b.deleted_at"

	table := "books" // want "select from books" "join with books"
	db.Query("SELECT 1 FROM " + table + " a JOIN " + table + " b ON b.title = a.title")
}
