package background

import (
	"slices"

	"github.com/kleene/kleene/internal/grow"
)

func mix(hash uint64, value ID) uint64 {
	hash = (hash ^ uint64(value)) * 0x9E3779B97F4A7C15
	return hash ^ hash>>32
}

func (b *Background) bucket(hash uint32) *ID { return &b.buckets[int(hash)&(len(b.buckets)-1)] }

func (b *Background) intern(op Op, left, right ID) ID {
	hash := uint32(mix(mix(uint64(op)<<32, left), right))
	for e := *b.bucket(hash); e != Zero; e = b.nodes[e].chain {
		if n := &b.nodes[e]; n.left == left && n.right == right && n.op == op {
			return e
		}
	}
	return b.create(op, left, right, hash)
}

func (b *Background) internUnion(members []ID) ID {
	wide := uint64(OpUnion) << 32
	for _, e := range members {
		wide = mix(wide, e)
	}
	hash := uint32(wide)
	for e := *b.bucket(hash); e != Zero; e = b.nodes[e].chain {
		if n := &b.nodes[e]; n.hash == hash && n.op == OpUnion && slices.Equal(b.Members(e), members) {
			return e
		}
	}
	offset := len(b.members)
	b.members = append(b.members, members...)
	return b.create(OpUnion, ID(offset), ID(len(members)), hash)
}

func (b *Background) create(op Op, left, right ID, hash uint32) ID {
	if b.Len() >= len(b.buckets) {
		b.rehash(4 * len(b.buckets))
	}
	e := ID(len(b.nodes))
	if last := len(b.free) - 1; last >= 0 {
		e, b.free = b.free[last], b.free[:last]
	} else {
		b.nodes = grow.Append(b.nodes, node{})
	}
	n := &b.nodes[e]
	head := b.bucket(hash)
	*n = node{op: op, left: left, right: right, hash: hash, parent: e, chain: *head}
	*head = e
	b.describe(n)
	if b.trials > 0 {
		b.trail = append(b.trail, e)
	}
	return e
}

func (b *Background) rehash(buckets int) {
	b.buckets = make([]ID, buckets)
	for e := One + 1; int(e) < len(b.nodes); e++ {
		if n := &b.nodes[e]; n.op != opFree {
			head := b.bucket(n.hash)
			n.chain, *head = *head, e
		}
	}
}

// Trial is a point to which a Background can return. See [Background.Mark].
type Trial struct{ trail, members int }

// Mark opens a trial, so that a search can build a candidate and leave no
// garbage when it rejects it. Each trial ends with Keep or Undo, innermost
// first. While one is open, only build and read expressions: do not merge, add
// equations or collect.
func (b *Background) Mark() Trial {
	b.trials++
	return Trial{len(b.trail), len(b.members)}
}

// Keep ends the innermost trial and keeps what it built.
func (b *Background) Keep() {
	b.trials--
	if b.trials == 0 {
		b.trail = b.trail[:0]
	}
}

// Undo ends t, the innermost trial, and frees the expressions that it created.
func (b *Background) Undo(t Trial) {
	for i := len(b.trail) - 1; i >= t.trail; i-- {
		e := b.trail[i]
		n := &b.nodes[e]
		link := b.bucket(n.hash)
		for *link != e {
			link = &b.nodes[*link].chain
		}
		*link, n.op = n.chain, opFree
		b.free = append(b.free, e)
	}
	b.trail, b.members = b.trail[:t.trail], b.members[:t.members]
	b.trials--
}
