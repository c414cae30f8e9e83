// Package intmap is a hash table for the inner loops of the searches, where the
// built-in map costs too much to fill and to clear.
package intmap

// Map maps pairs of 32-bit integers to small values. The zero value is empty.
type Map[V ~int32 | ~uint32] struct {
	slots []slot[V]
	count int
	age   uint32 // slots written before the last Clear are older, and vacant
}

type slot[V ~int32 | ~uint32] struct {
	key   Key
	value V
	age   uint32
}

// Key is a pair of 32-bit integers.
type Key uint64

// Pair returns the key made of x and y.
func Pair[X, Y ~int32 | ~uint32](x X, y Y) Key { return Key(uint32(x))<<32 | Key(uint32(y)) }

func (m *Map[V]) find(key Key) *slot[V] {
	mask := len(m.slots) - 1
	for i := int(key * 0x9E3779B97F4A7C15 >> 33); ; i++ {
		if s := &m.slots[i&mask]; s.age <= m.age || s.key == key {
			return s
		}
	}
}

// Get returns the value of key, and whether it has one.
func (m *Map[V]) Get(key Key) (V, bool) {
	if m.count > 0 {
		if s := m.find(key); s.age > m.age {
			return s.value, true
		}
	}
	return 0, false
}

// Set gives key a value.
func (m *Map[V]) Set(key Key, value V) {
	if 3*m.count >= 2*len(m.slots) {
		old := m.slots
		m.slots = make([]slot[V], max(64, 2*len(old)))
		for _, s := range old {
			if s.age > m.age {
				*m.find(s.key) = s
			}
		}
	}
	s := m.find(key)
	if s.age <= m.age {
		m.count++
	}
	*s = slot[V]{key, value, m.age + 1}
}

// Clear empties m in constant time and keeps its memory.
func (m *Map[V]) Clear() {
	m.count = 0
	m.age++
	if m.age+1 == 0 {
		*m = Map[V]{}
	}
}
