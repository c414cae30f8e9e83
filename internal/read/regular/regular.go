// Package regular writes out what engines have beyond regular expressions with lookaround,
// where that can be done. The result has the same matches and groups, in the same order of preference.
//
//	(["'])\w+\1    becomes    (")\w+"|(')\w+'
//	(?>a|ab)c      becomes    (?:a|(?!a)ab)c
package regular

import (
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// largest is the most nodes in a result, with those that are shared counted each time.
const largest = 150_000

type rewriter struct {
	engine *written.Engine
	text   string
	err    *parse.Error
	made   int
	sizes  map[*written.Node]int
}

// Expand gives a pattern a tree without backreferences, conditions, atomic groups and possessive
// counts, and returns it. The ends of a group may stand in that tree as marks. The error is a
// [*parse.Error].
func Expand(p *written.Pattern) (*written.Pattern, error) {
	irregular := func(n *written.Node) bool {
		return n.Kind == written.Backreference || n.Kind == written.Condition || n.Kind == written.Atomic ||
			n.Kind == written.Repeat && n.Possessive
	}
	if !p.Root.Has(irregular) {
		return p, nil
	}
	r := &rewriter{engine: p.Engine, text: p.Text, sizes: map[*written.Node]int{}}
	root := r.withoutAtomics(p.Root)
	if r.err == nil {
		root = r.withoutReferences(root)
		r.checkSize(root)
	}
	if r.err != nil {
		return nil, r.err
	}
	p.Expanded = root
	return p, nil
}

func (r *rewriter) refuse(n *written.Node, message string) *written.Node {
	if r.err == nil {
		r.err = &parse.Error{Text: r.text, Offset: n.Start, Message: message, Unsupported: true}
	}
	return n.Class(nil)
}

const tooLarge = "written out, the references and atomic groups from here on make the pattern too large"

// goesOn counts one more piece of work at n.
func (r *rewriter) goesOn(n *written.Node) bool {
	r.made++
	if r.made > largest {
		r.refuse(n, tooLarge)
	}
	return r.err == nil
}

// checkSize keeps a walk through n short, though it shares its parts.
func (r *rewriter) checkSize(n *written.Node) int {
	size, known := r.sizes[n]
	if known || len(n.Parts) == 0 {
		return max(1, size)
	}
	for _, part := range n.Parts {
		size = min(size+r.checkSize(part), 2*largest)
	}
	if size > largest {
		r.refuse(n, tooLarge)
	}
	r.sizes[n] = size + 1
	return size + 1
}

func mapParts(n *written.Node, change func(*written.Node) *written.Node) *written.Node {
	parts := make([]*written.Node, len(n.Parts))
	for i, part := range n.Parts {
		parts[i] = change(part)
	}
	return n.With(parts...)
}

// firstRound writes a Repeat as the choices for its first round. The body must not match the
// empty text unless that is the only round, since engines have rules of their own for that.
func firstRound(n *written.Node) (ways []*written.Node) {
	c := n.Count
	if c.Max == 0 {
		return []*written.Node{n.Sequence()}
	}
	rest := c.After(1)
	ways = []*written.Node{n.Sequence(n.Body())}
	if rest.Max > 0 {
		ways[0] = n.Sequence(n.Body(), n.Repeated(n.Body(), rest))
	}
	switch {
	case c.Min > 0:
		return ways
	case c.Lazy:
		return []*written.Node{n.Sequence(), ways[0]}
	}
	return append(ways, n.Sequence())
}

func hasEmptyRounds(n *written.Node) bool {
	return n.Body().MayReadNothing() && n.Count.Max > 1
}
