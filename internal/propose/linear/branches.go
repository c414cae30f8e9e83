package linear

import (
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// In "(\\.|[^"])*" a backslash can begin either branch. People mend that by taking it out of the class.

// separateBranches narrows each branch of a choice in a loop, where it parts from others that begin like it.
func (r Repairer) separateBranches(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind != written.Alternation || len(n.Parts) > mostSeparated {
			continue
		}
		for i, branch := range slices.Backward(n.Parts) {
			others := slices.Delete(slices.Clone(n.Parts), i, i+1)
			for at := 0; at < min(len(branch.Parts), 2); at++ {
				edits = append(edits, r.separated(f, branch, others, at)...)
			}
		}
	}
	return edits
}

// mostSeparated is more branches than any string literal has.
const mostSeparated = 12

// separated narrows the factor of a branch at some place.
func (r Repairer) separated(f fault, branch *written.Node, others []*written.Node, at int) []written.Edit {
	class := firstClass(branch.Parts[at])
	var rivals, seconds []*written.Node
	for _, other := range others {
		sameStart := at == 0 || len(other.Parts) > at && f.Source(other.Parts[0].Span) == f.Source(branch.Parts[0].Span)
		if class == nil || len(other.Parts) <= at || !sameStart {
			continue
		}
		rival := firstClass(other.Parts[at])
		if rival == nil || !rival.Runes().Meets(class.Runes()) || class.Runes().Within(rival.Runes()) {
			continue
		}
		if len(other.Parts) > at+2 && other.Parts[at+1].Kind == written.Literal {
			return nil // it begins with a word, and the class must still read the first letter of that
		}
		rivals = append(rivals, rival)
		if len(other.Parts) == 2 && other.Parts[1].ReadsRune() && f.Source(rival.Span) == f.Source(rivals[0].Span) {
			seconds = append(seconds, other.Parts[1])
		}
	}
	if rivals == nil {
		return nil
	}
	narrow, ok := r.without(f, class, rivals...)
	if !ok {
		return nil
	}
	// In "(\\"|[^"])*" the class is also what lets a backslash come before a letter. That gets a branch of its own.
	if len(branch.Parts) == 1 && branch.Parts[0] == class && len(seconds) == len(rivals) && !coverPrintable(seconds) {
		if rest, ok := r.without(f, class, seconds...); ok {
			narrow = f.Source(rivals[0].Span) + rest + "|" + narrow
		}
	}
	return []written.Edit{{Span: class.Span, Text: narrow}}
}

// firstClass returns the class that reads the first rune of a factor, or nil if there is no one such.
func firstClass(factor *written.Node) *written.Node {
	if factor.Kind == written.Repeat && factor.Count.Min > 0 {
		factor = factor.Body()
	}
	return factor.OnlyRune()
}

func coverPrintable(classes []*written.Node) bool {
	var all runeset.Set
	for _, class := range classes {
		all = all.Union(class.Runes())
	}
	return runeset.Printable.Within(all)
}
