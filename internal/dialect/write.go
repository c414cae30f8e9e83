package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/linear"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// A Writer writes a set of strings as a pattern: it takes the first draft that passes the
// gate, and has the dialect improve that like any other pattern.
type Writer struct {
	Run    *driver.Run
	Syntax gate.Syntax
	Lists  lists.Writer
	// Improve returns a text that the goal has accepted, given one that it has.
	Improve func(run *driver.Run, goal *gate.Goal, text string) string
}

// Language writes the strings of x.
func (w Writer) Language(x *lang.Expr) (gate.Result, error) {
	x, err := w.Syntax.Over(x)
	if err != nil {
		return gate.Result{}, err
	}
	budget := w.Run.Work
	goal, words := gate.ForList(w.Syntax, x, budget.Within(budget.Left()/4))
	if goal != nil {
		if lists.TrieSize(words) > parse.MaxLength {
			return gate.Result{}, errLongList
		}
		result, err := w.list(goal, words)
		if err == nil || len(words) > mostSolvedWords {
			return result, err
		}
	}
	result, err := w.solved(func(s gate.Syntax) (*gate.Goal, gate.Result, error) {
		goal := gate.ForLanguage(s, x)
		drafts, err := w.target(goal).Language(x, budget)
		if err != nil {
			return nil, gate.Result{}, err
		}
		first, err := w.firstToPass(goal, drafts)
		return goal, first, err
	})
	if errors.Is(err, gate.ErrWrong) && w.Lists.Notation.Collates && hasWideClass(x) {
		err = Unsupported("%s has no range beyond ASCII and no table of Unicode, and a class here has too many such characters to list", w.Syntax.Engine.Name)
	}
	return result, err
}

// hasWideClass reports whether some class of x has many runes beyond ASCII, and lacks many.
func hasWideClass(x *lang.Expr) (found bool) {
	isWide := func(runes runeset.Set) bool {
		return runes.Minus(runeset.ASCII).Minus(runeset.Surrogates).Len() > printer.MostListed
	}
	_, _ = x.MapLeaves(func(leaf *lang.Expr) *lang.Expr { // its depth has been checked
		found = found || isWide(leaf.Set) && isWide(leaf.Set.Complement())
		return leaf
	})
	return found
}

// mostSolvedWords is more than can be solved as an automaton in the default steps.
const mostSolvedWords = 50_000

var errLongList = fmt.Errorf("%w: without the beginnings that they share, the words have over %d characters, which is too long for a pattern",
	background.ErrLimit, parse.MaxLength)

// Automaton writes the words of a.
func (w Writer) Automaton(a automata.Automaton) (gate.Result, error) {
	a.Classes = slices.Clone(a.Classes)
	for i, class := range a.Classes {
		a.Classes[i], _ = w.Syntax.Over(class) // a class is not nested
	}
	return w.solved(func(s gate.Syntax) (goal *gate.Goal, first gate.Result, err error) {
		goal = gate.ForAutomaton(s, a)
		for _, literal := range []bool{false, true} {
			var drafts []string
			drafts, err = w.target(goal).Automaton(a, express.Elimination{Literal: literal, Bound: w.Run.Bound()}, w.Run.Work)
			if err == nil {
				first, err = w.firstToPass(goal, drafts)
			}
			if !errors.Is(err, gate.ErrWrong) {
				break
			}
		}
		return goal, first, err
	})
}

func (w Writer) list(goal *gate.Goal, words []string) (gate.Result, error) {
	anchored := func(drafts []string) []string {
		for i := 0; i < len(drafts) && goal.Syntax().Mode == prove.Match; i++ {
			drafts[i] = "^" + w.Lists.Notation.Group + drafts[i] + ")" + w.Lists.Notation.End()
		}
		return drafts
	}
	first, err := w.firstToPass(goal, anchored(w.Lists.Words(words, w.Run.Work)))
	if err != nil {
		// A plain list, and one with many classes, can each be too large for an engine that takes a trie.
		first, err = w.firstToPass(goal, anchored(w.Lists.Compact(words, w.Run.Work)))
	}
	if err != nil || lists.IsLong(words) && len(first.Text()) > longList {
		return first, err
	}
	return w.improved(goal, first)
}

// solved improves what draft gives. "É, but not é" has no class that holds whatever other
// cases é may gain. Then there is no draft, or only such as the gate finds wrong, and it tries
// again with the cases that are known.
func (w Writer) solved(draft func(gate.Syntax) (*gate.Goal, gate.Result, error)) (gate.Result, error) {
	goal, first, err := draft(w.Syntax)
	if errors.Is(err, compose.ErrCases) || errors.Is(err, gate.ErrWrong) {
		w.Syntax.TodaysCases = true
		goal, first, err = draft(w.Syntax)
	}
	if err != nil {
		return gate.Result{}, err
	}
	return w.improved(goal, first)
}

func (w Writer) target(goal *gate.Goal) compose.Target {
	return compose.Target{Notation: w.Lists.Notation.Over(w.Syntax.Texts()), Mode: goal.Syntax().Mode, Engine: goal.Syntax().Portable()}
}

var errTooLong = fmt.Errorf("%w: the pattern is too long to write in the steps given", background.ErrLimit)

// firstToPass has several drafts to go by, since a tidied one may nest its counts too deeply.
func (w Writer) firstToPass(goal *gate.Goal, drafts []string) (gate.Result, error) {
	budget := w.Run.Work
	for i, draft := range drafts {
		drafts[i] = w.Lists.Notation.Framed(draft)
	}
	// XSD cannot search, and so a plain .*a.* is worth more there than a long pattern that is linear.
	if w.Syntax.Engine.Backtracks && !w.Lists.Notation.Asserts {
		result, err := w.firstOf(goal, drafts)
		if !errors.Is(err, gate.ErrSlow) {
			return result, err
		}
	}
	if w.Syntax.Engine.Backtracks {
		drafts = linear.Repairer{
			Syntax: goal.Syntax(), Notation: w.Lists.Notation, Verifier: goal.Syntax().Verifier(), Budget: budget.Within(budget.Left() / 2),
		}.Prefer(drafts)
	}
	return w.firstOf(goal, drafts)
}

func (w Writer) firstOf(goal *gate.Goal, drafts []string) (gate.Result, error) {
	budget := w.Run.Work
	var failure error
	for _, text := range drafts {
		result, err := gate.Pass(goal, text, budget.Within(budget.Left()*3/4))
		if err == nil {
			return result, nil
		}
		failure = cmp.Or(failure, err)
	}
	return gate.Result{}, cmp.Or(budget.Err(), failure, errTooLong)
}

func (w Writer) improved(goal *gate.Goal, first gate.Result) (gate.Result, error) {
	NotePattern(w.Run, driver.BySolving, first.Text())
	return gate.Pass(goal, w.Improve(w.Run, goal, first.Text()), w.Run.Work)
}
