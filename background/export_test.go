package background

import (
	"fmt"
	"slices"
)

// Verify returns an error if an invariant of b does not hold.
func (b *Background) Verify() error {
	live := func(e ID) bool { return b.nodes[e].op != opFree }
	count := 0
	for i := range b.nodes {
		e := ID(i)
		if !live(e) {
			continue
		}
		count++
		parts := b.AppendParts(nil, e)
		rep := b.Rep(e)
		switch op := b.Op(e); {
		case slices.ContainsFunc(append(parts, rep), func(part ID) bool { return !live(part) }):
			return fmt.Errorf("%d needs a freed identifier", e)
		case len(parts) > 0 && b.Build(op, parts) != e:
			return fmt.Errorf("%d is not normalized, or not the only one of its kind", e)
		case b.Cost(rep) > b.Cost(e):
			return fmt.Errorf("%d is simpler than its representative", e)
		}
	}
	if count != b.Len() {
		return fmt.Errorf("Len is %d, but %d identifiers are in use", b.Len(), count)
	}
	t, rights := &b.equations, map[string]bool{}
	for id, eq := range t.all {
		if !eq.live {
			continue
		}
		right := fmt.Sprint(b.Nullable(eq.left), eq.terms)
		if !live(eq.left) || b.Rep(eq.left) != eq.left || t.of(eq.left) != equationID(id) || rights[right] {
			return fmt.Errorf("the equation of %d shares a part, or is not of a representative", eq.left)
		}
		rights[right] = true
		for _, term := range eq.terms {
			if !live(term.Next) || term.Next == Zero || b.Rep(term.Next) != term.Next ||
				!slices.Contains(t.uses[term.Next], equationID(id)) {
				return fmt.Errorf("the equation of %d has a stale or unindexed term", eq.left)
			}
		}
	}
	return nil
}
