package gate

import (
	"maps"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/written"
)

// Verifier returns what proves two patterns of s alike, under every version of Unicode.
func (s Syntax) Verifier() prove.Verifier {
	if s.Engine.IsRegexp {
		return &programVerifier{mode: s.Mode, today: goprog.NewVerifier(s.Mode)}
	}
	if len(s.Variants) > 0 {
		return variantsVerifier{s}
	}
	if s.Mode == prove.Find {
		return submatchVerifier{s}
	}
	return s.ByLanguages(s.AsRead)
}

// A variantsVerifier proves once more for each variant that reads either text in a way of its own.
type variantsVerifier struct{ Syntax }

func (v variantsVerifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	one := v.Syntax
	one.Variants = nil
	same := one.Verifier().Same(before, after, steps, budget)
	for _, variant := range v.Variants {
		if same && (variant.Concerns(before) || variant.Concerns(after)) {
			one.variant = variant
			same = one.Verifier().Same(before, after, steps, budget)
		}
	}
	return same
}

// A submatchVerifier compares all the matches of two patterns for an engine that backtracks.
type submatchVerifier struct{ Syntax }

func (v submatchVerifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	x, err := v.Read(before)
	if err != nil {
		return false
	}
	y, err := v.Read(after)
	if err != nil || !budget.Spend(20*(len(before)+len(after))) || !SameGroups(x, y) {
		return false
	}
	budget = budget.Within(steps + submatchStepsPerByte*background.Steps(len(after)))
	engine := portable.Engine{Surrogates: x.Engine.Surrogates, TodaysCases: true}
	letters, err := engine.AlphabetFor(submatch.Classes(x.Regular(), y.Regular()), budget)
	if err != nil {
		return false
	}
	q := submatch.Question{Methods: v.Methods, Letters: letters, Universe: x.Engine.Universe()}
	q.AnyStart = q.AnyStart || x.Sticky
	found, err := q.Compare(submatch.TreeOf(x), submatch.TreeOf(y), budget)
	return err == nil && found.All
}

const submatchStepsPerByte = 10_000

// SameGroups reports whether two patterns have equally many groups, with the same names.
func SameGroups(x, y *written.Pattern) bool {
	return x.Groups == y.Groups && maps.Equal(x.Names(), y.Names())
}

// A programVerifier compares the programs that Go compiles: of the texts as they are, which
// refutes most wrong ones at once, and then over made-up letters.
type programVerifier struct {
	mode  prove.Mode
	today *goprog.Verifier
}

func (v *programVerifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	if !v.today.Same(before, after, steps, budget) {
		return false
	}
	if !mayNeedTables(before) && !mayNeedTables(after) {
		return true
	}
	x := written.ReadGo(before)
	y := written.ReadGo(after)
	encoded, err := portable.EncodeGo(x, y, budget)
	switch {
	case err != nil || x.TooDeep || y.TooDeep:
		return false
	case encoded == [2]string{before, after}:
		return true
	}
	return goprog.NewVerifier(v.mode).Same(encoded[0], encoded[1], steps, budget)
}

// A Reader returns the strings of a text.
type Reader func(text string, budget background.Budget) (*lang.Expr, error)

// ByLanguages returns a Verifier that compares only the sets of strings, as read gives them.
func (s Syntax) ByLanguages(read Reader) prove.Verifier { return languageVerifier{s, read} }

type languageVerifier struct {
	Syntax
	read Reader
}

// proofStepsPerByte lets a proof visit each place of a pattern some dozens of times.
const proofStepsPerByte = 2000

func (v languageVerifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	x, err := v.read(before, budget)
	if err != nil {
		return false
	}
	y, err := v.read(after, budget)
	if err != nil || !budget.Spend(20*(len(before)+len(after))) {
		return false
	}
	// Both texts are in one syntax, which so has a name for all that they name.
	engine := portable.Engine{Surrogates: v.Portable().Surrogates}
	same, _ := v.equal(engine, x, y, budget.Within(steps+proofStepsPerByte*background.Steps(len(after))))
	return same
}
