package judge

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/platformlint/platformlint/internal/tx/ir"
)

// exposure is a call that publishes, with the chain from it to the broker.
type exposure struct {
	*hop
	// late is true if the function has first ended its caller's transaction.
	late bool
}

func exposedOf(e *effects) []exposure  { return e.exposed }
func unpairedOf(e *effects) []exposure { return e.unpaired }

// publishes yields the publishes that reach a function along each of its edges.
func (j *judge) publishes(f *function, of func(*effects) []exposure) iter.Seq2[*edge, exposure] {
	return func(yield func(*edge, exposure) bool) {
		if f.does&sends == 0 || f.Func.Flags&ir.Relay != 0 || j.isSafe(f) {
			return
		}
		for i := range f.edges {
			for _, x := range j.arriving(f, &f.edges[i], of) {
				if !yield(&f.edges[i], x) {
					return
				}
			}
		}
	}
}

// isSafe reports whether the settings excuse the function, or the one that it is written in.
func (j *judge) isSafe(f *function) bool {
	name, _, _ := strings.Cut(f.Pkg.Symbol(f.Index).String(), "$")
	role, named := j.Roles[name]
	return named && role == ir.Plain
}

func (j *judge) arriving(f *function, e *edge, of func(*effects) []exposure) []exposure {
	call := cmp.Or(e.announcer, &f.Func.Calls[e.call])
	switch {
	case e.doubted:
		return nil
	case e.target.Role == ir.Send:
		return []exposure{{hop: newHop(call, e.target.Symbol, nil)}}
	case e.target.Frame == nil:
		return nil
	}
	inner := of(j.effectsOf(e.target.Frame))
	if f.owns(e) {
		return inner
	}
	// However many publishes a callee makes, the call is one.
	var found []exposure
	for _, x := range inner {
		gain(&found, exposure{newHop(call, e.target.Symbol, x.hop), x.late})
	}
	return found
}

// owns reports whether the calls written in an edge's target count as written in
// the function: those of its own literals, and of the callback of a runner.
func (f *function) owns(e *edge) bool {
	target := e.target.Frame
	if !reportable(target) {
		return false
	}
	if target.Func.Parent < 0 {
		return e.in != nil && e.announcer == nil
	}
	// Middleware calls a handler that the function around it was given.
	input, wraps := f.Pkg.InputOf(f.Func.Calls[e.call].Fun)
	return e.in != nil || wraps && input.Func != f.Index && input.Field == ir.Symbol{} ||
		target.Pkg == f.Pkg && target.Index != f.Index && f.Pkg.Encloses(f.Index, target.Index)
}

// gain adds an exposure to a list, and reports whether it is new. Of two chains from one call it keeps the shorter.
func gain(list *[]exposure, x exposure) bool {
	i := slices.IndexFunc(*list, func(other exposure) bool { return other.call == x.call && other.late == x.late })
	if i < 0 {
		*list = append(*list, x)
	} else if x.further < (*list)[i].further {
		(*list)[i] = x
	}
	return i < 0
}

// learnExposed gathers the publishes around which the function has no transaction of its own.
func (j *judge) learnExposed(f *function) (changed bool) {
	for e, x := range j.publishes(f, exposedOf) {
		if begin, _ := f.holder(e, x.late); begin != nil || e.in != nil {
			continue
		}
		if reached, late := f.cover.reaches(e.call, x.late || e.late); reached {
			changed = gain(&f.exposed, exposure{x.hop, late}) || changed
		}
	}
	return changed
}

// learnUnpaired gathers the publishes of a function that writes nothing.
func (j *judge) learnUnpaired(f *function) (changed bool) {
	if f.does&drains != 0 || f.does&writes != 0 && reportable(f.Frame) {
		return false
	}
	for _, x := range j.publishes(f, unpairedOf) {
		changed = gain(&f.unpaired, exposure{hop: x.hop}) || changed
	}
	return changed
}
