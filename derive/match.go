package derive

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/parse"
)

// Value is a parse tree: it says how a word matches an expression.
type Value struct {
	// Op is that of the expression: OpOne, OpLetter, OpUnion, OpConcat or OpStar.
	Op background.Op
	// Letter is what an OpLetter matched.
	Letter rune
	// Branch is the branch that an OpUnion took, counted from 0.
	Branch int
	// Parts has one value for an OpUnion, one for each factor of an OpConcat, and
	// one for each iteration of an OpStar.
	Parts []Value
}

// String writes v on one line, as in Stars[Alt2(Seq(a, a)), Alt1(a)]. It counts
// branches from 1.
func (v Value) String() string {
	var out strings.Builder
	v.write(&out)
	return out.String()
}

func (v Value) write(out *strings.Builder) {
	closing := ")"
	switch v.Op {
	case background.OpLetter:
		out.WriteRune(v.Letter)
		return
	case background.OpUnion:
		out.WriteString("Alt" + strconv.Itoa(v.Branch+1) + "(")
	case background.OpConcat:
		out.WriteString("Seq(")
	case background.OpStar:
		out.WriteString("Stars[")
		closing = "]"
	default:
		out.WriteString("Empty")
		return
	}
	for i, part := range v.Parts {
		if i > 0 {
			out.WriteString(", ")
		}
		part.write(out)
	}
	out.WriteString(closing)
}

// derivativeSteps bounds one derivative, and with it the memory in use at once.
const derivativeSteps = 60_000_000

// ErrBoolean reports a boolean operator where a parse tree is wanted.
var ErrBoolean = fmt.Errorf("a match against a boolean operator has no parse tree: %w", errors.ErrUnsupported)

// Match returns the POSIX parse tree of word, and whether the expression as
// written matches it. Each factor and each iteration takes as much as it can,
// from the left; among branches that match, the first wins.
//
// It uses Sulzmann and Lu's bit-coded derivatives. They are simplified as they
// are built, so their size has a bound that depends on the expression alone, and
// the time is linear in the word.
func Match(expr *parse.Tree, word string, budget background.Budget) (Value, bool, error) {
	if err := expr.Check(budget); err != nil {
		return Value{}, false, err
	}
	c := newCoder(budget)
	r := c.annotate(expr)
	if c.boolean {
		return Value{}, false, ErrBoolean
	}
	for _, letter := range word {
		if r == nil {
			break
		}
		c.budget = budget.Within(derivativeSteps)
		r = c.derive(r, letter)
		if !c.budget.Spend(0) {
			return Value{}, false, c.budget.Err()
		}
	}
	if r == nil || !r.nullable || !budget.Spend(0) {
		return Value{}, false, budget.Err()
	}
	d := decoder{choices: r.emptyMatch().list(budget), word: []rune(word), budget: budget}
	if v := d.decode(expr); budget.Spend(0) {
		return v, true, nil
	}
	return Value{}, false, budget.Err()
}

// A decoder replays choices over the expression as written.
type decoder struct {
	choices []choice
	word    []rune
	budget  background.Budget
}

func (d *decoder) next() (c choice) {
	c, d.choices = d.choices[0], d.choices[1:]
	return c
}

func (d *decoder) decode(t *parse.Tree) Value {
	v := Value{Op: t.Op}
	if !d.budget.Spend(2) {
		return v
	}
	switch t.Op {
	case background.OpLetter:
		v.Letter, d.word = d.word[0], d.word[1:]
	case background.OpUnion:
		v.Branch = int(d.next())
		v.Parts = []Value{d.decode(&t.Parts[v.Branch])}
	case background.OpConcat:
		v.Parts = make([]Value, len(t.Parts))
		for i := range t.Parts {
			v.Parts[i] = d.decode(&t.Parts[i])
		}
	case background.OpStar:
		for d.budget.Spend(0) && d.next() == iterate {
			v.Parts = append(v.Parts, d.decode(&t.Parts[0]))
		}
	}
	return v
}
