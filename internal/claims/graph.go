package claims

import "github.com/platformlint/platformlint/internal/report"

// graph is several summaries joined at the nodes that they share.
type graph struct {
	vertices []vertex
	// numbering maps each summary's nodes to vertices.
	numbering [][]int
}

type vertex struct {
	Node
	out, in []step
	// keys are the strings that name a claim if this vertex holds claims.
	keys []step
}

// step is an [Edge] as seen from one of its ends.
type step struct {
	to           int
	call, callee int
	leaves       bool
	site         *report.Site
}

func join(summaries []*Summary) *graph {
	size := 1
	for _, summary := range summaries {
		size += len(summary.Nodes)
	}
	g := &graph{vertices: make([]vertex, 1, size)}
	shared := map[string]int{}
	calls := 0
	for _, summary := range summaries {
		number := g.addNodes(summary.Nodes, shared)
		g.numbering = append(g.numbering, number)
		calls = g.addEdges(summary.Edges, number, calls)
		for i := range summary.Uses {
			use := &summary.Uses[i]
			holder := &g.vertices[number[use.Holder]]
			holder.keys = append(holder.keys, step{to: number[use.Key], site: &use.Site})
		}
	}
	return g
}

func (g *graph) addNodes(nodes []Node, shared map[string]int) []int {
	number := make([]int, max(len(nodes), Token+1))
	for i := Token + 1; i < len(nodes); i++ {
		v, known := shared[nodes[i].Name]
		if !known {
			v = len(g.vertices)
			g.vertices = append(g.vertices, vertex{Node: nodes[i]})
			if nodes[i].Name != "" {
				shared[nodes[i].Name] = v
			}
		}
		number[i] = v
	}
	return number
}

// addEdges numbers the edges' calls after those already in the graph, and returns the new count.
func (g *graph) addEdges(edges []Edge, number []int, calls int) int {
	last := calls
	for i := range edges {
		edge := &edges[i]
		from, to, call := number[edge.From], number[edge.To], 0
		if edge.Call != 0 {
			call = calls + edge.Call
			last = max(last, call)
		}
		g.vertices[from].out = append(g.vertices[from].out, step{to, call, number[edge.Callee], edge.Returns, &edge.Site})
		g.vertices[to].in = append(g.vertices[to].in, step{from, call, number[edge.Callee], !edge.Returns, &edge.Site})
	}
	return last
}
