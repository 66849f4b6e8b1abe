// Keyed has dispatchers that pick their handlers from a map.
package main

import (
	"database/sql"
	"reflect"

	"example.com/fixtures/txpublish/radio"
)

type kind string

const (
	lent     kind = "lent"
	returned kind = "returned"
	browsed  kind = "browsed"
)

type event interface{ Kind() kind }

type (
	loan   struct{}
	glance struct{}
	custom struct{ kind kind }
	notice struct{ Kind kind }
)

func (loan) Kind() kind     { return lent }
func (glance) Kind() kind   { return browsed }
func (c custom) Kind() kind { return c.kind }

func loud() error  { return radio.Send("") }
func quiet() error { return nil }

type byName struct{ handlers map[kind][]func() error }

func (d *byName) on(handler func() error, kinds ...kind) {
	for _, k := range kinds {
		d.handlers[k] = append(d.handlers[k], handler)
	}
}

func (d *byName) fire(k kind) {
	for _, handler := range d.handlers[k] {
		_ = handler()
	}
}

func (d *byName) raise(e event)   { d.fire(e.Kind()) }
func (d *byName) notify(n notice) { d.fire(n.Kind) }

func (d *byName) named(_ *sql.Tx, unknown kind, unseen event) {
	d.fire(lent)     // want "in-transaction"
	d.fire(returned) // want "in-transaction"
	d.fire(browsed)
	d.fire(unknown) // want "in-transaction"
	d.raise(loan{}) // want "in-transaction"
	d.raise(glance{})
	d.raise(custom{unknown})     // want "in-transaction"
	d.raise(unseen)              // want "in-transaction"
	d.notify(notice{Kind: lent}) // want "in-transaction"
	d.notify(notice{Kind: browsed})
	for k := browsed; k != ""; {
		d.fire(k) // want "in-transaction"
		k = unknown
	}
}

var byType = map[reflect.Type]func() error{}

func listen(sample any, handler func() error) { byType[reflect.TypeOf(sample)] = handler }
func tell(e any)                              { _ = byType[reflect.TypeOf(e)]() }
func tellEvent(e event)                       { _ = byType[reflect.TypeOf(e)]() }

func typed(*sql.Tx) {
	tell(loan{}) // want "in-transaction"
	tell(glance{})
	tellEvent(loan{}) // want "in-transaction"
	tellEvent(glance{})
}

var steps = map[string]map[kind]func() error{"desk": {lent: loud, browsed: quiet}}

func literal(*sql.Tx) {
	for _, step := range steps {
		_ = step[lent]() // want "in-transaction"
		_ = step[browsed]()
	}
}

func main() {
	d := &byName{}
	d.on(loud, lent, returned)
	d.on(quiet, browsed)
	listen(loan{}, loud)
	listen(glance{}, quiet)
}
