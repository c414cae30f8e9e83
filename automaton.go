package kleene

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/gopattern"
	"github.com/kleene/kleene/solve"
)

// State names a state of an [Automaton]. Any numbers will do.
type State int

// Epsilon is the letter of a [Transition] that reads nothing.
const Epsilon rune = -1

// Transition leads from one state to another on a letter.
type Transition struct {
	From   State
	Letter rune
	To     State
}

// Automaton is a finite automaton, deterministic or not.
type Automaton struct {
	Initial, Final []State
	Transitions    []Transition
}

// FromAutomaton is [FromAutomaton] with a context.
func (s *Simplifier) FromAutomaton(ctx context.Context, a Automaton) (string, error) {
	a = Automaton{slices.Clone(a.Initial), slices.Clone(a.Final), slices.Clone(a.Transitions)}
	// Elimination makes a few expressions for each transition.
	return run(ctx, s, 8*len(a.Transitions), func(c *call) (string, error) {
		b := c.b
		if c.syntax != Textbook {
			b = background.New(background.Config{Bound: c.limits.Identifiers})
		}
		automaton, err := c.load(b, a)
		if err != nil {
			return "", err
		}
		e, err := solve.Eliminate(b, automaton, c.budget)
		if err != nil {
			return "", err
		}
		if c.syntax == Textbook {
			c.leastScale = derivedScale
			err = c.simplifyExpression(e)
			return c.result.Expr, err
		}
		for _, solution := range solve.Recover(b, e, recoverAttempts, c.budget.Within(c.budget.Left()/4)) {
			e = b.Simpler(e, solution)
		}
		pattern, err := gopattern.FromExpression(b, e, c.budget)
		if err != nil {
			return "", err
		}
		if c.syntax != GoFullMatch {
			pattern = `^(?:` + pattern + `)$`
		}
		err = c.simplifyPattern(pattern)
		return c.result.Expr, err
	})
}

func (c *call) load(b *background.Background, a Automaton) (solve.Automaton, error) {
	var loaded solve.Automaton
	numbers := map[State]solve.State{}
	number := func(s State) solve.State {
		if _, seen := numbers[s]; !seen {
			numbers[s] = solve.State(len(numbers))
		}
		return numbers[s]
	}
	for _, s := range a.Initial {
		loaded.Initial = append(loaded.Initial, number(s))
	}
	for _, s := range a.Final {
		loaded.Final = append(loaded.Final, number(s))
	}
	for i, t := range a.Transitions {
		label := background.One
		switch {
		case !c.aside.Spend(10):
			return loaded, c.aside.Err()
		case t.Letter == Epsilon:
		case c.syntax == Textbook && !c.notation.IsLetter(t.Letter):
			return loaded, fmt.Errorf("transition %d: %q is not a letter; WithAlphabet allows digits, and a Go syntax any rune", i, t.Letter)
		case !utf8.ValidRune(t.Letter):
			return loaded, fmt.Errorf("transition %d: %#x is not a rune", i, t.Letter)
		default:
			label = b.Letter(b.Intern(t.Letter))
		}
		loaded.Edges = append(loaded.Edges, solve.Edge{From: number(t.From), To: number(t.To), Label: label})
	}
	loaded.States = len(numbers)
	return loaded, nil
}
