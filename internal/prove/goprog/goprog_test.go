package goprog_test

import (
	"regexp/syntax"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
)

func load(t check.T, mode prove.Mode, a, b string) (g *goprog.Graph, x, y goprog.Pattern) {
	g = goprog.New(mode)
	return g, check.Must(g.Add(a, check.Budget()))(t), check.Must(g.Add(b, check.Budget()))(t)
}

func TestWhatIsProvedAlikeBehavesAlike(t *testing.T) {
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		texts := check.GoTexts(t)
		for range 4 {
			a, b := check.NearPair(t)
			for _, mode := range check.Modes {
				g, x, y := load(t, mode, a, b)
				same := check.Must(g.Same(x, y, check.Budget()))(t)
				verdicts[same]++
				if same {
					check.BehaveAlike(t, mode, a, b, texts)
				}
			}
		}
	})
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few pairs of one kind: %v", verdicts)
	}
}

func TestWitnessesAreReal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := check.NearPair(t)
		mode := rapid.SampledFrom(check.Modes[1:]).Draw(t, "mode")
		g, x, y := load(t, mode, a, b)
		left, right := check.Observer(mode, a), check.Observer(mode, b)
		parts := map[string]prove.Witness{
			"truefalse": check.Must(g.Missing([]goprog.Pattern{y}, x, false, check.Budget()))(t),
			"truetrue":  check.Must(g.Common(x, y, false, check.Budget()))(t),
		}
		for part, w := range parts {
			if w.Found && left(w.Word)+right(w.Word) != part {
				t.Fatalf("%q is not in the part %s", w.Word, part)
			}
		}
		for _, text := range check.GoTexts(t) {
			if w, asked := parts[left(text)+right(text)]; asked && !w.Found {
				t.Fatalf("the witness %q was missed", text)
			}
		}
	})
}

// Each pair differs in one thing that the proof has to keep track of.
func TestNearMissesAreRefused(t *testing.T) {
	// The quick proof gives up on this, which leaves the pair to the pairing of threads.
	const hard = `[ab]*a[ab]{12}-`
	for _, c := range []struct {
		name string
		mode prove.Mode
		a, b string
	}{
		{"a capture that may stay unset", prove.Find, `(?:(a)|b)cd+`, `(a|b)cdd*`},
		{"a lazy capture within the same match", prove.Find, `(a*)a*b`, `(a*?)a*b`},
		{"another group name", prove.Find, `(?P<x>a)`, `(?P<y>a)`},
		{"a lazy loop at the end", prove.Find, `a+`, `a+?`},
		{"a capture that starts earlier", prove.Find, `a(b)`, `(ab)`},
		{"the flag i is dropped from a letter", prove.FullMatch, `A(?i)A`, `AA`},
		{"the flag i spreads to a letter", prove.FullMatch, `A(?i)A`, `(?i)AA`},
		{"a non-boundary depends on the letter before it", prove.Match, `[a!]\B`, `[a!]\b\B|a[a!]`},
		{"a loop behind a non-boundary", prove.Find, `a|\Bb`, `a|\Bb+`},
		{"a boundary against a non-boundary in a branch", prove.Find, `a(?:\b|-)`, `a(?:\B|-)`},
		{"a boundary within a loop", prove.Find, `[-a](?:\bx|-)+`, `[-a](?:\bx|-)-*`},
		{"a capture starts earlier after a hard prefix", prove.Find, hard + `(a)b`, hard + `(ab)`},
		{"another class after a hard prefix", prove.Find, hard + `[cd]`, hard + `[ce]`},
		{"a capture in the other branch before a hard suffix", prove.Find, `(?:(x)|x)` + hard, `(?:x|(x))` + hard},
		{"the end of a line against the end of the text", prove.Match, `(?m)a$`, `a$`},
		{"the start of a line against the start of the text", prove.Match, `(?m)^a`, `^a`},
		{"a non-boundary against any letter", prove.Match, `a\B`, `a.`},
		{"a boundary against the end of the text", prove.Match, `a\b`, `a$`},
		{"k has a third case", prove.FullMatch, `(?i)k`, `[Kk]`},
		{"another letter within a loop", prove.FullMatch, `(?:ab)*`, `(?:ac)*`},
		{"a star against a large count", prove.FullMatch, `a*`, `a{0,70}`},
		{"a large count against a star", prove.FullMatch, `a{0,70}`, `a*`},
	} {
		t.Run(c.name, func(t *testing.T) {
			g, x, y := load(t, c.mode, c.a, c.b)
			if check.Must(g.Same(x, y, check.Budget()))(t) {
				t.Errorf("in mode %d, %#q and %#q are called alike", c.mode, c.a, c.b)
			}
		})
	}
}

