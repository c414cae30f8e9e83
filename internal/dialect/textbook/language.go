package textbook

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// Language implements [dialect.Dialect].
func (d *Dialect) Language(run *driver.Run, text string) (*lang.Expr, error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return nil, err
	}
	return languageOf(x), nil
}

func languageOf(x *parse.Expression) *lang.Expr {
	allWords := lang.Repeat(lang.Class(runeset.Of(x.Alphabet...)), 0, lang.Unbounded)
	letters := map[rune]*lang.Expr{}
	for _, r := range x.Alphabet {
		letters[r] = lang.Class(runeset.Of(r))
	}
	var visit func(*parse.Tree) *lang.Expr
	visit = func(t *parse.Tree) *lang.Expr {
		parts := make([]*lang.Expr, len(t.Parts))
		for i := range parts {
			parts[i] = visit(&t.Parts[i])
		}
		switch t.Op {
		case background.OpLetter:
			return letters[t.Letter]
		case background.OpStar:
			return lang.Repeat(parts[0], 0, lang.Unbounded)
		case background.OpOne, background.OpConcat:
			return lang.Concat(parts...)
		case background.OpZero, background.OpUnion:
			return union(parts)
		case background.OpAnd:
			return lang.Intersect(parts...)
		case background.OpXor:
			return symmetricDifference(parts)
		}
		if len(parts) == 1 {
			return lang.Minus(allWords, parts[0])
		}
		return lang.Minus(parts[0], lang.Union(parts[1:]...))
	}
	return lang.Scope(visit(&x.Tree))
}

// union makes one class of the letters among the branches, so that a run of equal
// unions is seen as a count.
func union(branches []*lang.Expr) *lang.Expr {
	var letters []runeset.Range
	branches = slices.DeleteFunc(branches, func(x *lang.Expr) bool {
		letters = append(letters, x.Set...)
		return x.Op == lang.OpClass
	})
	if letters != nil {
		branches = append(branches, lang.Class(runeset.Set(nil).Union(letters)))
	}
	return lang.Union(branches...)
}

func symmetricDifference(parts []*lang.Expr) *lang.Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	x := symmetricDifference(parts[:len(parts)/2])
	y := symmetricDifference(parts[len(parts)/2:])
	return lang.Union(lang.Minus(x, y), lang.Minus(y, x))
}

var unicodeLetters = sync.OnceValue(func() runeset.Set {
	return runeset.FromTable(unicode.L).Union(runeset.FromTable(unicode.Nd))
})

// letters returns the runes that are letters of the notation.
func (d *Dialect) letters() runeset.Set {
	var letters []rune
	for _, span := range unicodeLetters() {
		for r := span.Lo; r <= span.Hi; r++ {
			if d.Notation.IsLetter(r) {
				letters = append(letters, r)
			}
		}
	}
	return runeset.Of(letters...)
}

// Write implements [dialect.Dialect].
func (d *Dialect) Write(run *driver.Run, x *lang.Expr) (string, error) {
	letters := d.letters()
	stranger, err := lang.Find(lang.Minus(x, lang.Repeat(lang.Class(letters), 0, lang.Unbounded)), run.Work)
	if err != nil {
		return "", err
	}
	if stranger.Found {
		r := []rune(stranger.Word[strings.IndexFunc(stranger.Word, func(r rune) bool { return !letters.Has(r) }):])[0]
		return "", fmt.Errorf("textbook notation cannot write the word %.60q, since %q is not a letter; %s",
			stranger.Word, r, letterAdvice)
	}
	candidates, err := express.Candidates(x, express.Options{}, run.Work.Within(run.Work.Left()/2))
	if err != nil {
		return "", err
	}
	b := d.Prepare(run)
	best := build(b, candidates[0], run.Work)
	for _, candidate := range candidates[1:] {
		best = b.Simpler(best, build(b, candidate, run.Work))
	}
	if !run.Work.Spend(0) {
		return "", errResultSize
	}
	proof := run.Work
	run.Work = proof.Within(proof.Left() / 2)
	best, err = d.SimplifyDerived(run, best)
	result, err := d.finish(run, b, best, err)
	if err != nil {
		return "", err
	}
	return result.Text, d.proveText(run, result.Text, x, proof)
}

func (d *Dialect) proveText(run *driver.Run, text string, x *lang.Expr, budget background.Budget) error {
	read, err := d.Language(run, text)
	if err != nil {
		return fmt.Errorf("%w: an expression of %d characters is too large to read back", background.ErrLimit, len(text))
	}
	same, err := lang.Equal(x, read, budget)
	if err == nil && !same {
		err = fmt.Errorf("%w: no expression that was found could be proved", background.ErrLimit)
	}
	return err
}

// build writes the classes and counts of a plain Expr out. It exhausts the budget if
// the result would be too large.
func build(b *background.Background, x *lang.Expr, budget background.Budget) background.ID {
	const symbolSteps = 100 // keeps the expression within a few million symbols
	var parts []background.ID
	for _, r := range x.Set {
		for c := r.Lo; c <= r.Hi && budget.Spend(symbolSteps); c++ {
			parts = append(parts, b.Letter(b.Intern(c)))
		}
	}
	for _, part := range x.Parts {
		parts = append(parts, build(b, part, budget))
	}
	switch x.Op {
	case lang.OpClass, lang.OpUnion:
		return b.Union(parts...)
	case lang.OpConcat:
		return b.Concat(parts...)
	}
	body, e := parts[0], background.One
	if x.Max == lang.Unbounded {
		e = b.Star(body)
	}
	optional := b.Union(background.One, body)
	for round := max(x.Min, x.Max); round > 0 && budget.Spend(symbolSteps*b.Size(body)); round-- {
		if round > x.Min {
			e = b.Concat(optional, e)
		} else {
			e = b.Concat(body, e)
		}
	}
	return e
}
