package kleene

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/gopattern"
	"github.com/kleene/kleene/internal/goprog"
	"github.com/kleene/kleene/internal/runeset"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/solve"
)

// System is the minimal equations of an expression: the states of its minimal
// automaton, the initial one first, without a dead state unless it is the only one.
type System struct {
	Equations []Equation
	zero, one string
}

// Equation gives a language in terms of its derivatives.
type Equation struct {
	// Nullable is whether the language has the empty word.
	Nullable bool
	// Terms has one entry for each state that a letter leads to.
	Terms []Term
}

// Term says that after any of some letters, another equation applies.
type Term struct {
	// Letters lists them in order in textbook notation, and is a class for a Go pattern.
	Letters []string
	// Next indexes [System.Equations].
	Next State
}

// maxEquations keeps the automaton within a few hundred megabytes.
const maxEquations = 200_000

// Equations is [Equations] with a context.
func (s *Simplifier) Equations(ctx context.Context, expr string) (System, error) {
	return run(ctx, s, len(expr), func(c *call) (System, error) {
		if c.syntax != Textbook {
			return c.patternEquations(expr)
		}
		e, _, err := c.read(expr)
		if err != nil {
			return System{}, err
		}
		return c.system(c.b, c.cheapen(e, unrecorded), func(letters []rune) []string {
			return strings.Split(string(letters), "")
		})
	})
}

// patternEquations goes by way of an expression whose letters are classes of runes.
func (c *call) patternEquations(pattern string) (System, error) {
	graph := goprog.New(c.syntax.mode())
	p, err := graph.Add(pattern, c.budget)
	if err != nil {
		return System{}, err
	}
	accepting, edges, classes, err := graph.Automaton(p, c.budget)
	if err != nil {
		return System{}, err
	}
	b := background.New(background.Config{Bound: c.limits.Identifiers})
	for i := range classes {
		b.Intern(rune(i))
	}
	a := solve.Automaton{States: len(accepting), Initial: []solve.State{0}}
	for s, accepts := range accepting {
		if accepts {
			a.Final = append(a.Final, solve.State(s))
		}
	}
	for _, edge := range edges {
		letters := make([]background.ID, len(edge.Letters))
		for i, l := range edge.Letters {
			letters[i] = b.Letter(l)
		}
		a.Edges = append(a.Edges, solve.Edge{From: solve.State(edge.From), To: solve.State(edge.To), Label: b.Union(letters...)})
	}
	e, err := solve.Eliminate(b, a, c.budget)
	if err != nil {
		return System{}, err
	}
	return c.system(b, e, func(letters []rune) []string {
		var set runeset.Set
		for _, i := range letters {
			set = set.Union(classes[i])
		}
		return []string{gopattern.Class(set, c.aside)}
	})
}

func (c *call) system(b *background.Background, e background.ID, label func([]rune) []string) (System, error) {
	states, err := minimize.Expression(b, e, maxEquations, c.budget)
	if err != nil {
		return System{}, err
	}
	var system System
	system.zero, system.one = c.notation.Constants()
	// States are numbered as they are met in order of runes, whatever the background's history.
	states = states[:1]
	numbers := map[background.ID]State{states[0]: 0}
	for i := 0; i < len(states) && c.aside.Spend(100); i++ {
		terms, _ := b.Equation(states[i])
		terms = slices.SortedFunc(slices.Values(terms), func(x, y background.Term) int {
			return int(b.Rune(x.Letter) - b.Rune(y.Letter))
		})
		eq := Equation{Nullable: b.Nullable(states[i])}
		letters := map[State][]rune{}
		for _, term := range terms {
			next, seen := numbers[term.Next]
			if !seen {
				next = State(len(states))
				numbers[term.Next] = next
				states = append(states, term.Next)
			}
			if letters[next] == nil {
				eq.Terms = append(eq.Terms, Term{Next: next})
			}
			letters[next] = append(letters[next], b.Rune(term.Letter))
		}
		for j, term := range eq.Terms {
			eq.Terms[j].Letters = label(letters[term.Next])
		}
		system.Equations = append(system.Equations, eq)
	}
	return system, c.aside.Err()
}

// String writes one equation a line as the paper does, such as E0 = 1 + a.E0 + b.E1.
func (s System) String() string {
	var out strings.Builder
	for i, eq := range s.Equations {
		constant := s.zero
		if eq.Nullable {
			constant = s.one
		}
		fmt.Fprintf(&out, "E%d = %s", i, constant)
		for _, term := range eq.Terms {
			for _, letter := range term.Letters {
				fmt.Fprintf(&out, " + %s.E%d", letter, term.Next)
			}
		}
		out.WriteByte('\n')
	}
	return out.String()
}

// DOT writes the automaton in the language of Graphviz.
func (s System) DOT() string {
	// Graphviz reads backslash escapes and HTML entities in labels, and hides spaces.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", " ", "␣")
	var out strings.Builder
	out.WriteString("digraph {\n\trankdir=LR\n\tnode [shape=circle]\n\tstart [shape=point]\n\tstart -> E0\n")
	for i, eq := range s.Equations {
		if eq.Nullable {
			fmt.Fprintf(&out, "\tE%d [shape=doublecircle]\n", i)
		}
		for _, term := range eq.Terms {
			fmt.Fprintf(&out, "\tE%d -> E%d [label=\"%s\"]\n", i, term.Next, escape.Replace(strings.Join(inRanges(term.Letters), ",")))
		}
	}
	out.WriteString("}\n")
	return out.String()
}

// inRanges writes each run of three or more consecutive letters as a range.
func inRanges(letters []string) (ranges []string) {
	for len(letters) > 0 {
		n := 1
		for n < len(letters) && letters[n] == string([]rune(letters[0])[0]+rune(n)) {
			n++
		}
		if n < 3 {
			ranges = append(ranges, letters[:n]...)
		} else {
			ranges = append(ranges, letters[0]+"-"+letters[n-1])
		}
		letters = letters[n:]
	}
	return ranges
}
