package backtracking

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/written"
)

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	languages, err := dialect.ReadAll(run, d, texts)
	among := dialect.Among(run.Work, languages...)
	if d.Syntax.Mode != prove.Find {
		return among, err
	}
	return inquiry{among, d.Syntax, texts, run.Work}, err
}

// In an inquiry, spans and groups count for equivalence.
type inquiry struct {
	dialect.Inquiry
	syntax gate.Syntax
	texts  []string
	budget background.Budget
}

var errLater = dialect.Unsupported("the first matches are always the same, but the later ones could not be proved to be, nor shown to differ")

func (q inquiry) Distinguish(x, y int, shortest bool) (prove.Witness, error) {
	if q.texts[x] == q.texts[y] {
		return prove.Witness{}, nil
	}
	// The texts have been read before.
	first, _ := q.syntax.Read(q.texts[x])
	second, _ := q.syntax.Read(q.texts[y])
	if !gate.SameGroups(first, second) {
		w, err := q.Common(x, x, shortest)
		return prove.Witness{Found: true, Word: w.Word}, err
	}
	v, err := submatch.Compare(submatch.TreeOf(first), submatch.TreeOf(second), written.Methods{Whole: q.syntax.Methods.Whole}, nil, q.budget)
	switch {
	case err != nil:
		return prove.Witness{}, dialect.Positioned(q.texts[x], err)
	case v.First && !v.All:
		return prove.Witness{}, errLater
	}
	return prove.Witness{Found: !v.First, Word: v.Text}, nil
}
