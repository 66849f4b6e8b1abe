package driver

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/symbol"
)

// factSet serves the passes of one package, and records what they read.
type factSet struct {
	run  *run
	node *node
	pkg  *types.Package

	own   map[ownKey]analysis.Fact
	reads map[factKey]bool
}

// ownKey has no object for a package fact.
type ownKey struct {
	object   types.Object
	factType reflect.Type
}

func (s *factSet) bind(pass *analysis.Pass) {
	pass.ImportObjectFact = func(obj types.Object, fact analysis.Fact) bool { return s.get(obj.Pkg(), obj, fact) }
	pass.ImportPackageFact = func(pkg *types.Package, fact analysis.Fact) bool { return s.get(pkg, nil, fact) }
	pass.ExportObjectFact = func(obj types.Object, fact analysis.Fact) { s.own[ownKey{obj, reflect.TypeOf(fact)}] = fact }
	pass.ExportPackageFact = func(fact analysis.Fact) { s.own[ownKey{nil, reflect.TypeOf(fact)}] = fact }
	pass.AllPackageFacts = func() []analysis.PackageFact { return s.allPackageFacts(pass.Analyzer) }
	pass.AllObjectFacts = func() []analysis.ObjectFact { panic("AllObjectFacts would defeat the cache") }
}

func (s *factSet) get(pkg *types.Package, obj types.Object, into analysis.Fact) bool {
	var found analysis.Fact
	if pkg == s.pkg {
		found = s.own[ownKey{obj, reflect.TypeOf(into)}]
	} else if stored := s.upstream(pkg, obj, into); stored != nil {
		found = stored.value(into)
	}
	if found != nil {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(found).Elem())
	}
	return found != nil
}

func (s *factSet) upstream(pkg *types.Package, obj types.Object, like analysis.Fact) *storedFact {
	if pkg == nil {
		return nil
	}
	if owner := s.run.byPath[pkg.Path()]; owner == nil || owner.Package.Standard && !owner.read {
		return nil
	}
	key := factKey{Package: pkg.Path(), Object: symbol.Local(obj), Type: typeName(like)}
	if obj != nil && key.Object == "" {
		return nil
	}
	s.reads[key] = true
	return s.run.find(key)
}

// allPackageFacts leaves out PackageFact.Package: the types of most packages below are never loaded.
func (s *factSet) allPackageFacts(analyzer *analysis.Analyzer) []analysis.PackageFact {
	var all []analysis.PackageFact
	for _, like := range analyzer.FactTypes {
		key := factKey{Type: typeName(like)}
		s.reads[key] = true
		seen := make([]bool, len(s.run.nodes))
		var visit func(*node)
		visit = func(n *node) {
			for _, dep := range n.imports {
				if seen[dep.index] || len(dep.chain.packageFacts) == 0 {
					continue
				}
				seen[dep.index] = true
				visit(dep)
				if stored := dep.facts()[key]; stored != nil {
					all = append(all, analysis.PackageFact{Fact: stored.value(like)})
				}
			}
		}
		visit(s.node)
	}
	return all
}

// exported returns the facts that importers can ask for, in order.
func (s *factSet) exported() ([]*storedFact, error) {
	var facts []*storedFact
	for key, fact := range s.own {
		name := symbol.Local(key.object)
		if key.object != nil && name == "" {
			continue
		}
		value, err := json.Marshal(fact)
		if err != nil {
			return nil, fmt.Errorf("encoding a fact of %s: %w", name, err)
		}
		facts = append(facts, &storedFact{Object: name, Type: typeName(fact), Value: value})
	}
	slices.SortFunc(facts, func(a, b *storedFact) int {
		return cmp.Or(cmp.Compare(a.Object, b.Object), cmp.Compare(a.Type, b.Type), slices.Compare(a.Value, b.Value))
	})
	return facts, nil
}

func (s *factSet) recorded() []factRead {
	var reads []factRead
	for _, key := range slices.SortedFunc(maps.Keys(s.reads), factKey.compare) {
		reads = append(reads, factRead{key, s.run.hashOf(s.node, key)})
	}
	return reads
}
