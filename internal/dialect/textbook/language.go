package textbook

import (
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Language implements [dialect.Dialect].
func (d *Dialect) Language(run *driver.Run, text string) (*lang.Expr, error) {
	return d.Target().Language(text, run.Overhead)
}

const letterAdvice = "WithAlphabet allows digits, and a Go syntax any rune"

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
func (d *Dialect) Write(run *driver.Run, x *lang.Expr) (gate.Result, error) {
	letters := d.letters()
	stranger, err := lang.Find(lang.Minus(x, lang.Repeat(lang.Class(letters), 0, lang.Unbounded)), run.Work)
	if err != nil {
		return gate.Result{}, err
	}
	if stranger.Found {
		r := []rune(stranger.Word[strings.IndexFunc(stranger.Word, func(r rune) bool { return !letters.Has(r) }):])[0]
		return gate.Result{}, dialect.Unsupported("textbook notation cannot write the word %.60q, since %q is not a letter; %s",
			stranger.Word, r, letterAdvice)
	}
	candidates, err := express.Candidates(x, express.Options{}, run.Work.Within(run.Work.Left()/2))
	if err != nil {
		return gate.Result{}, err
	}
	b := d.Prepare(run)
	best := build(b, candidates[0], run.Work)
	for _, candidate := range candidates[1:] {
		best = b.Simpler(best, build(b, candidate, run.Work))
	}
	if !run.Work.Spend(0) {
		return gate.Result{}, errResultSize
	}
	return d.simplifyDerived(run, b, best, gate.ForLanguage(d.Target(), x))
}

// simplifyDerived simplifies what was made for a goal, and keeps half of the steps for the proof.
func (d *Dialect) simplifyDerived(
	run *driver.Run, b *background.Background, e background.ID, goal *gate.Goal,
) (gate.Result, error) {
	proof := run.Work
	run.Work = proof.Within(proof.Left() / 2)
	e, err := d.SimplifyDerived(run, e)
	text, err := d.finish(run, b, e, err)
	if err != nil {
		return gate.Result{}, err
	}
	return gate.Pass(goal, text, proof)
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
	switch x.Kind {
	case lang.KindClass, lang.KindUnion:
		return b.Union(parts...)
	case lang.KindConcat:
		return b.Concat(parts...)
	}
	body, e := parts[0], background.One
	if x.Max == lang.Unbounded {
		e = b.Star(body)
	}
	optional := b.Union(background.One, body)
	for round := (written.Count{Min: x.Min, Max: x.Max}).Largest(); round > 0 && budget.Spend(symbolSteps*b.Size(body)); round-- {
		if round > x.Min {
			e = b.Concat(optional, e)
		} else {
			e = b.Concat(body, e)
		}
	}
	return e
}

// Port implements [dialect.Dialect].
func (*Dialect) Port(*driver.Run, string, dialect.Destination) (gate.Ported, error) {
	return gate.Ported{}, dialect.Unsupported("textbook notation has no matches or groups to keep; translate it into go-match or go-full")
}