func TestALaterAssertionRefinesTheLetters(t *testing.T) {
	v := goprog.NewVerifier(prove.FullMatch)
	if !v.Same(`..*`, `.*.`, 1000, check.Budget()) || v.Same(`..*`, `.*.\B`, 1000, check.Budget()) {
		t.Error("word runes were not told from others")
	}
}

func TestInstructions(t *testing.T) {
	re := check.Must(syntax.Parse(`(?:(?:a{1000}){0}){1000}b`, syntax.Perl))(t)
	if got := goprog.Instructions(re); got > 3000 {
		t.Errorf("x{0} counts as x: %d", got)
	}
	for range 12 {
		re = &syntax.Regexp{Op: syntax.OpRepeat, Min: 1000, Max: 1000, Sub: []*syntax.Regexp{re}}
	}
	if got := goprog.Instructions(re); got < 1<<30 {
		t.Errorf("the count overflows: %d", got)
	}
}

func TestAVerifierRefusesWhatItCannotProve(t *testing.T) {
	word := strings.Repeat("ab", 500)
	v := goprog.NewVerifier(prove.FullMatch)
	if v.Same(`a`, `a(`, 1000, check.Budget()) || v.Same(word+`c+`, word+`c*c`, 0, check.Steps(100)) {
		t.Error("accepted without a proof")
	}
	if !v.Same(word+`c+`, word+`c*c`, 1000, check.Budget()) {
		t.Error("a spent budget spoiled a later proof")
	}
}

// Here an earlier match may hide a difference, or not, so only the search through FindAll can tell.
func TestDistinguishAgreesWithFindAll(t *testing.T) {
	texts := check.Words("ab!", 5)
	agree := func(t check.T, a, b string) {
		g, x, y := load(t, prove.Find, a, b)
		w := check.Must(g.Distinguish(x, y, check.Budget()))(t)
		if !w.Found {
			check.BehaveAlike(t, prove.Find, a, b, texts)
		} else if check.Observer(prove.Find, a)(w.Word) == check.Observer(prove.Find, b)(w.Word) {
			t.Fatalf("%#q and %#q agree on %q", a, b, w.Word)
		}
	}
	agree(t, `(?:.b)+|b`, `(?:.b)+|\bb`)
	piece := rapid.SampledFrom([]string{`b`, `a`, `.b`, `(?:.b)+`, `\w+`, `a*`, `(?:a.)+`, `b+?`, `!\w`, `.`, `\w\w`})
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			first, second := piece.Draw(t, "first"), piece.Draw(t, "second")
			agree(t, first+"|"+second, first+"|"+rapid.SampledFrom([]string{`\b`, `\B`, `^`}).Draw(t, "assertion")+second)
		}
	})
}

func TestOnlyASurrogateInAnAnchoredPrefixIsUnpredictable(t *testing.T) {
	for pattern, want := range map[string]bool{
		`^\x{D800}`: true, `^a\x{D800}`: true, `^(a)\x{D800}`: true, `^\b\x{D800}`: true, `^()\x{D800}`: true,
		`\x{D800}`: false, `^a*\x{D800}`: false, `^[ab]\x{D800}`: false, `^a`: false,
	} {
		if goprog.Unpredictable(check.Must(syntax.Parse(pattern, syntax.Perl))(t), prove.Match) != want {
			t.Errorf("%#q is not %v", pattern, want)
		}
	}
}
