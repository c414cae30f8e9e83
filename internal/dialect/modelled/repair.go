package modelled

import (
	"errors"
	"fmt"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose/linear"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// fromTheStart returns the syntax for searches that start where the text does. A repair has to go
// by those, since it keeps a search from starting again within a run: \d+px becomes (?<!\d)\d+px.
func (d Dialect) fromTheStart() gate.Syntax {
	s := d.Syntax
	s.Methods.AnyStart = false
	return s
}

// repair leaves a pattern as it is if that is linear, or cannot be judged.
func (d Dialect) repair(run *driver.Run, goal *gate.Goal, p *written.Pattern) string {
	verdict, err := d.Syntax.Growth(p, run.Work)
	if errors.Is(err, background.ErrLimit) {
		run.Stop = driver.OutOfSteps
	}
	if err != nil || verdict.Degree == growth.Linear {
		return p.Text
	}
	text := linear.Repairer{Syntax: d.Syntax, Notation: notationOf(goal, p), Verifier: goal, Budget: run.Work}.Repair(p, verdict)
	if text == p.Text && verdict.Degree == growth.Exponential {
		text = d.linearByShortening(goal, p, run.Work)
	}
	if text != p.Text {
		dialect.NotePattern(run, driver.BySolving, text)
	}
	return text
}

// linearByShortening is for counts that no edit mends: (?:\d?){30} is \d{0,30}. Failing that it returns the text of p.
func (d Dialect) linearByShortening(goal *gate.Goal, p *written.Pattern, budget background.Budget) string {
	options := rewrite.Options{Mode: d.Syntax.Mode, Notation: notationOf(goal, p), Verifier: goal}
	text := rewrite.Shorten(p, options, budget.Within(min(guessSteps, budget.Left()/2)))
	if text != p.Text && d.isLinear(text, budget) {
		return text
	}
	return p.Text
}

// guessSteps bounds each attempt that comes after a failed repair.
const guessSteps background.Steps = 60_000_000

// remedy returns a linear pattern for a slow one: a proved one, or else a guess. Failing both, it
// returns a proved one that is less slow.
func (d Dialect) remedy(p *written.Pattern, verdict growth.Verdict, budget background.Budget) lint.Remedy {
	goal := gate.ForPattern(d.fromTheStart(), p.Text)
	repairer := linear.Repairer{Syntax: d.Syntax, Notation: notationOf(goal, p), Verifier: goal, AtAnyCost: true}
	repairer.Budget = budget.Within(budget.Left() * 2 / 3)
	var proved lint.Remedy
	text := repairer.Repair(p, verdict)
	if text == p.Text && verdict.Degree == growth.Exponential {
		text = d.linearByShortening(goal, p, budget.Within(budget.Left()/4))
	}
	if fix, err := gate.Pass(goal, text, budget); err == nil && fix.Text() != p.Text {
		proved.Fix = fix.Text()
		if d.isLinear(fix.Text(), budget) {
			return proved
		}
	}
	repairer.Budget = budget.Within(min(guessSteps, budget.Left()*3/4))
	guess := repairer.Guess(p, verdict, proved.Fix)
	if guess == "" {
		return proved
	}
	if fix, err := gate.Pass(goal, guess, budget.Within(budget.Left()/4)); err == nil {
		return lint.Remedy{Fix: fix.Text()}
	}
	difference, err := d.shortestDifference(p, guess, budget)
	if err != nil || !difference.Found {
		return proved
	}
	remedy := lint.Remedy{Guess: guess, Differs: difference.Word}
	if bound := fmt.Sprintf(",%d}", linear.LongestRun); strings.Count(guess, bound) > strings.Count(p.Text, bound) {
		remedy.Bound = linear.LongestRun
	}
	return remedy
}

func (d Dialect) isLinear(text string, budget background.Budget) bool {
	p, _ := d.Syntax.Read(text) // it has passed the gate
	verdict, err := d.Syntax.Growth(p, budget)
	return err == nil && verdict.Degree == growth.Linear
}

const differenceSteps background.Steps = 15_000_000

// shortestDifference is for a guess, which has the frame and the groups of p.
func (d Dialect) shortestDifference(p *written.Pattern, guess string, budget background.Budget) (prove.Witness, error) {
	q, _ := d.Syntax.Read(guess) // it has been judged
	if d.Syntax.Mode != prove.Find {
		return dialect.Among(budget, d.Syntax.FromWritten(p), d.Syntax.FromWritten(q)).Distinguish(0, 1, true)
	}
	question := submatch.Question{Methods: written.Methods{Whole: d.Syntax.Methods.Whole}, Universe: runeset.Decodable, Shortest: true}
	x, y := submatch.Tree{Root: p.Searched(), Engine: p.Engine}, submatch.Tree{Root: q.Searched(), Engine: q.Engine}
	v, err := question.Compare(x, y, budget.Within(min(differenceSteps, budget.Left()/2)))
	if err != nil {
		// A search starts again within a long count in too many ways. A match at the start of the text has few.
		x.Root, y.Root = x.Root.FromTextStart(), y.Root.FromTextStart()
		v, err = question.Compare(x, y, budget.Within(differenceSteps))
	}
	return prove.Witness{Found: !v.First, Word: v.Text}, err
}
