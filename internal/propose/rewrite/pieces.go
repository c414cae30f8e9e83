package rewrite

import (
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
)

// widestPiece is the width of what is tidied in one forest. A forest keeps every node
// that was tried, which is some hundreds of bytes for each character.
const widestPiece = 4000

// tidyInPieces is tidy for a pattern of any size, in memory that grows only with the result.
func (t *tidier) tidyInPieces(n *tree.Node, s setting) *tree.Node {
	if len(n.Parts) == 0 || !t.Budget.Spend(20) {
		return n
	}
	if t.Width(n, printer.Alone) <= widestPiece {
		scratch := newTidier(builder{t.Blank()}, t.ordered)
		return t.Adopt(scratch.tidy(scratch.Adopt(n), s))
	}
	parts := make([]*tree.Node, len(n.Parts))
	for i, inner := range s.within(n) {
		parts[i] = t.tidyInPieces(n.Parts[i], inner)
	}
	scratch := newTidier(builder{t.Blank()}, t.ordered)
	return t.Adopt(scratch.top(scratch.Adopt(t.With(n, parts...)), s))
}
