package port

import (
	"slices"

	"github.com/kleene/kleene/internal/read/written"
)

// tidy undoes the copying where that keeps the order of preference.
func (f *forest) tidy(root *node) *node {
	var change func(*node) *node
	change = func(n *node) *node {
		switch {
		case !f.goesOn(10):
		case n.kind == sequence:
			return f.joinRepeats(n.parts)
		case n.kind == choice:
			return f.shareEnds(n.parts, change)
		}
		return n
	}
	return f.rewrite(root, change)
}

func counted(n *node) (*node, written.Count) {
	if n.kind == repeat {
		return n.body(), n.count
	}
	return n, written.Once
}

// joinRepeats writes xx* as x+, but leaves the double letters of words alone.
func (f *forest) joinRepeats(factors []*node) *node {
	var parts []*node
	for _, factor := range factors {
		body, c := counted(factor)
		once := body.factors()
		switch start := len(parts) - len(once); {
		case len(parts) == 0 || body.nullable:
		case factor.kind == repeat && start >= 0 && slices.Equal(parts[start:], once):
			parts, factor = parts[:start], f.repeat(body, c.Plus(written.Once))
		case body.kind == class && (body.from == nil && body.set.Len() > 1 || factor.kind == repeat):
			if other, d := counted(parts[len(parts)-1]); other == body && (d.Fixed() || c.Fixed()) {
				parts, factor = parts[:len(parts)-1], f.repeat(body, c.Plus(d))
			}
		}
		parts = append(parts, factor)
	}
	return f.sequence(parts...)
}

// shareEnds joins neighbouring branches that end alike, or begin with the same rune, or are single runes.
// It keeps the author's own words whole.
func (f *forest) shareEnds(branches []*node, change func(*node) *node) *node {
	var parts []*node
	for _, branch := range branches {
		if len(parts) > 0 {
			if joined := f.joinBranches(parts[len(parts)-1], branch, change); joined != nil {
				parts[len(parts)-1] = joined
				continue
			}
		}
		parts = append(parts, branch)
	}
	switch last := len(parts) - 1; {
	case last > 0 && parts[last] == f.empty && !f.choice(parts[:last]...).nullable:
		return f.repeat(f.choice(parts[:last]...), written.Optional)
	case last > 0 && parts[0] == f.empty && !f.choice(parts[1:]...).nullable:
		return f.repeat(f.choice(parts[1:]...), written.Count{Max: 1, Lazy: true})
	}
	return f.choice(parts...)
}

func (f *forest) joinBranches(x, y *node, change func(*node) *node) *node {
	if x.kind == class && y.kind == class && (x.from == nil || y.from == nil) {
		return f.class(x.set.Union(y.set))
	}
	xs, ys := x.factors(), y.factors()
	shared := 0
	for shared < min(len(xs), len(ys)) && xs[len(xs)-1-shared] == ys[len(ys)-1-shared] {
		shared++
	}
	isOwnLetter := func(n *node) bool { return n.kind == class && n.from != nil && n.from.Kind == written.Literal }
	isLetters := func(factors []*node) bool {
		return !slices.ContainsFunc(factors, func(n *node) bool { return !isOwnLetter(n) })
	}
	if end := xs[len(xs)-shared:]; !isLetters(end) {
		fronts := change(f.choice(f.sequence(xs[:len(xs)-shared]...), f.sequence(ys[:len(ys)-shared]...)))
		return change(f.sequence(fronts, f.sequence(end...)))
	}
	shared = 0
	for shared < min(len(xs), len(ys)) && xs[shared] == ys[shared] && xs[shared].kind <= assertion {
		shared++
	}
	if !isLetters(xs[:shared]) {
		return change(f.sequence(f.sequence(xs[:shared]...), change(f.choice(f.sequence(xs[shared:]...), f.sequence(ys[shared:]...)))))
	}
	return nil
}
