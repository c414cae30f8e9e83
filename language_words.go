package kleene

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/sample"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/random"
)

// All yields the words of l, shortest first. Those of one length come in order of
// their runes, with printable ASCII before all others.
//
// The limits hold for each word. An error is yielded last.
func (l *Language) All(ctx context.Context, opts ...Option) iter.Seq2[string, error] {
	return l.walk(ctx, opts, func(w *lang.Walker, yield func(string) bool) error { return w.All(yield) })
}

// longestSample keeps a sample and the search for it within memory.
const longestSample = 1_000_000

// Samples yields random words of l with from shortest to longest runes, without end
// unless there is none. The same seed gives the same words, and they may repeat.
//
// They are in printable ASCII if any such word is. Lengths and branches are drawn
// evenly, not words, so that rare forms turn up as test data should have them. From a long list
// of [Words], the words are drawn evenly.
//
// The limits hold for each word. An error is yielded last.
func (l *Language) Samples(
	ctx context.Context, seed uint64, shortest, longest int, opts ...Option,
) iter.Seq2[string, error] {
	if words := l.longList(ctx); words != nil && 0 <= shortest && shortest <= longest && longest <= longestSample {
		return func(yield func(string, error) bool) {
			source := random.Source(seed)
			invalid := newConfig(opts).check(asking)
			for word := range sample.Among(words, &source, shortest, longest) {
				if err := cmp.Or(invalid, ctx.Err()); err != nil {
					yield("", err)
					return
				}
				if !yield(word, nil) {
					return
				}
			}
		}
	}
	return l.walk(ctx, opts, func(w *lang.Walker, yield func(string) bool) error {
		if shortest < 0 || longest < shortest || longest > longestSample {
			return fmt.Errorf("the lengths %d and %d are not in order from 0 to %d", shortest, longest, longestSample)
		}
		source := random.Source(seed)
		for {
			word, found, err := sample.Draw(w, &source, shortest, longest)
			if !found || !yield(word) {
				return err
			}
		}
	})
}

// manyWords is the length from which a list is sampled as it stands, and not by a search.
const manyWords = 1000

func (l *Language) longList(ctx context.Context) []string {
	if l == nil || l.made == nil || l.made.function != "Words" {
		return nil
	}
	words, _ := lang.List(l.expr, background.NewBudget(ctx, background.Unlimited)) // they are nil if it ends
	if len(words) < manyWords {
		return nil
	}
	return words
}

// walk yields the words that produce does, each on a budget of its own.
func (l *Language) walk(
	ctx context.Context, opts []Option, produce func(*lang.Walker, func(string) bool) error,
) iter.Seq2[string, error] {
	opts = slices.Clone(opts)
	return func(yield func(string, error) bool) {
		q, err := newQuestion(ctx, opts, 0, l)
		var w *lang.Walker
		if err == nil {
			w, err = lang.NewWalker(q.exprs[0], q.Work)
		}
		wanted := true
		if err == nil {
			err = produce(w, func(word string) bool {
				wanted = yield(word, nil)
				w.Renew(q.Renewed())
				return wanted
			})
		}
		if err != nil && wanted {
			yield("", err)
		}
	}
}
