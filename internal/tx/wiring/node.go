package wiring

import (
	"slices"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// value is something made by an expression in a frame: a struct, an interface's
// content or a function. The zero value is one whose origin cannot be seen.
type value struct {
	expr  *ir.Expr
	frame *Frame
	// key is the one under which it was put in a map, if that is known.
	key *ir.Symbol
}

// node is a set of values. It is filled only once something watches it. A nil node is empty.
type node struct {
	id int
	lineage
	fill   func(*node)
	values []value
	has    map[value]bool
	// alike counts the values of each expression, once there are more than a few.
	alike    map[*ir.Expr]int
	watchers []watcher
	queued   bool
	// foreign counts the values that were made in dependencies.
	foreign int
}

// lineage says how a node or a frame was derived from others.
type lineage struct {
	// depth counts the frames and fields that it is derived through.
	depth int
	// source is the last of those frames.
	source *Frame
}

// passes reports whether one of the frames is of the function.
func (l lineage) passes(fn *ir.Func) bool {
	for f := l.source; f != nil; f = f.source {
		if f.Func == fn {
			return true
		}
	}
	return false
}

type watcher struct {
	notify func(value)
	seen   int
}

// graph propagates values without recursion, so that cycles and long chains cost no stack.
type graph struct {
	queue  []*node
	count  int
	work   int
	opaque *node

	byExpr     map[value]*node
	byField    map[fieldKey]*node
	byPlace    map[ir.Place]*node
	byParam    map[paramKey]*node
	byInstance map[instanceField]*node
	byKey      map[ir.Symbol]*node
	byHandOver map[handOver]*node
	// unproven holds the nodes for which to stay empty means that their values were lost, not that there are none.
	unproven []*node
	// channels holds the function that a send on a producer's channel stands for.
	channels map[ir.Symbol]*ir.Expr
}

type fieldKey struct {
	object *node
	field  ir.Symbol
}

type paramKey struct {
	fn    *ir.Func
	index int
}

func newGraph() graph {
	return graph{
		count: 1, opaque: &node{id: 1, values: []value{{}}},
		byExpr: map[value]*node{}, byField: map[fieldKey]*node{}, byPlace: map[ir.Place]*node{}, byParam: map[paramKey]*node{},
		byInstance: map[instanceField]*node{}, byKey: map[ir.Symbol]*node{},
		byHandOver: map[handOver]*node{}, channels: map[ir.Symbol]*ir.Expr{},
	}
}

// intern returns the node for a key, making it the first time.
func intern[K comparable](g *graph, nodes map[K]*node, key K, from lineage, fill func(*node)) *node {
	n, ok := nodes[key]
	if !ok {
		g.count++
		n = &node{id: g.count, lineage: from, fill: fill}
		nodes[key] = n
	}
	return n
}

const (
	// smallSet is the size up to which a node is searched rather than hashed.
	smallSet = 8
	// maxForeign bounds the values from dependencies in one node. More than
	// that is a framework's registry of plug-ins, not a service's wiring.
	maxForeign = 8
	// maxValues bounds all the values in one node, and so the work of one step.
	maxValues = 512
	// maxAlike bounds the values of one expression that a node tells apart.
	maxAlike = 8
)

func (g *graph) add(n *node, v value) {
	if len(n.values) >= maxValues || n.has[v] || n.has == nil && slices.Contains(n.values, v) {
		return
	}
	if v.frame != nil && !v.frame.Pkg.Unit.Project {
		if n.foreign++; n.foreign > maxForeign {
			return
		}
	}
	n.values = append(n.values, v)
	if n.has != nil {
		n.has[v] = true
		n.alike[v.expr]++
	} else if len(n.values) > smallSet {
		n.has, n.alike = map[value]bool{}, map[*ir.Expr]int{}
		for _, v := range n.values {
			n.has[v] = true
			n.alike[v.expr]++
		}
	}
	g.schedule(n)
}

// watch has notify called once for each value that the node ever holds.
func (g *graph) watch(n *node, notify func(value)) {
	switch n {
	case nil:
	case g.opaque:
		notify(value{})
	default:
		n.watchers = append(n.watchers, watcher{notify: notify})
		g.schedule(n)
	}
}

func (p *Program) include(n, other *node) {
	p.watch(other, func(v value) { p.add(n, p.widen(n, v)) })
}

// widen lets one value stand for all the further ones that an expression makes in a
// node. Otherwise the nodes of a syntax tree, say, would be as many as its parser's frames.
func (p *Program) widen(n *node, v value) value {
	if v.expr == nil || n.alike[v.expr] < maxAlike || n.has[v] {
		return v
	}
	return value{expr: v.expr, frame: p.general(v.frame.Pkg, v.frame.Index)}
}

func (g *graph) schedule(n *node) {
	if !n.queued {
		n.queued = true
		g.queue = append(g.queue, n)
	}
}

// propagate tells the watchers of the next node in the queue what they have not seen.
func (g *graph) propagate() {
	n := g.queue[0]
	g.queue, n.queued = g.queue[1:], false
	if fill := n.fill; fill != nil {
		n.fill = nil
		fill(n)
	}
	for i := range n.watchers {
		for n.watchers[i].seen < len(n.values) {
			g.work++
			n.watchers[i].seen++
			n.watchers[i].notify(n.values[n.watchers[i].seen-1])
		}
	}
}

// giveUp is called when nothing more can be learned, and lets the unproven nodes that are still empty hold anything.
func (g *graph) giveUp() {
	for _, n := range g.unproven {
		if len(n.values) == 0 {
			g.add(n, value{})
		}
	}
	g.unproven = nil
}
