package gate

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// ForPattern returns the Goal of a valid pattern of s. It passes as it is, whatever its faults.
func ForPattern(s Syntax, input string) *Goal {
	g := newGoal(s)
	g.setInput(input)
	if s.Engine.Variants != nil {
		g.syntax = s.For(g.input())
	}
	g.passed[input] = true
	g.equals = func(text string, budget background.Budget) error {
		return verdict(g.Same(input, text, budget.Left(), budget), budget.Err())
	}
	return g
}

// ForLanguage returns the Goal of a set of strings.
func ForLanguage(s Syntax, x *lang.Expr) *Goal {
	return forStrings(s, func(y *lang.Expr, budget background.Budget) (bool, error) {
		return s.equal(s.Portable(), x, y, budget)
	})
}

// ForAutomaton returns the Goal of the words that an automaton accepts.
func ForAutomaton(s Syntax, a automata.Automaton) *Goal {
	return forStrings(s, func(y *lang.Expr, budget background.Budget) (bool, error) {
		all := append([]*lang.Expr{y}, a.Classes...)
		for i := range all {
			over, err := s.Over(all[i])
			if err != nil {
				return false, err
			}
			all[i] = over
		}
		encoded, err := s.Portable().Encode(budget, all...)
		if err != nil {
			return false, err
		}
		overLetters := a
		overLetters.Classes = encoded[1:]
		return automata.Equal(overLetters, encoded[0], budget)
	})
}

// ForClass returns the Goal of one class that has some runes, by the tables of this Go.
func ForClass(s Syntax, runes runeset.Set) *Goal {
	g := newGoal(s)
	g.isClass = true
	g.equals = func(text string, _ background.Budget) error {
		p, err := s.ReadClass(text)
		if err != nil {
			return unreadable(text, err)
		}
		different := p.OnlyClass().Minus(runes).Union(runes.Minus(p.OnlyClass()))
		if !s.Portable().Surrogates {
			different = different.Minus(runeset.Surrogates)
		}
		if texts := s.Texts(); texts != nil {
			different = different.Intersect(texts)
		}
		return verdict(p.Root.OnlyRune() != nil && len(different) == 0, nil)
	}
	return g
}

func forStrings(s Syntax, equal func(*lang.Expr, background.Budget) (bool, error)) *Goal {
	g := newGoal(s.ofStrings())
	g.equals = func(text string, budget background.Budget) error {
		y, err := g.syntax.languageOfResult(text, budget)
		if err != nil {
			return unreadable(text, err)
		}
		same, err := equal(y, budget)
		if err != nil {
			return fmt.Errorf("proving an expression of %d characters: %w", len(text), err)
		}
		return verdict(same, nil)
	}
	return g
}

// languageOfResult also reads a textbook expression that is larger than an input may be.
func (s Syntax) languageOfResult(text string, budget background.Budget) (*lang.Expr, error) {
	x, err := s.Language(text, budget)
	var fault *parse.Error
	if s.IsTextbook() && errors.As(err, &fault) && fault.Code == parse.TooLarge {
		return lang.FromPlainText(text, s.Notation, budget)
	}
	return x, err
}

// ofStrings returns the syntax in which s writes a set of strings, which has no spans.
func (s Syntax) ofStrings() Syntax {
	if s.Mode == prove.Find {
		s.Mode = prove.Match
	}
	s.Methods = written.Methods{}
	return s
}

// ForList is ForLanguage for an x that is a long list of words, and also returns those. Its
// proof lists the words of the text, and so takes time in proportion to the list. For any
// other x it returns nil.
func ForList(s Syntax, x *lang.Expr, budget background.Budget) (*Goal, []string) {
	words, isList := lang.List(x, budget)
	if !isList || len(words) < finite.Fewest {
		return nil, nil
	}
	g := newGoal(s.ofStrings())
	g.equals = func(text string, budget background.Budget) error {
		p, err := g.syntax.Read(text)
		if err != nil {
			return unreadable(text, err)
		}
		body := p.Root
		if g.syntax.Mode == prove.Match {
			body = betweenAnchors(p)
		}
		list := finite.List{Words: words, Context: finite.Unordered}
		return verdict(body != nil && list.Same(body, budget), budget.Err())
	}
	return g, slices.Clone(words)
}

// betweenAnchors returns the x of \Ax\z, where that is one factor, and otherwise nil.
func betweenAnchors(p *written.Pattern) *written.Node {
	factors := p.Root.Body().Parts
	if len(p.Root.Parts) != 1 || len(factors) != 3 ||
		factors[0].GoAssertion() != syntax.EmptyBeginText || factors[2].GoAssertion() != syntax.EmptyEndText {
		return nil
	}
	return factors[1]
}

func verdict(same bool, err error) error {
	if err == nil && !same {
		return ErrWrong
	}
	return err
}

// unreadable reports a result that its own syntax rejects. The cause is not wrapped, since it
// points into a text that nobody wrote.
func unreadable(text string, err error) error {
	var fault *parse.Error
	if !errors.As(err, &fault) {
		return err
	}
	return fmt.Errorf("%w: an expression of %d characters is too large for its syntax: %.80s",
		background.ErrLimit, len(text), fault.Message)
}
