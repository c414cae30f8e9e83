package kleene

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/textbook"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/read/symbols"
)

// System is the minimal equations of an expression: the states of its minimal
// automaton, the initial one first, without a dead state unless it is the only one.
type System struct {
	Equations []Equation
	// Symbolic is whether String writes the constants as ∅ and ε, since digits are letters.
	Symbolic bool `json:",omitempty"`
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

// Equations is [Equations] with a context.
func (s *Simplifier) Equations(ctx context.Context, expr string) (System, error) {
	return inTurn(ctx, s, reading, len(expr), func(d dialect.Dialect, run *driver.Run) (System, error) {
		a, letters, err := d.Equations(run, expr)
		if err != nil {
			return System{}, err
		}
		system := System{Equations: make([]Equation, a.States), Symbolic: s.syntax == Textbook && textbook.Symbolic(s.notation)}
		for _, state := range a.Final {
			system.Equations[state].Nullable = true
		}
		for _, arc := range a.Arcs {
			eq := &system.Equations[arc.From]
			eq.Terms = append(eq.Terms, Term{slices.Clone(letters[arc.Class]), State(arc.To)})
		}
		return system, nil
	})
}

// String writes one equation a line as the paper does, such as E0 = 1 + a.E0 + b.E1.
func (s System) String() string {
	var out strings.Builder
	zero, one := "0", "1"
	if s.Symbolic {
		zero, one = "∅", "ε"
	}
	for i, eq := range s.Equations {
		constant := zero
		if eq.Nullable {
			constant = one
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

// LaTeX writes the equations as an aligned environment, for math mode.
func (s System) LaTeX() string {
	var lines []string
	for i, eq := range s.Equations {
		var terms []string
		if eq.Nullable {
			terms = append(terms, `\varepsilon`)
		}
		for _, term := range eq.Terms {
			for _, letter := range term.Letters {
				terms = append(terms, fmt.Sprintf(`%s\,E_{%d}`, symbols.Verbatim(letter), term.Next))
			}
		}
		lines = append(lines, fmt.Sprintf("E_{%d} &= %s", i, cmp.Or(strings.Join(terms, " + "), `\emptyset`)))
	}
	return "\\begin{aligned}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{aligned}\n"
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
			label := escape.Replace(strings.Join(inRanges(term.Letters), ","))
			fmt.Fprintf(&out, "\tE%d -> E%d [label=\"%s\"]\n", i, term.Next, label)
		}
	}
	out.WriteString("}\n")
	return out.String()
}

// inRanges writes each run of three or more consecutive letters as a range.
func inRanges(letters []string) (ranges []string) {
	for len(letters) > 0 {
		n := 1
		first, _ := utf8.DecodeRuneInString(letters[0])
		for n < len(letters) && letters[n] == string(first+rune(n)) {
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
