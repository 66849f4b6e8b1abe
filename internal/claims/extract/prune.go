package extract

import (
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/symbol"
)

// prune drops all of the graph that cannot matter, whatever other packages do. That is nearly all of it.
// It returns the thin places that may lead to claims.
func (b *builder) prune() map[place]bool {
	b.dropFragments()
	b.keepComparisonsOfKeys()
	b.markUnread()
	b.dropPrivateMaps()
	live := b.liveThinPlaces()
	b.edges = slices.DeleteFunc(b.edges, func(e edge) bool { return e.to.kind.thin() && !live[e.to] })
	return live
}

// dropFragments forgets where the strings go that are, or may be, something other than a whole name.
func (b *builder) dropFragments() {
	fragments := spread(b.fragments, nil)
	b.edges = slices.DeleteFunc(b.edges, func(e edge) bool { return e.from.kind == keyKind && fragments[e.from] })
	for i, u := range b.uses {
		if fragments[u.key] {
			b.uses[i].key = place{}
		}
	}
}

// keepComparisonsOfKeys turns into uses the comparisons of a string that is ranged from a map.
func (b *builder) keepComparisonsOfKeys() {
	var ranged []place
	for _, e := range b.edges {
		if e.to.kind == keyKind && e.from.kind != keyKind {
			ranged = append(ranged, e.to)
		}
	}
	if len(ranged) == 0 {
		return
	}
	next := map[place][]place{}
	for _, e := range b.edges {
		if e.from.kind == keyKind && !isSource(e.from) {
			next[e.from] = append(next[e.from], e.to)
		}
	}
	keys := spread(ranged, next)
	for _, comparison := range b.comparisons {
		// Two maps' keys that are compared say nothing of each other.
		if keys[comparison.holder] && !keys[comparison.key] {
			b.uses = append(b.uses, comparison)
		}
	}
}

// markUnread gives a place of their own to the keys that come from nowhere known.
func (b *builder) markUnread() {
	assigned := map[place]bool{}
	for _, e := range b.edges {
		if e.to.kind == keyKind {
			assigned[e.to] = true
		}
	}
	for i, u := range b.uses {
		variable, isVariable := u.key.obj.(*types.Var)
		unassigned := isVariable && (variable.IsField() || !u.key.stored) && !assigned[u.key] && u.key.port == ""
		if u.expr != nil && (u.key.kind == none || unassigned) && !isSpelledOut(u.expr) {
			b.uses[i].key = place{expr: u.expr, port: unreadPort, kind: keyKind}
		}
	}
	b.uses = slices.DeleteFunc(b.uses, func(u use) bool { return u.holder.kind == none || u.key.kind != keyKind })
}

// dropPrivateMaps forgets the maps that have no tie to the token or to another package.
func (b *builder) dropPrivateMaps() {
	ties := map[place][]place{}
	var public []place
	tie := func(p, q place) {
		ties[p], ties[q] = append(ties[p], q), append(ties[q], p)
		for _, end := range []place{p, q} {
			if end == token || end.kind != keyKind && sharedName(end) != "" {
				public = append(public, end)
			}
		}
	}
	for _, e := range b.edges {
		if e.from.kind != keyKind {
			tie(e.from, e.to)
		}
		if e.from.kind != keyKind && e.to.kind == keyKind {
			// Its keys may go anywhere, and take the map with them.
			public = append(public, e.from)
		}
	}
	for _, u := range b.uses {
		tie(u.holder, u.holder)
	}
	tied := spread(public, ties)
	b.edges = slices.DeleteFunc(b.edges, func(e edge) bool { return e.from.kind != keyKind && !tied[e.from] })
	b.uses = slices.DeleteFunc(b.uses, func(u use) bool { return u.holder.kind != keyKind && !tied[u.holder] })
}

func (b *builder) liveThinPlaces() map[place]bool {
	targets := slices.Clone(b.open)
	for _, u := range b.uses {
		targets = append(targets, u.holder, u.key)
	}
	previous := map[place][]place{}
	for _, e := range b.edges {
		switch {
		case !e.to.kind.thin():
			targets = append(targets, e.from)
		case b.isImported(e.to) && b.isFollowed(e.to):
			targets = append(targets, e.from, e.to)
		case !isSource(e.from):
			previous[e.to] = append(previous[e.to], e.from)
		}
	}
	return spread(targets, previous)
}

// isSource reports whether p is a literal or a constant, which nothing flows into.
func isSource(p place) bool { return isConstant(p) || p.expr != nil && isSpelledOut(p.expr) }

// spread returns the places that can be reached from the given ones.
func spread(from []place, next map[place][]place) map[place]bool {
	reached := map[place]bool{}
	for stack := slices.Clone(from); len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[p] {
			reached[p] = true
			stack = append(stack, next[p]...)
		}
	}
	return reached
}

// sharedName returns the name that other packages know p by, or "".
func sharedName(p place) string {
	name := p.name
	if p.obj != nil && p.obj.Exported() && !isConstant(p) {
		name = symbol.Name(p.obj)
	}
	if name == "" {
		return ""
	}
	return name + p.port
}
