package errflow

import (
	"go/ast"

	"golang.org/x/tools/go/cfg"
)

// Branch is the side of a condition that an error leads to.
type Branch struct {
	Cond ast.Node

	fn       *Func
	from, to *cfg.Block
}

// Side is the code that runs only when a branch is taken.
type Side struct {
	Nodes   []ast.Node
	Returns []*ast.ReturnStmt
	// Opening is the start of Nodes that runs before any further condition.
	Opening []ast.Node
	// Rejoins is true if the side can run on into the rest of the function.
	Rejoins bool
	// Written is the if's block or the case that holds the side. It is nil for a side
	// that is merely what comes after the statement.
	Written ast.Node
}

// Side returns the branch's own code, in source order within each block.
func (b Branch) Side() Side {
	blocks := b.fn.only(b.from, b.to)
	side := Side{Rejoins: len(blocks) == 0, Written: b.written()}
	for _, block := range b.fn.graph.Blocks {
		if !blocks[block] {
			continue
		}
		if block == b.to {
			side.Opening = block.Nodes
		}
		side.Nodes = append(side.Nodes, block.Nodes...)
		if ret := block.Return(); ret != nil {
			side.Returns = append(side.Returns, ret)
		}
		for _, next := range block.Succs {
			side.Rejoins = side.Rejoins || !blocks[next]
		}
	}
	return side
}

func (b Branch) written() ast.Node {
	switch b.to.Kind {
	case cfg.KindIfThen:
		return b.to.Stmt.(*ast.IfStmt).Body
	case cfg.KindIfElse:
		if block, ok := b.to.Stmt.(*ast.IfStmt).Else.(*ast.BlockStmt); ok {
			return block
		}
	case cfg.KindSwitchCaseBody:
		return b.to.Stmt
	default:
	}
	return nil
}
