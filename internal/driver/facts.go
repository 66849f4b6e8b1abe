package driver

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/platformlint/platformlint/internal/digest"
)

// factKey names a fact. Without Object it is a package fact, and without Package
// too it stands for all package facts of that type below the reader.
type factKey struct {
	Package string `json:",omitempty"`
	Object  string `json:",omitempty"`
	Type    string
}

func (k factKey) compare(other factKey) int {
	return cmp.Or(cmp.Compare(k.Package, other.Package), cmp.Compare(k.Object, other.Object), cmp.Compare(k.Type, other.Type))
}

// storedFact is JSON because, unlike gob's, its bytes depend on nothing but the value.
type storedFact struct {
	Object string `json:",omitempty"`
	Type   string
	Value  json.RawMessage

	decode  sync.Once
	decoded analysis.Fact
}

// value decodes the fact, once, into a new value of the same type as like.
func (f *storedFact) value(like analysis.Fact) analysis.Fact {
	f.decode.Do(func() {
		f.decoded = reflect.New(reflect.TypeOf(like).Elem()).Interface().(analysis.Fact)
		if err := json.Unmarshal(f.Value, f.decoded); err != nil {
			panic(fmt.Errorf("decoding the fact %s: %w", f.Type, err))
		}
	})
	return f.decoded
}

// factTable holds a package's facts. Its keys have no Package.
type factTable map[factKey]*storedFact

// factRead records what an analysis was told. The zero Hash means that there was no such fact.
type factRead struct {
	Key  factKey
	Hash digest.Sum `json:",omitzero"`
}

func (r *run) lazyFacts(e *entry) func() factTable {
	return sync.OnceValue(func() factTable {
		facts, err := decodeSection[[]*storedFact](e, factsSection)
		if err != nil {
			r.abort(err)
		}
		table := make(factTable, len(facts))
		for _, fact := range facts {
			table[factKey{Object: fact.Object, Type: fact.Type}] = fact
		}
		return table
	})
}

// find returns a fact of a package that is done.
func (r *run) find(key factKey) *storedFact {
	owner := r.byPath[key.Package]
	if owner == nil {
		return nil
	}
	select {
	case <-owner.done:
		return owner.facts()[factKey{Object: key.Object, Type: key.Type}]
	default:
		return nil // an old read may name a package that is no longer imported
	}
}

// hashOf returns what a read by the node would record now.
func (r *run) hashOf(n *node, key factKey) digest.Sum {
	if key.Package == "" {
		return n.chain.packageFacts[key.Type]
	}
	if fact := r.find(key); fact != nil {
		return digest.Of(fact.Value)
	}
	return digest.Sum{}
}

func typeName(fact analysis.Fact) string {
	t := reflect.TypeOf(fact).Elem()
	return t.PkgPath() + "." + t.Name()
}
