package builders

import (
	"strings"

	"example.com/fixtures/softdelete/defaults/shared"
)

// Each query in this file may get its filter in a way that is not followed.

func secondName(sometimes bool) {
	f := shared.Find("SELECT id FROM books")
	same := f.And("id = 1")
	if sometimes {
		f.And("id = 2")
	}
	same.Live()
	run(f)
}

type request struct{ finder *shared.Finder }

type sender interface{ Send(any) }

var current *shared.Finder

func remember(f *shared.Finder) { current = f }

func stored(s sender, queue chan *shared.Finder) {
	inField := shared.Find("SELECT id FROM books")
	r := request{inField}
	r.finder.Live()
	run(inField)
	run(r.finder)

	inList := shared.Find("SELECT id FROM books")
	append([]*shared.Finder{}, inList)[0].Live()
	run(inList)

	inGlobal := shared.Find("SELECT id FROM books")
	remember(inGlobal)
	current.Live()
	run(inGlobal)

	inInterface := shared.Find("SELECT id FROM books")
	var boxed any = inInterface
	boxed.(*shared.Finder).Live()
	run(inInterface)

	sent := shared.Find("SELECT id FROM books")
	queue <- sent
	run(sent)

	s.Send(shared.Find("SELECT id FROM books").Live())
	s.Send(immutable{"SELECT id FROM books"})
}

func viaAny(value any) { value.(*shared.Finder).Live() }

func identity[T any](value T) T { return value }

func selfOrNew(f *shared.Finder, fresh bool) *shared.Finder {
	if fresh {
		return shared.Find("SELECT 1")
	}
	return f
}

func unknownCode(option func(*shared.Finder), sometimes bool) {
	optioned := shared.Find("SELECT id FROM books")
	if sometimes {
		option(optioned)
	}
	run(optioned)

	boxed := shared.Find("SELECT id FROM books")
	viaAny(boxed)
	run(boxed)

	generic := shared.Find("SELECT id FROM books")
	identity(generic).Live()
	run(generic)

	either := shared.Find("SELECT id FROM books")
	selfOrNew(either, sometimes).Live()
	run(either)
}

func later() {
	bound := shared.Find("SELECT id FROM books")
	add := bound.And
	add("deleted_at IS NULL")
	run(bound)

	captured := shared.Find("SELECT id FROM books")
	fetch := func() { run(captured) }
	captured.Live()
	fetch()

	deferred := shared.Find("SELECT id FROM books")
	defer run(deferred)
	deferred.Live()
}

func (w *writer) live() {
	out := &w.out
	out.WriteString(" WHERE deleted_at IS NULL")
}

type extended struct{ writer }

type pointing struct{ out *strings.Builder }

func (p pointing) add(text string) { p.out.WriteString(text) }

func (p pointing) String() string { return p.out.String() }

func sharedFields() {
	var w writer
	w.Raw("SELECT id FROM books")
	w.live()
	db.Query(w.String())

	var e extended
	e.Raw("SELECT id FROM books")
	e.Raw(" WHERE deleted_at IS NULL")
	db.Query(e.String())

	p := pointing{&strings.Builder{}}
	p.out.WriteString("SELECT id FROM books")
	p.add(" WHERE deleted_at IS NULL")
	db.Query(p.String())
}

// stateful picks its wording by what it has been told.
type stateful struct {
	text          string
	begun, remove bool
	withBooks     bool
}

func (s *stateful) where(test string) *stateful {
	if s.begun {
		s.text += " AND " + test
	} else {
		s.text += " WHERE " + test
	}
	s.begun = true
	return s
}

func (s *stateful) and(test string) *stateful {
	if strings.Contains(test, " OR ") {
		test = "(" + test + ")"
	}
	s.text += " AND " + test
	return s
}

func (s *stateful) all(tests ...string) *stateful {
	for _, test := range tests {
		s.text += " AND " + test
	}
	return s
}

func (s *stateful) String() string { return s.text }

func (s *stateful) verb() string {
	if s.remove {
		return "DELETE " + s.text
	}
	return "SELECT * " + s.text
}

func (s *stateful) joined() string {
	if s.withBooks {
		return s.text + " JOIN books b ON true"
	}
	return s.text
}

func state(text string) *stateful { return &stateful{text: text} }

func branchesOnState() {
	db.Query(state("SELECT 1 FROM books b LEFT JOIN shelves s ON true").where("b.deleted_at IS NULL").String())
	db.Query(state("SELECT 1 FROM books WHERE deleted_at IS NULL").and("id = 1 OR id = 2").String())
	db.Query(state("SELECT 1 FROM books b, members m WHERE true").all("b.deleted_at IS NULL", "m.deleted_at IS NULL").String())
	db.Query(state("FROM books WHERE deleted_at IS NULL").verb())
	db.Query(state("SELECT 1 FROM shelves").joined())
}

type patch struct{ columns []string }

func (p *patch) set(column string) *patch {
	p.columns = append(p.columns, column)
	return p
}

func (p *patch) text(table string) string {
	list := "title = title"
	for _, column := range p.columns {
		list += ", " + column + " = ?"
	}
	return "UPDATE " + table + " SET " + list + " WHERE id = ?"
}

func hiddenAssignments() { db.Exec(new(patch).set("deleted_at").text("books")) }
