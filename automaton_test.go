package kleene_test

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/parse"
)

func accepts(a kleene.Automaton, word string) bool {
	follow := func(states []kleene.State, letter rune) (next []kleene.State) {
		for _, t := range a.Transitions {
			if t.Letter == letter && slices.Contains(states, t.From) && !slices.Contains(next, t.To) {
				next = append(next, t.To)
			}
		}
		return next
	}
	closure := func(states []kleene.State) []kleene.State {
		for range a.Transitions {
			states = append(states, follow(states, kleene.Epsilon)...)
		}
		return states
	}
	states := closure(slices.Clone(a.Initial))
	for _, letter := range word {
		states = closure(follow(states, letter))
	}
	return slices.ContainsFunc(states, func(s kleene.State) bool { return slices.Contains(a.Final, s) })
}

func TestFromAutomatonKeepsTheLanguage(t *testing.T) {
	state := rapid.SampledFrom([]kleene.State{0, 1, -5, 1000, 7})
	transition := rapid.Custom(func(t *rapid.T) kleene.Transition {
		return kleene.Transition{
			From:   state.Draw(t, "from"),
			Letter: rapid.SampledFrom([]rune{'a', 'b', kleene.Epsilon}).Draw(t, "letter"),
			To:     state.Draw(t, "to"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		a := kleene.Automaton{
			Initial:     rapid.SliceOfN(state, 1, 2).Draw(t, "initial"),
			Final:       rapid.SliceOfN(state, 0, 3).Draw(t, "final"),
			Transitions: rapid.SliceOfN(transition, 4, 12).Draw(t, "transitions"),
		}
		syntax := rapid.SampledFrom(goSyntaxes[1:]).Draw(t, "syntax")
		expr := check.Must(kleene.FromAutomaton(a))(t)
		pattern := check.Must(kleene.FromAutomaton(a, kleene.WithSyntax(syntax)))(t)
		x := check.Parse(t, expr)
		observe := observer(syntax, pattern)
		for _, word := range check.Words("ab", 6) {
			if want := accepts(a, word); check.Matches(x, word) != want || observe(word) != fmt.Sprint(want) {
				t.Fatalf("%s or %#q is wrong on %q", expr, pattern, word)
			}
		}
	})
}

func TestFromALongChain(t *testing.T) {
	const length = 50_000
	a := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{length}}
	for s := range kleene.State(length) {
		a.Transitions = append(a.Transitions, kleene.Transition{From: s, Letter: 'a' + rune(s%2), To: s + 1})
	}
	if got := check.Must(kleene.FromAutomaton(a))(t); got != strings.Repeat("ab", length/2) {
		t.Errorf("got %.40s…", got)
	}
}

func TestFromAutomatonRefusesWhatWouldBeMisread(t *testing.T) {
	a := kleene.Automaton{
		Initial:     []kleene.State{0},
		Final:       []kleene.State{0},
		Transitions: []kleene.Transition{{Letter: '1'}},
	}
	if got, err := kleene.FromAutomaton(a); err == nil || !strings.Contains(err.Error(), "WithAlphabet") {
		t.Errorf("got %s and %v", got, err)
	}
}

// The minimal automaton is unique, so every way to write a language has the same equations.
func TestEquationsAreCanonicalAndLeadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		expr := rapid.OneOf(check.Plain(14), check.Boolean(10)).Draw(t, "expr")
		system := check.Must(kleene.Equations(expr))(t)
		a := kleene.Automaton{Initial: []kleene.State{0}}
		for s, eq := range system.Equations {
			if eq.Nullable {
				a.Final = append(a.Final, kleene.State(s))
			}
			for _, term := range eq.Terms {
				for _, letter := range term.Letters {
					a.Transitions = append(a.Transitions, kleene.Transition{
						From:   kleene.State(s),
						Letter: rune(letter[0]),
						To:     term.Next,
					})
				}
			}
		}
		back := check.Must(kleene.FromAutomaton(a))(t)
		if again := check.Must(kleene.Equations(back))(t); !check.Equivalent(t, expr, back) ||
			again.String() != system.String() {
			t.Fatalf("%vleads to %s, which has\n%v", system, back, again)
		}
	})
}

func TestLabels(t *testing.T) {
	for _, c := range []struct {
		name             string
		syntax           kleene.Syntax
		expr, text, edge string
	}{
		{"textbook letters join into ranges on an edge",
			kleene.Textbook, "a+b+c+e", "E0 = 0 + a.E1 + b.E1 + c.E1 + e.E1\nE1 = 1\n", `E0 -> E1 [label="a-c,e"]`},
		{"a quote and a backslash are escaped for DOT",
			kleene.GoFullMatch, `[a-f"]|[g-k\\]`, "E0 = 0 + [a-k\"\\\\].E1\nE1 = 1\n", `E0 -> E1 [label="[a-k\"\\\\]"]`},
		{"an ampersand becomes an entity in DOT", kleene.GoMatch, `&`, "E0 = 0 + [^&].E0 + &.E1\nE1 = 1 + [\\D\\d].E1\n", `E0 -> E1 [label="&amp;"]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			system := check.Must(kleene.Equations(c.expr, kleene.WithSyntax(c.syntax)))(t)
			if system.String() != c.text || !strings.Contains(system.DOT(), c.edge) {
				t.Errorf("%s gives\n%v%s\nwant\n%s%s", c.expr, system, system.DOT(), c.text, c.edge)
			}
		})
	}
}

func TestAGapInTheCountsOfAnAutomatonStays(t *testing.T) {
	a := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{1, 3}}
	for s := range kleene.State(3) {
		a.Transitions = append(a.Transitions, kleene.Transition{From: s, Letter: 'a', To: s + 1})
	}
	got := check.Must(kleene.FromAutomaton(a, kleene.WithSyntax(kleene.GoFullMatch)))(t)
	check.BehaveAlike(t, prove.FullMatch, got, `a|aaa`, check.Words("a", 5))
}

func TestAResultMayBeDeeperThanAnInput(t *testing.T) {
	t.Parallel()
	const states = parse.MaxNesting + 5000
	chain := kleene.Automaton{Initial: []kleene.State{0}}
	for s := range kleene.State(states) {
		letter := 'a' + rune(bits.OnesCount(uint(s))%2) // no part of this sequence repeats three times
		chain.Transitions = append(chain.Transitions, kleene.Transition{From: s, Letter: letter, To: s + 1})
		chain.Final = append(chain.Final, s)
	}
	text := check.Must(kleene.FromAutomaton(chain, kleene.WithEffort(kleene.Fast)))(t)
	if strings.Count(text, "(") <= parse.MaxNesting {
		t.Errorf("%.40s… is not deep", text)
	}
}
