// Package builders makes its SQL with builder types of its own.
package builders

import (
	"database/sql"
	"fmt"
	"strings"

	"gorm.io/gorm"

	"example.com/fixtures/softdelete/defaults/shared"
)

var db *sql.DB

func otherPackage(column string, all bool) {
	plain := shared.Find("SELECT id FROM books") // want "select from books"
	plain.And("title = ?", "x").And("id > ?", 1, 2).Sort(column)
	text, values := plain.Build()
	db.Query(text, values...)

	live := shared.Find("SELECT id FROM books")
	live.And("id > 1").Live()
	db.Query(live.Text())

	optional := shared.Find("SELECT id FROM books")
	if !all {
		optional = optional.Live()
	}
	db.Query(optional.Text())

	db.Query(shared.Find("SELECT id FROM books").Live().Or("id = 1").Text())                     // want "select from books"
	db.Query(shared.Find("SELECT 1 FROM shelves s JOIN books b ON true").And("s.id = 1").Text()) // want "join with books"
	db.Query(shared.Find("SELECT id FROM books").And(column).Text())
}

func manyBranches(on []bool) {
	f := shared.Find("SELECT 1 FROM members m JOIN books b ON true") // want "join with books"
	if on[0] {
		f.And("m.id > 0")
	}
	if on[1] {
		f.And("m.id > 1")
	}
	if on[2] {
		f.And("m.id > 2")
	}
	if on[3] {
		f.And("m.id > 3")
	}
	if on[4] {
		f.And("m.id > 4")
	}
	if on[5] {
		f.And("m.id > 5")
	}
	if on[6] {
		f.And("m.id > 6")
	}
	if on[7] {
		f.And("m.id > 7")
	}
	if on[8] {
		f.And("m.id > 8")
	} else if on[9] {
		f.And("m.deleted_at IS NULL")
	}
	db.Query(f.Text())
}

func hideDeleted(f *shared.Finder) { f.Live() }

func byTitle(f *shared.Finder) *shared.Finder { return f.And("title = ?") }

func run(f *shared.Finder) { db.Query(f.Text()) }

func helpers() {
	live := shared.Find("SELECT id FROM books")
	hideDeleted(live)
	run(live)

	chained := shared.Find("SELECT id FROM books")
	byTitle(chained).Live()
	run(chained)

	run(byTitle(shared.Find("SELECT id FROM books"))) // want "select from books"

	inside := shared.Find("SELECT id FROM books") // want "select from books"
	func() { run(inside) }()
}

type listing struct {
	table  string
	tests  []string
	values []any
}

func (l *listing) from(table string) *listing {
	l.table = table
	return l
}

func (l *listing) where(tests ...string) *listing {
	l.tests = append(l.tests, tests...)
	return l
}

func (l *listing) bind(value any) string {
	l.values = append(l.values, value)
	return fmt.Sprintf("$%d", len(l.values))
}

func (l *listing) clone() *listing {
	other := *l
	return &other
}

func (l *listing) String() string {
	text := "SELECT * FROM " + l.table
	if len(l.tests) == 0 {
		return text
	}
	return text + " WHERE " + strings.Join(l.tests, " AND ")
}

func (l *listing) rows() { db.Query(l.String(), l.values...) }

func (l *listing) count() {
	db.Query("SELECT count(*) FROM members WHERE " + strings.Join(l.tests, " AND ")) // want "select from members"
}

func lists(id int) {
	new(listing).where("id > 1").count()

	var bare listing
	bare.from("books").rows() // want "select from books"

	new(listing).from("books").where("id = 1", "deleted_at IS NULL").rows()

	bound := &listing{table: "books"}
	bound.where("deleted_at < " + bound.bind(id))
	bound.rows()

	original := &listing{table: "members"} // want "select from members"
	original.clone().where("deleted_at IS NULL").rows()
	original.rows()
}

type writer struct{ out strings.Builder }

func (w *writer) Raw(text string) { w.out.WriteString(text) }

func (w *writer) equal(column string) { fmt.Fprintf(&w.out, " AND %s = ?", column) }

func (w *writer) String() string { return w.out.String() }

func buffers() {
	var plain, live writer
	plain.Raw("DELETE FROM books WHERE true") // want "hard-delete"
	plain.equal("id")
	db.Exec(plain.String())

	live.Raw("SELECT id FROM books")
	live.Raw(" WHERE deleted_at IS NULL")
	db.Query(live.String())
}

type immutable struct{ text string }

func (i immutable) with(more string) immutable {
	i.text += more
	return i
}

func (i immutable) String() string { return i.text }

func copies() {
	live := immutable{"SELECT id FROM books"}.with(" WHERE deleted_at IS NULL")
	db.Query(live.String())

	dropped := immutable{"SELECT id FROM books"} // want "select from books"
	dropped.with(" WHERE deleted_at IS NULL")
	db.Query(dropped.String())
}

// journal has the shape of a builder, but its callers are not seen.
type journal struct {
	table string
	lines []string
}

func newJournal() any { return &journal{table: "books"} } // want "select from books"

func (j *journal) note(line string) { j.lines = append(j.lines, line) }

func (j *journal) String() string { return strings.Join(j.lines, "\n") }

func (j *journal) load() { db.Query("SELECT id FROM " + j.table) }

func (j *journal) narrowed(chain *gorm.DB, byTitle bool) *gorm.DB {
	if byTitle {
		return chain.Where("deleted_at IS NULL AND title = ?", "x")
	}
	return chain.Where("deleted_at IS NULL")
}

func chainThroughBuilder(j *journal, orm *gorm.DB, n *int64) {
	j.narrowed(orm, true).Table("books").Count(n)
}

// catalogue only tidies its field, so it is no builder and the choice below stands.
type catalogue struct{ name string }

func (c *catalogue) tidy() { c.name = strings.TrimSpace(c.name) }

func (c *catalogue) text(members bool) string {
	if members {
		return "SELECT id FROM members ORDER BY " + c.name // want "select from members"
	}
	return "SELECT id FROM shelves ORDER BY " + c.name
}

func noBuilder(c *catalogue) { db.Query(c.text(true)) }
