package solve

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

const name = `([\pL\pN_]+)`

var (
	head     = regexp.MustCompile(`^\s*` + name + `\s*=`)
	constant = regexp.MustCompile(`^\s*([01ελ∅])\s*(\+|$)`)
	// A label is a class in brackets, which may hold any sign, or else a short text or a space.
	term = regexp.MustCompile(`^(?:\s*(\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\\\]])*\]|\[\^?\]|\\.[^\s.+]*|[^\s+][^\s.+]*)\s*| ?( ))\.\s*` + name + `\s*(\+|$)`)
)

// readEquations reads lines such as E0 = 1 + a.E0 + b.E1, the first of which is the start.
func readEquations(lines []string) (automaton, error) {
	states := map[string]kleene.State{}
	var numbers []int // of the lines with an equation
	for i, line := range lines {
		if start := strings.TrimSpace(line); start == "" || start[0] == '#' || strings.HasPrefix(start, "//") {
			continue
		}
		m := head.FindStringSubmatch(line)
		if m == nil {
			return automaton{}, fmt.Errorf("line %d: expected an equation such as E0 = 1 + a.E0 + b.E1, or a .jff file", i+1)
		}
		if _, known := states[m[1]]; known {
			return automaton{}, fmt.Errorf("line %d: %.40s has an equation already", i+1, m[1])
		}
		states[m[1]] = kleene.State(len(numbers))
		numbers = append(numbers, i)
	}
	var system kleene.System
	var letters strings.Builder
	for _, i := range numbers {
		eq, err := readEquation(lines[i], states)
		if err != nil {
			return automaton{}, fmt.Errorf("line %d: %w", i+1, err)
		}
		system.Equations = append(system.Equations, eq)
		for _, t := range eq.Terms {
			letters.WriteString(t.Letters[0])
		}
	}
	solve := func(ctx context.Context, s *kleene.Simplifier) (string, error) { return s.FromEquations(ctx, system) }
	return automaton{letters.String(), solve}, nil
}

func readEquation(line string, states map[string]kleene.State) (eq kleene.Equation, err error) {
	at := len(head.FindString(line))
	for more := true; more; {
		fault := &kleene.SyntaxError{Text: line, Offset: at}
		m := term.FindStringSubmatch(line[at:])
		if m != nil {
			next, known := states[m[3]]
			label := m[1] + m[2]
			switch {
			case !known:
				fault.Offset += strings.LastIndex(m[0], m[3])
				fault.Message = "this state has no equation"
			case label == "ε" || label == "λ":
				fault.Message = "a term must read a letter; in its place, write the terms of that state"
			case utf8.RuneCountInString(label) > 1 && !strings.ContainsAny(label[:1], `[\`):
				fault.Message = "a term reads one letter, or one class"
			}
			eq.Terms = append(eq.Terms, kleene.Term{Letters: []string{label}, Next: next})
		} else if m = constant.FindStringSubmatch(line[at:]); m != nil {
			eq.Nullable = eq.Nullable || m[1] != "0" && m[1] != "∅"
		} else {
			fault.Message = "expected 0, 1, or a letter and a state as in a.E1, and then + or the end of the line"
		}
		if fault.Message != "" {
			return eq, fault
		}
		at += len(m[0])
		more = m[len(m)-1] == "+"
	}
	return eq, nil
}
