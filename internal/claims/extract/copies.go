package extract

import (
	"go/ast"
	"go/types"
)

// fill records that key is set in holder.
func (b *builder) fill(holder, key place) {
	if _, variable := holder.obj.(*types.Var); variable && holder.kind == mapKind && holder.port == "" && !holder.stored {
		b.fillings = append(b.fillings, use{holder: holder, key: key})
	}
}

// connectCopies takes for a conversion a local map that starts empty and gets only the keys of one other map.
// One that gets more, such as a response or a log entry, is something else that has claims in it.
func (b *builder) connectCopies() {
	if len(b.fillings) == 0 {
		return
	}
	// sources holds what each place gets its value from, apart from empty maps.
	sources := map[place][]edge{}
	for _, e := range b.edges {
		if !b.isEmptyMap(e.from) {
			sources[e.to] = append(sources[e.to], e)
		}
	}
	fillings := map[place]int{}
	for _, filling := range b.fillings {
		fillings[filling.holder]++
	}
	for _, filling := range b.fillings {
		ranged := sources[filling.key]
		if fillings[filling.holder] == 1 && len(sources[filling.holder]) == 0 && len(ranged) == 1 && ranged[0].from.kind != keyKind {
			b.current = ranged[0].cause
			b.connect(ranged[0].from, filling.holder, crossing{})
		}
	}
}

func (b *builder) isEmptyMap(p place) bool {
	switch expr := p.expr.(type) {
	case *ast.CompositeLit:
		return p.kind == mapKind && len(expr.Elts) == 0
	case *ast.CallExpr:
		return p.kind == mapKind && b.builtin(expr) == "make"
	}
	return false
}
