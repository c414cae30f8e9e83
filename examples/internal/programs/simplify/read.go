package simplify

import (
	"context"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/internal/wrapper"
)

// read simplifies a text as it is meant, and puts the result in its wrapper.
func (s *simplifier) read(ctx context.Context, text string) (result, cli.Outcome) {
	results := map[string]result{} // by their text
	outcome := s.Agreed(text, func(in guess.Input) cli.Outcome {
		r, outcome := s.of(ctx, in)
		if _, known := results[r.Expr]; !known {
			results[r.Expr] = r
		}
		outcome.Output = r.Expr
		return outcome
	})
	r := results[outcome.Output]
	if outcome.Err == nil && !s.Guesses && s.staysInPlace() && !s.reader.JSON && !s.explain {
		r.Expr = s.harmless(ctx, text, r.Expr)
	}
	return r, outcome
}

func (s *simplifier) staysInPlace() bool { return !s.translating && !s.checker.Wanted() }

func (s simplifier) of(ctx context.Context, in guess.Input) (r result, outcome cli.Outcome) {
	s.input = in
	s.adopt(s.For(in))
	text, err := in.Source, in.Err
	switch {
	case s.staysInPlace():
	case s.assumption&kleene.ASCII == 0:
		text, err = in.Exact()
	default:
		text, err = in.ExactOnASCII()
	}
	if err != nil {
		return result{wasWrapped: true}, cli.Outcome{Err: err}
	}
	r, outcome = s.simplify(ctx, text)
	r.wasWrapped = in.IsWrapped()
	for i := range r.Steps {
		r.Steps[i].Expr = in.Named(r.Steps[i].Expr)
	}
	if outcome.Err == nil && s.staysInPlace() {
		r.Expr = in.Wrapped(r.Expr)
	} else if outcome.Err == nil {
		r.Expr = in.Named(r.Expr)
	}
	return r, outcome
}

// holding returns the result, or a plainer one, if that holds in the engine that the input is wrapped for.
func (s *simplifier) holding(ctx context.Context, expr, result string) (_ string, withheld bool) {
	if form, found := s.input.Holding(ctx, result, s.Limits()); found {
		return form, false
	}
	plainer, err := kleene.New(append(slices.Clone(s.options), kleene.WithStyle(kleene.Readable))...).Simplify(ctx, expr)
	if err == nil && s.style == kleene.Shortest && len(plainer.Expr) < len(expr) {
		if form, found := s.input.Holding(ctx, plainer.Expr, s.Limits()); found {
			return form, false
		}
	}
	return expr, true
}

// harmless is for a wrapper that a flag has made part of the pattern. The shortest form of /^.*x/ is then one like
// /^x/, which its user would paste back as a literal. So the result must be right both ways, or is the input.
func (s *simplifier) harmless(ctx context.Context, text, result string) string {
	readings := wrapper.Readings(text)
	if result == text || readings == nil || readings[0].Certainty != wrapper.Sure {
		return result
	}
	in := guess.Guesser{}.Readings(text)[0][0]
	if !in.IsWrapped() || in.Syntax == s.Syntax && in.Source == text {
		return result
	}
	meant, outcome := s.of(ctx, in)
	if same, _ := kleene.New(s.Options()...).Equivalent(ctx, text, meant.Expr); same && outcome.Err == nil { // an error proves nothing
		return meant.Expr
	}
	return text
}
