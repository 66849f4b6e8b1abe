package errflow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/cfg"
)

// Paths is what can happen after an origin, given that its error is nil or that it is not.
type Paths struct {
	// Used is true if some path does more with the error than compare it with nil.
	// Such a path is followed no further.
	Used bool
	// Branches are where the error decides the way, the nearest first.
	Branches []Branch
	// Comparisons are the nodes that compare the error with nil for a value, not for a branch.
	Comparisons []ast.Node
	// Blanked is an assignment of the error's variable to the blank identifier.
	Blanked ast.Node
	// Returns holds the returns that are reached, the implicit one too.
	Returns []*ast.ReturnStmt
	// Repeats is true if the origin is reached again.
	Repeats bool

	// reached holds every node on the paths, and whether the error is still in its variable there.
	reached map[ast.Node]bool
}

// Reaches reports whether one of the paths runs through the code at pos.
func (p *Paths) Reaches(pos token.Pos) bool {
	for node := range p.reached {
		if node.Pos() <= pos && pos < node.End() {
			return true
		}
	}
	return false
}

// Failing follows the paths on which the error is not nil. It returns nil for dead code.
func (f *Func) Failing(o *Origin) *Paths { return f.follow(o, true) }

// Succeeding follows the paths on which the error is nil. It returns nil for dead code.
func (f *Func) Succeeding(o *Origin) *Paths { return f.follow(o, false) }

type state struct {
	point
	// live is false once the variable has been assigned again.
	live bool
}

type walker struct {
	subject
	Paths
	failed bool
	// past makes the walk go on after a use.
	past  bool
	start ast.Node
	queue []state
	seen  map[state]bool
}

func (f *Func) follow(o *Origin, failed bool) *Paths {
	return (&walker{subject: subject{f, o}, failed: failed, past: !failed}).run()
}

func (w *walker) run() *Paths {
	first, ok := w.begin()
	if !ok {
		return nil
	}
	w.reached, w.seen = map[ast.Node]bool{}, map[state]bool{}
	for w.queue = []state{{first, true}}; len(w.queue) > 0 && (w.past || !w.Used); w.queue = w.queue[1:] {
		w.step(w.queue[0])
	}
	return &w.Paths
}

func (w *walker) step(s state) {
	for _, node := range s.block.Nodes[s.index:] {
		if _, again := w.reached[node]; node == w.start && (again || w.Fate == Held) {
			w.Repeats = true
			w.Used = w.Used || s.live && w.Fate == Held && w.uses(node)
			return
		}
		w.reached[node] = w.reached[node] || s.live
		if ret, ok := node.(*ast.ReturnStmt); ok && !slices.Contains(w.Returns, ret) {
			w.Returns = append(w.Returns, ret)
		}
		if s.live {
			w.observe(node, s.block)
			s.live = !w.overwrites(node)
		}
	}
	for _, next := range w.successors(s) {
		if to := (state{point{next, 0}, s.live}); !w.seen[to] {
			w.seen[to] = true
			w.queue = append(w.queue, to)
		}
	}
}

func (w *walker) observe(node ast.Node, block *cfg.Block) {
	switch {
	case w.uses(node):
		w.Used = true
	case w.blanks(node):
		w.Blanked = node
	case w.compares(node) && (node != block.Nodes[len(block.Nodes)-1] || w.condition(block) == nil):
		w.Comparisons = append(w.Comparisons, node)
	}
}

func (w *walker) successors(s state) []*cfg.Block {
	cond := w.condition(s.block)
	if cond == nil || !s.live {
		return s.block.Succs
	}
	mine, other := w.evaluate(cond, w.failed), w.evaluate(cond, !w.failed)
	if mine != other {
		side := s.block.Succs[1]
		if mine > other {
			side = s.block.Succs[0]
		}
		w.Branches = append(w.Branches, Branch{Cond: s.block.Nodes[len(s.block.Nodes)-1], fn: w.Func, from: s.block, to: side})
	}
	switch mine {
	case always:
		return s.block.Succs[:1]
	case never:
		return s.block.Succs[1:]
	default:
		return s.block.Succs
	}
}

// Overwriter returns the origin that, on some path, takes the place of o's error before
// anything has looked at it. That is o itself in a loop.
func (f *Func) Overwriter(o *Origin, origins []*Origin) *Origin {
	s := subject{f, o}
	first, ok := s.locateAfter()
	if !ok {
		return nil
	}
	seen := map[*cfg.Block]bool{}
	for queue := []point{first}; len(queue) > 0; queue = queue[1:] {
		block, nodes := queue[0].block, queue[0].block.Nodes[queue[0].index:]
		end := slices.IndexFunc(nodes, func(node ast.Node) bool { return s.looksAt(node) || s.overwrites(node) })
		if end >= 0 {
			by := slices.IndexFunc(origins, func(other *Origin) bool {
				return other.Taker.Valid() && other.Taker.Node() == nodes[end] && other.Var == o.Var
			})
			if by >= 0 && !s.looksAt(nodes[end]) {
				return origins[by]
			}
			continue
		}
		if cond := f.condition(block); cond != nil && s.mentionsSibling(cond) {
			continue // The other results may tell of the failure.
		}
		for _, next := range block.Succs {
			if !seen[next] {
				seen[next] = true
				queue = append(queue, point{next, 0})
			}
		}
	}
	return nil
}

// IsNilAt reports whether the local variable is certainly nil at the return.
func (f *Func) IsNilAt(v *types.Var, ret *ast.ReturnStmt) bool {
	if !f.Declares(v) || f.IsShared(v) {
		return false
	}
	var sources []*Origin
	if v.Kind() != types.LocalVar && v.Kind() != types.ResultVar {
		sources = append(sources, &Origin{Cursor: f.Cursor, Fate: Held, Var: v})
	}
	declared := v.Kind() != types.LocalVar
	for cursor := range f.Cursor.Preorder((*ast.AssignStmt)(nil), (*ast.ValueSpec)(nil)) {
		targets, values := Sides(cursor.Node())
		for i, target := range targets {
			if f.code.Var(target) != v {
				continue
			}
			declared = declared || target.Pos() == v.Pos()
			if len(values) > 0 && !f.code.IsNil(values[min(i, len(values)-1)]) {
				sources = append(sources, &Origin{Cursor: cursor, Fate: Held, Var: v})
			}
		}
	}
	// A variable of a range or a type switch has no assignment to follow.
	return declared && !slices.ContainsFunc(sources, func(o *Origin) bool {
		paths := (&walker{subject: subject{f, o}, failed: true, past: true}).run()
		return paths != nil && paths.reached[ret]
	})
}

// IsShared reports whether v can change or be read behind the function's back:
// its address is taken, or a literal that is not deferred mentions it.
func (f *Func) IsShared(v *types.Var) bool {
	shared := false
	ast.Inspect(f.Body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.DeferStmt:
			return false
		case *ast.UnaryExpr:
			shared = shared || node.Op == token.AND && f.code.Var(node.X) == v
		case *ast.FuncLit:
			shared = shared || Mentions(node, func(n ast.Node) bool { return f.code.Var(n) == v })
		}
		return !shared
	})
	return shared
}
