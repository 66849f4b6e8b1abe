// Package render writes out the SQL that a term stands for. A builder chain becomes what its
// library emits, as far as tables, conditions and assignments go, so that one parser serves all.
package render

import (
	"maps"
	"slices"

	"github.com/platformlint/platformlint/internal/libs/sqlapi"
	"github.com/platformlint/platformlint/internal/queries/term"
)

// maxVariants bounds the forms that are tried for one statement.
const maxVariants = 64

// Result is all that a statement can be.
type Result struct {
	// Variants holds the distinct forms. The first takes every optional branch, and
	// the others depart from it in one branch, then in two, and so on.
	Variants []*SQL
	// Truncated says that some branch was never tried.
	Truncated bool
	// Needs lists the parameters that would tell more.
	Needs []term.Need
	// Models lists the structs that the statement goes through.
	Models []Use
}

// Use is a model's part in a statement.
type Use struct {
	*Model
	Written bool
}

// Statement renders SQL text, or a chain that has ended.
func Statement(t *term.Term) *Result {
	result := &Result{}
	seen := map[string]bool{}
	queue := []decisions{{}}
	for i := 0; i < len(queue); i++ {
		r := &renderer{result: result, decided: queue[i]}
		if sql := r.statement(t); sql != nil && !seen[sql.key()] {
			seen[sql.key()] = true
			result.Variants = append(result.Variants, sql)
		}
		departures := r.departures()
		room := maxVariants - len(queue)
		result.Truncated = result.Truncated || i == 0 && len(departures) > room
		queue = append(queue, departures[:min(len(departures), room)]...)
	}
	return result
}

// key tells apart even forms that differ only in what the chain asked for, or in where they are written.
func (s *SQL) key() string {
	key := []byte(s.Text)
	for _, p := range s.pieces {
		if p.unscoped {
			key = append(key, 0)
		}
		if p.source != nil {
			key = append(key, byte(p.source.Site.Line))
		}
	}
	return string(key)
}

// branch identifies the choices that are made together.
type branch struct {
	id   string
	lone *term.Term
	ways int
}

type decisions map[branch]int

type renderer struct {
	result  *Result
	decided decisions
	// open lists the branches that were met and left to their default, in order.
	open     []branch
	defaults decisions
	numbers  int
	depth    int
}

func (r *renderer) statement(t *term.Term) *SQL {
	sql := &SQL{}
	if t.Form == sqlapi.Bind {
		t, sql.args = t.Args[0], leadingItems(t.Args[1])
	}
	if t.Kind == term.Chain {
		sql.pieces, sql.Upserts = r.chain(t)
	} else {
		sql.pieces = r.text(t)
	}
	if sql.pieces.blank() {
		return nil
	}
	sql.Text = sql.pieces.String()
	return sql
}

// departures returns the decisions that differ from the present ones in one more branch. Those met
// earlier are pinned, so that no combination comes up twice.
func (r *renderer) departures() []decisions {
	var all []decisions
	pinned := maps.Clone(r.decided)
	for _, b := range r.open {
		for way := range b.ways {
			if way != r.defaults[b] {
				next := maps.Clone(pinned)
				next[b] = way
				all = append(all, next)
			}
		}
		pinned[b] = r.defaults[b]
	}
	return all
}

// resolve makes the choices at the top of t.
func (r *renderer) resolve(t *term.Term) *term.Term {
	for t.Kind == term.Choice {
		b := branch{id: t.Text, ways: len(t.Args)}
		if b.id == "" {
			b.lone = t
		}
		t = t.Args[r.decide(b, t)]
	}
	return t
}

func (r *renderer) decide(b branch, choice *term.Term) int {
	if way, ok := r.decided[b]; ok {
		return way
	}
	if way, ok := r.defaults[b]; ok {
		return way
	}
	if r.defaults == nil {
		r.defaults = decisions{}
	}
	r.open = append(r.open, b)
	r.defaults[b] = max(0, slices.IndexFunc(choice.Args, func(t *term.Term) bool {
		return !t.IsZero() && (t.Kind < term.Concat || len(t.Args) > 0)
	}))
	return r.defaults[b]
}

// members returns the members of a sequence, with whatever unknown sequences are spliced into it.
func (r *renderer) members(kind term.Kind, t *term.Term) []*term.Term {
	switch t = r.resolve(r.resolve(t).Value()); t.Kind {
	case term.Nil:
		return nil
	case kind:
		var all []*term.Term
		for _, member := range t.Args {
			all = append(all, r.members(kind, member)...)
		}
		return all
	}
	return []*term.Term{t}
}

// items returns a list's elements. An unknown part of it counts as one.
func (r *renderer) items(list *term.Term) []*term.Term {
	items := r.members(term.List, list)
	for i, item := range items {
		switch item.Kind {
		case term.Item:
			items[i] = item.Args[0]
		case term.Field:
			// A caller may know the list in a field of its argument.
			items[i] = term.New(term.Elem, item)
		default:
			items[i] = term.AnyElement(item)
		}
	}
	return items
}

// leadingItems returns the elements of a list whose positions are certain.
func leadingItems(list *term.Term) []*term.Term {
	var items []*term.Term
	for _, member := range list.Args {
		if list.Kind != term.List || member.Kind != term.Item {
			break
		}
		items = append(items, member.Args[0])
	}
	return items
}

// unknown returns a hole, and notes the parameters that would fill it.
func (r *renderer) unknown(t *term.Term) text {
	r.need(t, false)
	return hole
}

func (r *renderer) need(t *term.Term, root bool) {
	switch t.Kind {
	case term.Param:
		r.addNeed(term.Need{Owner: t.Text, Index: t.Index, Root: root})
	case term.Field, term.Elem, term.Apply:
		r.need(t.Args[0], root)
	}
}

func (r *renderer) addNeed(need term.Need) {
	if !slices.Contains(r.result.Needs, need) {
		r.result.Needs = append(r.result.Needs, need)
	}
}
