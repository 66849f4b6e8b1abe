package wiring

import "github.com/platformlint/platformlint/internal/tx/ir"

// isChosen reports whether what an fx option provides is part of the program.
func (p *Program) isChosen(option ir.Symbol) bool {
	if p.isGiven(option) {
		return true
	}
	if p.chosen == nil {
		p.chosen = p.chosenOptions()
	}
	return p.chosen[option]
}

// isGiven holds for code outside any option, and for the options that the root offers to a program yet unseen.
func (p *Program) isGiven(option ir.Symbol) bool {
	return option == ir.Symbol{} || option.Pkg == p.root.Unit.Path && !p.root.Unit.Main && !p.root.StartsContainer
}

// chosenOptions finds the options that are used by what is given, directly or not.
func (p *Program) chosenOptions() map[ir.Symbol]bool {
	var queue []ir.Symbol
	uses := map[ir.Symbol][]ir.Symbol{}
	for _, pkg := range p.Packages {
		for _, use := range pkg.OptionUses {
			if uses[use.Within] = append(uses[use.Within], use.Option); p.isGiven(use.Within) {
				queue = append(queue, use.Option)
			}
		}
	}
	chosen := map[ir.Symbol]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if option := queue[0]; !chosen[option] {
			chosen[option], queue = true, append(queue, uses[option]...)
		}
	}
	return chosen
}
