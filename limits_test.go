package kleene_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

func TestHugeInput(t *testing.T) {
	t.Parallel()
	word := generate.Words(1, 1, 1_000_000, 26)[0]
	branches := generate.Words(2, 100_000, 9, 26)
	limit := kleene.WithLimits(kleene.Limits{Steps: 60_000_000})

	if got := check.Must(kleene.Simplify(word))(t); got != word {
		t.Error("a word of a million letters changed")
	}
	if w := check.Must(kleene.Distinguish(word+"a", word+"(a+b)"))(t); w.Word != word+"b" {
		t.Errorf("two words of a million letters differ on one of %d", len(w.Word))
	}
	if got := check.Must(kleene.Simplify(strings.Repeat("(", 10_000) + "a" + strings.Repeat("+b)*",
		10_000)))(t); got != "(a+b)*" {
		t.Errorf("10,000 nested stars became %.40s", got)
	}
	union := strings.Join(branches, "+")
	if got := check.Must(kleene.Simplify(union, limit))(t); len(got) >= len(union) ||
		!check.Must(kleene.Includes(got, branches[0]+"+"+branches[99_999]))(t) {
		t.Errorf("100,000 branches became %d characters", len(got))
	}
	nest := "(a+b)*a" + strings.Repeat("(a+b)", 12)
	for range 12 {
		nest = "!((a+b)*a!(" + nest + ")b(a+b)(a+b)(a+b))"
	}
	if _, err := kleene.Simplify(nest, limit); !errors.Is(err, kleene.ErrLimit) {
		t.Errorf("a nest of complements gives %v", err)
	}
	if got := check.Must(kleene.Simplify(word, kleene.WithSyntax(kleene.GoFind)))(t); got != word {
		t.Error("a pattern too large to prove changed")
	}
}

func TestStopSaysWhy(t *testing.T) {
	ctx := context.Background()
	expr := generate.Expressions(5, 1, 300, 4)[0]
	for _, c := range []struct {
		name string
		want kleene.Stop
		opts []kleene.Option
	}{
		{"no limit is reached", kleene.Finished, nil},
		{"the steps run out", kleene.OutOfSteps, []kleene.Option{kleene.WithLimits(kleene.Limits{Steps: 1000})}},
		{"the identifiers run out",
			kleene.OutOfIdentifiers, []kleene.Option{kleene.WithLimits(kleene.Limits{Identifiers: 300}), paperOption(t, "frsS")}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := check.Must(kleene.New(c.opts...).Simplify(ctx, expr))(t)
			if got.Stop != c.want || got.InputSize != 300 || got.Size != size(t, got.Expr) ||
				!check.Equivalent(t, expr, got.Expr) {
				t.Errorf("want %v, got %+v", c.want, got)
			}
			if c.want == kleene.OutOfIdentifiers && (got.FailedCollections != 1 || got.Collections == 0) {
				t.Errorf("the collector's counts are %+v", got)
			}
		})
	}
}

// A countdown is a context that ends after being asked so many times, which cancels
// work at a repeatable point.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestASimplifierOutlivesCancellation(t *testing.T) {
	exprs := generate.Expressions(9, 20, 120, 3)
	cancelled := 0
	rapid.Check(t, func(t *rapid.T) {
		s := kleene.New(anyDriver(t))
		expr := rapid.SampledFrom(exprs).Draw(t, "expr")
		ctx := &countdown{Context: context.Background()}
		ctx.left.Store(rapid.Int64Range(0, 40).Draw(t, "polls"))
		result, err := s.Simplify(ctx, expr)
		if err != nil {
			cancelled++
			if !errors.Is(err, context.Canceled) || result.Stop != kleene.Cancelled || ctx.left.Load() < -200 {
				t.Fatalf("got %v and %v, after %d more polls", err, result.Stop, -ctx.left.Load())
			}
			if _, err := s.Equivalent(ctx, expr, expr); !errors.Is(err, context.Canceled) {
				t.Fatalf("a question gives %v", err)
			}
		}
		for _, got := range []string{result.Expr, check.Must(s.Simplify(context.Background(), expr))(t).Expr} {
			if got != "" && !check.Equivalent(t, expr, got) {
				t.Fatalf("got %s", got)
			}
		}
	})
	if cancelled < 20 {
		t.Errorf("only %d calls were cancelled", cancelled)
	}
}

func TestALongLivedSimplifierStaysWithinItsBound(t *testing.T) {
	t.Parallel()
	const bound = 2000
	for _, c := range []struct {
		name   string
		driver kleene.Option
		count  int
	}{
		{"the fast effort", kleene.WithEffort(kleene.Fast), 100_000},
		{"the default effort", kleene.WithEffort(kleene.Default), 2000},
		{"the algorithms of the paper", paperOption(t, "frsS"), 2000},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := kleene.New(c.driver, kleene.WithLimits(kleene.Limits{Identifiers: bound}))
			collections := 0
			for _, expr := range generate.Expressions(4, c.count, 20, 3) {
				got := check.Must(s.Simplify(context.Background(), expr))(t)
				collections += got.Collections
				if got.Identifiers > bound || !check.Equivalent(t, expr, got.Expr) {
					t.Fatalf("%s gives %+v", expr, got)
				}
			}
			if collections == 0 {
				t.Error("the collector never ran")
			}
		})
	}
}

func TestLaterCallsReuseEarlierResults(t *testing.T) {
	ctx := context.Background()
	s := kleene.New()
	check.Must(s.Simplify(ctx, "c*+c*a(b+c*a)*c*"))(t)
	got := check.Must(s.Explain(ctx, "d(c*+c*a(b+c*a)*c*)"))(t)
	if last := got.Steps[len(got.Steps)-1]; last.By != kleene.ByReuse || last.Expr != "d(ab*+c)*" {
		t.Errorf("the steps are %v", got.Steps)
	}
}

func TestConcurrentUse(t *testing.T) {
	exprs := generate.Expressions(6, 12, 60, 3)
	shared := kleene.New()
	var want []string
	for _, expr := range exprs {
		want = append(want, check.Must(kleene.Simplify(expr))(t))
	}
	var group sync.WaitGroup
	for range 4 {
		group.Add(1)
		go func() {
			defer group.Done()
			for i, expr := range exprs {
				if got, err := kleene.Simplify(expr); got != want[i] || err != nil {
					t.Errorf("%s gives %s and %v, and alone %s", expr, got, err, want[i])
				}
				if got, err := kleene.Simplify(`[0-9]+(?i:px)`,
					kleene.WithSyntax(kleene.GoFind)); got != `(?i)\d+px` && got != `\d+(?i)px` || err != nil {
					t.Errorf("a pattern gives %s and %v", got, err)
				}
				ctx, cancel := context.WithCancel(context.Background())
				go cancel()
				if _, err := shared.Simplify(ctx, expr); err != nil && !errors.Is(err, context.Canceled) {
					t.Error(err)
				}
				if same, err := shared.Equivalent(context.Background(), expr, want[i]); !same || err != nil {
					t.Errorf("%s: %v, %v", expr, same, err)
				}
			}
		}()
	}
	group.Wait()
}
