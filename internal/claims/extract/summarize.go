package extract

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"github.com/platformlint/platformlint/internal/claims"
	"github.com/platformlint/platformlint/internal/report"
	"github.com/platformlint/platformlint/internal/symbol"
)

// numbering turns places into a summary's nodes.
type numbering struct {
	places []place
	number map[place]int
}

func (n *numbering) node(p place) int {
	i, known := n.number[p]
	if !known {
		i = len(n.places)
		n.number[p] = i
		n.places = append(n.places, p)
	}
	return i
}

// summarize prunes the graph, exports the facts that follow from it, and returns what is left.
func (b *builder) summarize() *claims.Summary {
	b.connectCopies()
	b.exportFollowed(b.prune())

	summary := &claims.Summary{}
	n := &numbering{places: []place{token}, number: map[place]int{token: claims.Token}}
	b.addGraph(summary, n)
	for i, p := range n.places {
		summary.Nodes = append(summary.Nodes, claims.Node{Name: sharedName(p), Key: p.kind == keyKind, Stored: p.stored, Dedicated: p.isCalledClaims()})
		if p.kind == keyKind && b.pkg.Project {
			b.describe(summary, i, p)
		}
	}
	summary.Constants = b.listConstants(n)
	for _, name := range b.types {
		summary.Types = append(summary.Types, claims.Mention{Text: b.pass.Pkg.Path() + "." + name.Name, Site: report.SiteOf(b.pass, name)})
	}
	return summary
}

func (b *builder) addGraph(summary *claims.Summary, n *numbering) {
	calls := map[int]int{}
	for _, e := range b.edges {
		numbered := claims.Edge{From: n.node(e.from), To: n.node(e.to)}
		if e.call != 0 {
			if calls[e.call] == 0 {
				calls[e.call] = len(calls) + 1
			}
			numbered.Call, numbered.Callee, numbered.Returns = calls[e.call], n.node(e.callee), e.returns
		}
		if (e.from == token || e.to == token) && e.cause != nil {
			numbered.Site = b.point(e.cause.Pos())
		}
		summary.Edges = append(summary.Edges, numbered)
	}
	for _, u := range b.uses {
		numbered := claims.Use{Holder: n.node(u.holder), Key: n.node(u.key)}
		if u.holder == token && u.expr != nil {
			numbered.Site = b.point(u.expr.Pos())
		}
		summary.Uses = append(summary.Uses, numbered)
	}
}

// describe adds what findings and notes need to know of a string.
func (b *builder) describe(summary *claims.Summary, node int, p place) {
	switch fn, isFunc := p.obj.(*types.Func); {
	case p.port == unreadPort:
		summary.Unread = append(summary.Unread, claims.Mention{Node: node, Text: types.ExprString(p.expr), Site: report.SiteOf(b.pass, p.expr)})
	case p.expr != nil && isSpelledOut(p.expr):
		b.describeLiteral(summary, node, p.expr)
	case isFunc && !b.isImported(p):
		summary.Helpers = append(summary.Helpers, claims.Mention{Node: node, Text: symbol.Name(fn), Site: b.point(fn.Pos())})
	}
}

func (b *builder) describeLiteral(summary *claims.Summary, node int, expr ast.Expr) {
	known := b.info.Types[expr]
	literal := claims.Literal{
		Node: node, Value: constant.StringVal(known.Value), Site: report.SiteOf(b.pass, expr),
	}
	if _, plain := types.Unalias(known.Type).(*types.Basic); !plain {
		literal.Type = types.TypeString(types.Unalias(known.Type), nil)
	}
	b.describeSurroundings(summary, &literal, expr)
	summary.Literals = append(summary.Literals, literal)
}

func (b *builder) exportFollowed(live map[place]bool) {
	ports := map[types.Object][]string{}
	for p := range live {
		if p.obj != nil && p.port != "" && p.kind.thin() && !b.isImported(p) && sharedName(p) != "" {
			ports[p.obj] = append(ports[p.obj], p.port)
		}
	}
	for fn, followed := range ports {
		slices.Sort(followed)
		b.pass.ExportObjectFact(fn, &follows{followed})
	}
}
