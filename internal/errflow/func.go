package errflow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/cfg"
)

// Func is a declared function or a literal, without the literals within it.
type Func struct {
	Cursor inspector.Cursor
	Body   *ast.BlockStmt
	Sig    *types.Signature
	// Decl is nil for a literal.
	Decl *ast.FuncDecl

	code   *Code
	exits  func(*ast.CallExpr) bool
	graph  *cfg.CFG
	points map[ast.Node]point
	tags   map[ast.Stmt]ast.Expr
}

// point is the place just before a node of the graph.
type point struct {
	block *cfg.Block
	index int
}

// NewFunc returns the function at the cursor, or nil if it has no body or no type.
// Exits tells which calls never return.
func NewFunc(code *Code, cursor inspector.Cursor, exits func(*ast.CallExpr) bool) *Func {
	f := &Func{Cursor: cursor, code: code, exits: exits}
	switch node := cursor.Node().(type) {
	case *ast.FuncDecl:
		f.Decl, f.Body = node, node.Body
		f.Sig, _ = code.TypeOf(node.Name).(*types.Signature)
	case *ast.FuncLit:
		f.Body = node.Body
		f.Sig, _ = code.TypeOf(node).(*types.Signature)
	}
	if f.Body == nil || f.Sig == nil {
		return nil
	}
	return f
}

// Each visits the function's own nodes of the given types.
func (f *Func) Each(visit func(inspector.Cursor), kinds ...ast.Node) {
	f.Cursor.Inspect(append(kinds, (*ast.FuncLit)(nil)), func(cursor inspector.Cursor) bool {
		if _, ok := cursor.Node().(*ast.FuncLit); ok {
			return cursor == f.Cursor
		}
		visit(cursor)
		return true
	})
}

// Declares reports whether v is a local variable, parameter or result of the function.
func (f *Func) Declares(v *types.Var) bool {
	node := f.Cursor.Node()
	return v != nil && v.Kind() != types.PackageVar && node.Pos() <= v.Pos() && v.Pos() < node.End()
}

// IsResult reports whether v is one of the function's named results.
func (f *Func) IsResult(v *types.Var) bool {
	return slices.Contains(slices.Collect(f.Sig.Results().Variables()), v)
}

func (f *Func) build() {
	if f.graph != nil {
		return
	}
	f.graph = cfg.New(f.Body, func(call *ast.CallExpr) bool { return !f.exits(call) })
	f.points, f.tags = map[ast.Node]point{}, map[ast.Stmt]ast.Expr{}
	for _, block := range f.graph.Blocks {
		for i, node := range block.Nodes {
			if block.Live {
				f.points[node] = point{block, i}
			}
		}
	}
	f.Each(func(cursor inspector.Cursor) {
		stmt := cursor.Node().(*ast.SwitchStmt)
		for _, clause := range stmt.Body.List {
			f.tags[clause] = stmt.Tag
		}
	}, (*ast.SwitchStmt)(nil))
}

// locate finds the node of the graph that holds the cursor. Dead code has none.
func (f *Func) locate(cursor inspector.Cursor) (point, bool) {
	f.build()
	for ; cursor != f.Cursor; cursor = cursor.Parent() {
		if p, ok := f.points[cursor.Node()]; ok {
			return p, true
		}
	}
	return point{}, false
}

// condition returns what chooses the first of a block's two successors, or nil.
func (f *Func) condition(block *cfg.Block) ast.Expr {
	if len(block.Succs) != 2 || len(block.Nodes) == 0 {
		return nil
	}
	last, _ := block.Nodes[len(block.Nodes)-1].(ast.Expr)
	switch then := block.Succs[0]; then.Kind {
	case cfg.KindIfThen, cfg.KindForBody:
		return last
	case cfg.KindSwitchCaseBody:
		tag, isValueSwitch := f.tags[then.Stmt]
		if tag != nil {
			return &ast.BinaryExpr{X: tag, Op: token.EQL, Y: last}
		} else if isValueSwitch {
			return last
		}
	default:
	}
	return nil
}

// only returns the blocks that cannot be reached but through the edge.
func (f *Func) only(from, to *cfg.Block) map[*cfg.Block]bool {
	otherwise := map[*cfg.Block]bool{}
	flood(f.graph.Blocks[0], otherwise, func(a, b *cfg.Block) bool { return a != from || b != to })
	blocks := map[*cfg.Block]bool{}
	if !otherwise[to] {
		flood(to, blocks, func(_, b *cfg.Block) bool { return !otherwise[b] })
	}
	return blocks
}

func flood(start *cfg.Block, seen map[*cfg.Block]bool, passable func(from, to *cfg.Block) bool) {
	seen[start] = true
	for queue := []*cfg.Block{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range queue[0].Succs {
			if !seen[next] && passable(queue[0], next) {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
}
