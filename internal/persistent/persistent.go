// Package persistent has collections whose copies share what they have in common.
// With them each package of a long chain can extend what its import knows, at the cost of the extension alone.
package persistent

import (
	"hash/maphash"
	"iter"
)

// Map is a hash map that can be forked in constant time. The zero value is empty. Copy one only with [Map.Fork].
type Map[K comparable, V any] struct {
	root *node[K, V]
	// owner marks the nodes that this map has made, and so may change in place.
	owner *byte
}

// node holds one entry. The next bits of their keys' hashes share the further ones out among its children.
type node[K comparable, V any] struct {
	key      K
	value    V
	owner    *byte
	children [1 << bitsPerLevel]*node[K, V]
}

const bitsPerLevel = 2

var seed = maphash.MakeSeed()

// Fork returns a map that starts with the entries of m, which must not be changed from then on.
func (m *Map[K, V]) Fork() Map[K, V] { return Map[K, V]{root: m.root} }

// Get returns the value for key, or the zero value.
func (m *Map[K, V]) Get(key K) (value V) {
	for n, hash := m.root, maphash.Comparable(seed, key); n != nil; hash >>= bitsPerLevel {
		if n.key == key {
			return n.value
		}
		n = n.children[hash%(1<<bitsPerLevel)]
	}
	return value
}

// Set gives key a value.
func (m *Map[K, V]) Set(key K, value V) { *m.At(key) = value }

// At returns the value for key in order to change it, adding the zero value if there is none.
func (m *Map[K, V]) At(key K) *V {
	if m.owner == nil {
		m.owner = new(byte)
	}
	for slot, hash := &m.root, maphash.Comparable(seed, key); ; hash >>= bitsPerLevel {
		if *slot == nil {
			*slot = &node[K, V]{key: key, owner: m.owner}
		} else if (*slot).owner != m.owner {
			own := **slot
			own.owner, *slot = m.owner, &own
		}
		if (*slot).key == key {
			return &(*slot).value
		}
		slot = &(*slot).children[hash%(1<<bitsPerLevel)]
	}
}

// List is a sequence whose copies do not see each other's additions. The zero value is empty.
type List[T any] struct{ newest *cell[T] }

type cell[T any] struct {
	value T
	older *cell[T]
}

// Push adds a value.
func (l *List[T]) Push(value T) { l.newest = &cell[T]{value, l.newest} }

// All yields the values, newest first.
func (l *List[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for c := l.newest; c != nil && yield(c.value); {
			c = c.older
		}
	}
}
