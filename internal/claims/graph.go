package claims

import (
	"github.com/platformlint/platformlint/internal/persistent"
	"github.com/platformlint/platformlint/internal/report"
)

// vertex is a node of the joined summaries. A shared one goes by the first summary to have it, and the zero vertex is the token.
type vertex struct {
	summary *Summary
	index   int
}

func (v vertex) node() Node {
	if v.summary == nil {
		return Node{Stored: true}
	}
	return v.summary.Nodes[v.index]
}

// junction is all that is known of a vertex.
type junction struct {
	// steps holds, for each direction of a visit, where it can go on to.
	steps  [2]persistent.List[step]
	visits persistent.List[visit]
	count  int
	// wanted is true for a string that names a claim.
	wanted bool
}

// step is an [Edge] as seen from one of its ends, or a [Use] as seen from its holder.
type step struct {
	to, callee vertex
	way        direction
	leaves     bool
	call       int
	site       *report.Site
}

// join adds a summary to the graph, at the nodes that it shares with those already there.
func (w *walker) join(summary *Summary) {
	vertices := w.vertices(summary)
	earlierCalls := w.calls
	for i := range summary.Edges {
		edge := &summary.Edges[i]
		from, to, callee, call := vertices[edge.From], vertices[edge.To], vertices[edge.Callee], 0
		if edge.Call != 0 {
			call = earlierCalls + edge.Call
			w.calls = max(w.calls, call)
		}
		w.connect(from, forward, step{to, callee, forward, edge.Returns, call, &edge.Site})
		w.connect(to, backward, step{from, callee, backward, !edge.Returns, call, &edge.Site})
	}
	for i := range summary.Uses {
		use := &summary.Uses[i]
		w.connect(vertices[use.Holder], forward, step{to: vertices[use.Key], way: backward, site: &use.Site})
	}
}

// vertices returns the vertex for each of a summary's nodes.
func (w *walker) vertices(summary *Summary) []vertex {
	vertices := make([]vertex, max(len(summary.Nodes), Token+1))
	for i := Token + 1; i < len(summary.Nodes); i++ {
		vertices[i] = vertex{summary, i}
		if name := summary.Nodes[i].Name; name != "" {
			if known := w.shared.Get(name); known.summary != nil {
				vertices[i] = known
			} else {
				w.shared.Set(name, vertices[i])
			}
		}
	}
	return vertices
}

// connect adds a step, and lets the visits that came too early for it take it now.
func (w *walker) connect(from vertex, way direction, next step) {
	at := w.junctions.At(from)
	at.steps[way].Push(next)
	for earlier := range at.visits.All() {
		if earlier.way == way {
			w.follow(earlier, next)
		}
	}
}
