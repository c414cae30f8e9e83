package written

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

// We read a few patterns that their engines reject, since other versions and near relatives take them.
// A result has no such excuse.

const (
	longestPCREName    = 32 // bytes
	mostBranchesBehind = 2000
)

// pcreRejects returns why PCRE2 10.42 does not compile p, apart from its [Bulk], or "".
func pcreRejects(p *Pattern) string {
	isMark := func(n *Node) bool { return n.Kind == Mark }
	keeps := strings.Contains(p.Text, `\K`)
	branchesBehind := 0
	for n := range p.Root.WithTests() {
		if n.Kind.LooksBehind() {
			branchesBehind += branchesIn(n)
		}
		switch {
		case branchesBehind > mostBranchesBehind:
			return "has more branches in its lookbehinds than PCRE2 takes"
		case n.Kind == Capture && len(n.Name) > longestPCREName:
			return "has a name that is too long for PCRE2"
		case n.Kind.Looks() && keeps && n.Has(isMark):
			return `has \K in a lookaround`
		case n.Kind.LooksBehind() && slices.ContainsFunc(n.Body().Parts, varies):
			return "has a lookbehind of varying length"
		}
	}
	return ""
}

func branchesIn(n *Node) (count int) {
	for m := range n.All() {
		if m.Kind == Branch {
			count++
		}
	}
	return count
}

// varies reports whether PCRE2 finds no one length for a branch of a lookbehind. Unlike
// [Node.Lengths] it takes any count that can vary as a change, whatever that repeats.
func varies(branch *Node) bool {
	least, most := branch.Lengths()
	if least != most || most > largestPCRECount {
		return true
	}
	var hasChoice func(n *Node) bool
	hasChoice = func(n *Node) bool {
		least, most := n.Lengths()
		own := least != most || n.Kind == Repeat && !n.Count.Fixed() && !n.Body().Kind.Looks()
		return own || !n.Kind.Looks() && slices.ContainsFunc(n.Parts, hasChoice)
	}
	return hasChoice(branch)
}

// A Bulk is how much of an engine a pattern takes up. Engines can be built or set up for more.
type Bulk struct {
	Depth int // of the groups
	Size  int // of the compiled code, in bytes; it is known only for PCRE
}

// Bulk returns that of p, or a little more.
func (p *Pattern) Bulk() Bulk { return Bulk{Depth: depthOf(p.Root), Size: p.Engine.codeSize(p)} }

func unknownSize(*Pattern) int { return 0 }

func pcreCodeSize(p *Pattern) int { return p.pcreSize(p.Root) + pcreBrackets + 1 }

func depthOf(n *Node) (depth int) {
	for _, part := range n.Parts {
		depth = max(depth, depthOf(part))
	}
	if n.Kind.IsGroup() {
		depth++
	}
	return depth
}

// The bytes of PCRE2's code, as its pcre2_pattern_info reports them.
const (
	pcreLink     = 3 // an operation with an offset or a number
	pcreBrackets = 2 * pcreLink
	pcreBitmap   = 33 // a class of Latin-1
	pcreRange    = 9  // in any other class
	pcreWideName = 56 // \H in a class, the largest
)

func (p *Pattern) pcreSize(n *Node) (size int) {
	for _, part := range n.Parts {
		size = Sum(size, p.pcreSize(part))
	}
	switch {
	case n.Kind == Literal && n.IgnoresCase() && n.Runes().Len() > 2:
		return max(pcreLink, 1+utf8.RuneLen(n.Rune))
	case n.Kind == Literal:
		return 1 + utf8.RuneLen(n.Rune)
	case n.Kind == Class && p.Text[n.Start] == '[':
		return pcreClassSize(n)
	case n.Kind == Assertion && p.Text[n.Start] == '[':
		return pcreBrackets + 2
	case n.Kind == Alternation:
		return size + pcreLink*(len(n.Parts)-1)
	case n.Kind == Branch:
		return size
	case n.Kind == Repeat:
		return pcreRepeatSize(n, size)
	case n.Kind == Condition && n.Test != nil:
		return size + pcreBrackets + p.pcreSize(n.Test)
	case n.Kind.LooksBehind():
		return size + pcreBrackets + pcreLink*len(n.Body().Parts)
	case n.Kind == Capture || n.Kind == Condition:
		return size + pcreBrackets + pcreLink
	case n.Kind.IsGroup():
		return size + pcreBrackets
	}
	return 2 * pcreLink // at most, for a reference by name
}

func pcreClassSize(n *Node) int {
	size := 0
	wide := n.Cases.Minus(runeset.Set{{Lo: 0, Hi: 0xFF}})
	for _, item := range n.Items {
		switch {
		case item.Table != nil:
			size += pcreLink
		case item.Named && !item.Set.Within(runeset.ASCII):
			size += pcreWideName
		case !item.Named && item.Hi > 0xFF:
			size += pcreRange
		}
	}
	if n.IgnoresCase() {
		size += pcreRange * len(wide)
	}
	if size == 0 {
		return pcreBitmap
	}
	return pcreBitmap + 2*pcreLink + size
}

// pcreRepeatSize is given that of the body. A group is copied for each round that its count names.
func pcreRepeatSize(n *Node, body int) int {
	c := n.Count
	switch {
	case n.Body().ReadsRune() && c.Largest() <= 1:
		return body + 1
	case n.Body().ReadsRune():
		return body + min(body, 5) + 2*pcreLink
	}
	size := Sum(Product(body, max(1, c.Largest())), 1)
	if c.Max != Unbounded && c.Max-c.Min > 1 {
		size = Sum(size, Product(c.Max-c.Min, pcreBrackets+1))
	}
	if n.Possessive || n.Body().Kind.Looks() || n.Body().Kind == Condition {
		size += body + pcreBrackets
	}
	return size
}
