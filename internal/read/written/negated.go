package written

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Under the flag u, Node 20 misreads two kinds of negated class. After a letter, [^\n\r\u2028\ud800-\udfff\u{10000}-\u{10ffff}]
// loses all but ASCII, as others may that leave just single units. And [^\u{10fffe}] loses U+10FFFF. The same
// sets work when they are listed.

var beyondUnits = runeset.Surrogates.Union(runeset.Set{{Lo: lastUnit + 1, Hi: unicode.MaxRune}})

func (p *Pattern) isMisnegated(n *Node) bool {
	if n.Kind != Class || !strings.HasPrefix(p.Text[n.Start:], "[^") {
		return false
	}
	set := n.Runes()
	return set.Has(lastUnit) && !set.Meets(beyondUnits) || set.Has(unicode.MaxRune) && !set.Has(unicode.MaxRune-1)
}

// mendForNode returns a source for the flag u that Node reads as the standard does.
func mendForNode(source string) string {
	p, err := readSchema(&Engine{Fold: runeset.Set.Folded}, reading{}, source)
	if err != nil || p.Rejected == "" {
		return source
	}
	var edits []Edit
	for n := range p.Root.All() {
		if p.isMisnegated(n) {
			edits = append(edits, Edit{Span: n.Span, Text: listedByCode(n.Runes())})
		}
	}
	return keptOutOfHalves(p.Edited(edits...), p.Root)
}

func listedByCode(set runeset.Set) string {
	var text strings.Builder
	for _, r := range set {
		fmt.Fprintf(&text, `\u{%x}`, r.Lo)
		if r.Hi > r.Lo {
			fmt.Fprintf(&text, `-\u{%x}`, r.Hi)
		}
	}
	return "[" + text.String() + "]"
}
