package rewrite

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/read/written"
)

func newBuilder() builder {
	return builder{printer.New(printer.NewSpeller(tree.NewVocabulary(check.Budget()), printer.Go), 0,
		printer.GroupWidth)}
}

func TestEveryTidyingHasAnExample(t *testing.T) {
	examples := map[Name][2]string{
		"count-repeats":      {`\d\d*x`, `\d+x`},
		"share-ends":         {`version1|version2`, `version[12]`},
		"hoist-assertions":   {`(\bx|\by)`, `\b(x|y)`},
		"join-nested-counts": {`(?:x{5}){3}`, `x{15}`},
	}
	for _, rule := range tidyings {
		t.Run(string(rule.name), func(t *testing.T) {
			w := newBuilder()
			example := examples[rule.name]
			n := w.Load(written.ReadGo(example[0]))
			got, _ := w.Print(rule.apply(newTidier(w, true), n, outermost(prove.Find)), 0)
			if n.Kind != rule.kind || got != example[1] {
				t.Errorf("%s makes %#q of %#q, want %#q", rule.name, got, example[0], example[1])
			}
		})
	}
}

func TestEveryGuessHasAnExample(t *testing.T) {
	type example struct {
		mode    prove.Mode
		pattern string
	}
	examples := map[Name]example{
		"drop-assertion":     {prove.Find, `a\b `},
		"widen-to-dot":       {prove.FullMatch, `[^,\n]*,.*`},
		"change-count":       {prove.FullMatch, `\d+\w*`},
		"make-greedy":        {prove.Find, `"[^"]*?"`},
		"use-word-boundary":  {prove.Match, `end(?:\W|$)`},
		"drop-branch":        {prove.FullMatch, `\w+|seven`},
		"chain-words":        {prove.FullMatch, `(?:c|ca|can|cana|canar|c[^ac][^c]*|ca[^cn][^c]*|can[^ac][^c]*)*`},
		"split-endings":      {prove.FullMatch, `a[\dA-Zac-z_-]|ab[\dA-Zabd-z_-]`},
		"drop-anchored-loop": {prove.Match, `(?s)^.*x`},
		"tidy-in-any-order":  {prove.Find, `^(?:.+-begin|.+-end|.+-middle)$`},
		solveAfresh:          {prove.FullMatch, `"(?:[^"]|"")*"`},
	}
	for _, g := range append(guessers, guesser{name: solveAfresh}) {
		t.Run(string(g.name), func(t *testing.T) {
			c := examples[g.name]
			var used []Name
			options := Options{
				Notation:   printer.Go,
				Mode:       c.mode,
				Verifier:   goprog.NewVerifier(c.mode),
				GuessSteps: background.Unlimited,
			}
			options.OnImprove = func(by Name, _ string) { used = append(used, by) }
			if got := Shorten(written.ReadGo(c.pattern), options, check.Budget()); !slices.Contains(used, g.name) {
				t.Errorf("%#q became %#q by %v, not by %s", c.pattern, got, used, g.name)
			}
		})
	}
}

type refuser struct{}

func (refuser) Same(_, _ string, _ background.Steps, _ background.Budget) bool { return false }

func TestNothingChangesWithoutAProof(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.GoPatterns(10).Draw(t, "pattern")
		options := Options{
			Notation:   printer.Go,
			Mode:       rapid.SampledFrom(check.Modes).Draw(t, "mode"),
			Verifier:   refuser{},
			GuessSteps: 1_000_000,
		}
		if got := Shorten(written.ReadGo(text), options, check.Budget()); got != text {
			t.Fatalf("got %#q", got)
		}
	})
}

// A wrong tidying would be refused, and so show only as a longer result.
func TestTidyingsKeepTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.GoPatterns(12).Draw(t, "pattern")
		w := newBuilder()
		n := w.dropPreferences(w.Load(written.ReadGo(text)))
		got, _ := w.Print(newTidier(w, false).tidy(n, outermost(prove.FullMatch)), 0)
		check.BehaveAlike(t, prove.FullMatch, text, got, check.GoTexts(t))
	})
}
