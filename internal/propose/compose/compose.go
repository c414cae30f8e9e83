// Package compose drafts patterns for a language or an automaton. Package express finds
// plain expressions for it, and this one puts them into the syntax and prints them.
package compose

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Target is a syntax to write in.
type Target struct {
	Notation *printer.Notation
	// Mode is [prove.Match] or [prove.FullMatch].
	Mode   prove.Mode
	Engine portable.Engine
}

// mostDrafts is how many of the smallest candidates are tidied and compared as text.
const mostDrafts = 4

// The steps for tidying one draft. What it leaves is for the proof, and is tidied after that.
const (
	draftingSteps  background.Steps = 10_000_000
	stepsPerSymbol background.Steps = 100
)

// ErrCases reports a class that cannot be written while the other cases of runes are unknown.
var ErrCases = fmt.Errorf("%w: no class says that in every version of Unicode", background.ErrLimit)

// Language returns unproved texts for x, shortest first.
func (t Target) Language(x *lang.Expr, budget background.Budget) ([]string, error) {
	alphabet, err := t.Engine.AlphabetOf(budget, x)
	if err != nil {
		return nil, err
	}
	if alphabet != nil {
		x = alphabet.Encode(x)
	}
	options := express.Options{Assertions: t.Notation.Asserts, Absorbs: !t.Notation.Asserts, GroupWidth: t.Notation.GroupWidth()}
	candidates, err := express.Candidates(x, options, budget.Within(budget.Left()/2))
	if err != nil {
		return nil, err
	}
	return t.drafts(candidates[:min(len(candidates), mostDrafts)], alphabet, budget)
}

// Unambiguous returns unproved texts for x that are likely to read each word in one way only,
// as far as the budget goes.
func (t Target) Unambiguous(x *lang.Expr, budget background.Budget) []string {
	alphabet, err := t.Engine.AlphabetOf(budget, x)
	if err != nil {
		return nil
	}
	if alphabet != nil {
		x = alphabet.Encode(x)
	}
	candidates := express.Unambiguous(x, express.Options{GroupWidth: t.Notation.GroupWidth()}, budget.Within(budget.Left()/2))
	texts, _ := t.drafts(candidates, alphabet, budget) // there are none beside an error
	return texts
}

// Class returns an unproved text for some letters of an alphabet, or "".
func (t Target) Class(alphabet *portable.Alphabet, letters runeset.Set, budget background.Budget) string {
	texts, _ := t.drafts([]*lang.Expr{lang.Class(letters)}, alphabet, budget) // there are none beside an error
	if len(texts) == 0 {
		return ""
	}
	return texts[0]
}

// Automaton returns unproved texts for the words of a, shortest first.
func (t Target) Automaton(a automata.Automaton, how express.Elimination, budget background.Budget) ([]string, error) {
	alphabet, err := t.Engine.AlphabetOf(budget, a.Classes...)
	if err != nil {
		return nil, err
	}
	a.Classes = slices.Clone(a.Classes)
	for i := 0; alphabet != nil && i < len(a.Classes); i++ {
		a.Classes[i] = alphabet.Encode(a.Classes[i])
	}
	x, err := express.FromAutomaton(a, how, budget)
	if err != nil {
		return nil, err
	}
	return t.drafts([]*lang.Expr{x}, alphabet, budget)
}

// drafts prints plain expressions for whole strings, which are over the alphabet unless it is nil.
func (t Target) drafts(candidates []*lang.Expr, alphabet *portable.Alphabet, budget background.Budget) ([]string, error) {
	var texts []string
	decoded := false
	for _, x := range candidates {
		if t.Mode == prove.Match {
			x = express.AsSearch(x)
		}
		var names []written.Table
		if alphabet != nil {
			x = newDecoder(alphabet, budget).decode(x)
			names = alphabet.Fixed
		}
		if x != nil {
			decoded = true
			steps := min(budget.Left()/4, draftingSteps+stepsPerSymbol*background.Steps(x.Size()))
			texts = append(texts, rewrite.Draft(x, t.Notation, t.Mode, budget.Within(steps), names...)...)
		}
	}
	if !decoded {
		return nil, cmp.Or(budget.Err(), ErrCases)
	}
	slices.SortStableFunc(texts, func(x, y string) int { return utf8.RuneCountInString(x) - utf8.RuneCountInString(y) })
	return slices.Compact(texts), nil
}
