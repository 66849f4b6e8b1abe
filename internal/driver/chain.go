package driver

import (
	"fmt"
	"slices"

	"github.com/platformlint/platformlint/internal/digest"
)

// chain holds hashes over a package and everything below it.
type chain struct {
	facts digest.Sum
	// packageFacts has one hash for each type of package fact.
	packageFacts map[string]digest.Sum
	summaries    digest.Sum
}

// extendChain adds what the node itself exports.
func (n *node) extendChain(e *entry) {
	n.chain.facts = digest.New(n.Package.ImportPath).Sums(n.chain.facts, e.Sections[factsSection].Hash).Sum()
	n.chain.summaries = digest.New(n.Package.ImportPath, n.Package.Name, fmt.Sprint(n.Project)).
		Sums(n.chain.summaries, e.Sections[summariesSection].Hash).Sum()
	for factType, sum := range e.PackageFacts {
		n.chain.packageFacts[factType] = digest.New(n.Package.ImportPath).Sums(n.chain.packageFacts[factType], sum).Sum()
	}
}

// chainBelow combines the chains of a node's imports.
func chainBelow(n *node) chain {
	var facts, summaries []digest.Sum
	packageFacts := map[string][]digest.Sum{}
	for _, dep := range n.imports {
		facts = append(facts, dep.chain.facts)
		summaries = append(summaries, dep.chain.summaries)
		for factType, sum := range dep.chain.packageFacts {
			packageFacts[factType] = append(packageFacts[factType], sum)
		}
	}
	below := chain{facts: combine(facts), summaries: combine(summaries), packageFacts: map[string]digest.Sum{}}
	for factType, sums := range packageFacts {
		below.packageFacts[factType] = combine(sums)
	}
	return below
}

// combine leaves the zero Sum, which stands for nothing, out.
func combine(sums []digest.Sum) digest.Sum {
	sums = slices.DeleteFunc(sums, func(sum digest.Sum) bool { return sum == digest.Sum{} })
	if len(sums) == 0 {
		return digest.Sum{}
	}
	return digest.New().Sums(sums...).Sum()
}
