package solve

import (
	"context"
	"fmt"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
)

// On paper a term is some letters and then a state, with nothing between them: X = aX + bbY + ε. A
// grammar says the same as X -> aX | bbY | ε.

var (
	byHand = lazy.Regexp(`(?m)^\s*(\pL[\pL\pN_']*)\s*(?:=|->|→|::=)`)
	dotted = lazy.Regexp(`(?m)^[^#/]*\.\s*[\pL\pN_]`)
)

// A handReader builds an automaton in which state 0 is final, and has no transition.
type handReader struct {
	kleene.Automaton
	states  map[string]kleene.State
	count   kleene.State
	letters []rune
	// digits is whether 0 and 1 are letters. They are if one stands beside anything else in a term.
	digits bool
}

func readByHand(lines []string) (automaton, error) {
	r := handReader{states: map[string]kleene.State{}}
	r.Final = []kleene.State{0}
	heads := make([][]string, len(lines))
	for i, line := range lines {
		heads[i] = byHand().FindStringSubmatch(line)
		switch start := strings.TrimSpace(line); {
		case start == "" || start[0] == '#' || strings.HasPrefix(start, "//"):
			heads[i] = nil
		case heads[i] == nil:
			return automaton{}, fmt.Errorf("line %d: expected an equation such as X = aX + bY + ε", i+1)
		case r.states[heads[i][1]] == 0:
			r.count++
			r.states[heads[i][1]] = r.count
		case !strings.ContainsAny(heads[i][0], ">→:"): // a grammar may have many rules for one
			return automaton{}, fmt.Errorf("line %d: %.40s has an equation already", i+1, heads[i][1])
		}
	}
	r.Initial = []kleene.State{1}
	for _, step := range []func(kleene.State, string) string{r.survey, r.connect} {
		for i, head := range heads {
			if err := r.eachTerm(lines[i], head, step); err != nil {
				return automaton{}, fmt.Errorf("line %d: %w", i+1, err)
			}
		}
	}
	solve := func(ctx context.Context, s *kleene.Simplifier) (string, error) {
		return s.FromAutomaton(ctx, r.Automaton)
	}
	return automaton{string(r.letters), solve}, nil
}

// eachTerm takes a step on those of a line, which returns what is wrong with one, or "".
func (r *handReader) eachTerm(line string, head []string, step func(kleene.State, string) string) error {
	if head == nil {
		return nil
	}
	at := len(head[0])
	for _, term := range strings.Split(strings.NewReplacer("|", "+", "∪", "  +").Replace(strings.TrimRight(line[at:], ".,; \t")), "+") {
		if fault := step(r.states[head[1]], strings.Join(strings.Fields(term), "")); fault != "" {
			return &kleene.SyntaxError{Text: line, Offset: min(len(line), at+len(term)-len(strings.TrimLeft(term, " "))), Message: fault}
		}
		at += len(term) + len("+")
	}
	return nil
}

// split returns the letters of a term, and the state with the longest name that it ends in, or 0.
func (r *handReader) split(term string) (word string, to kleene.State) {
	for at := range term {
		if state := r.states[term[at:]]; state != 0 {
			return term[:at], state
		}
	}
	return term, 0
}

func (r *handReader) survey(_ kleene.State, term string) string {
	word, to := r.split(term)
	r.digits = r.digits || strings.ContainsAny(word, "01") && (len(word) > 1 || to != 0)
	for name := range r.states {
		if strings.Contains(word, name) {
			return "a state must come last in its term, as in aX"
		}
	}
	isSign := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '∅' }
	switch {
	case term == "" || strings.ContainsFunc(word, isSign):
		return "expected letters and then a state, as in aX; write (a+b)X as aX + bX"
	case to == 0 && unicode.IsUpper([]rune(word)[len([]rune(word))-1]):
		return "this state has no equation"
	}
	return ""
}

func (r *handReader) connect(from kleene.State, term string) string {
	word, to := r.split(term)
	if strings.Contains(word, "∅") || word == "0" && !r.digits {
		return ""
	}
	if word == "1" && !r.digits || word == "epsilon" || word == "lambda" {
		word = ""
	}
	for _, letter := range strings.NewReplacer("ε", "", "λ", "").Replace(word) {
		r.count++
		r.Transitions = append(r.Transitions, kleene.Transition{From: from, Letter: letter, To: r.count})
		r.letters = append(r.letters, letter)
		from = r.count
	}
	r.Transitions = append(r.Transitions, kleene.Transition{From: from, Letter: kleene.Epsilon, To: to})
	return ""
}
