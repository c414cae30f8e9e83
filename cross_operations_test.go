package kleene_test

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

// An operation runs some methods in a trial, and has the engines judge what they return.
type operation struct {
	name, methods string
	run           func(trial)
}

// The first two are run on every row of the tables.
var operations = []operation{
	{"matching", "Language.Contains Language.Matcher Language.LiteralPrefix Language.String Simplifier.Err", crossMatching},
	{"simplifying", "Simplifier.Simplify Simplifier.Explain", crossSimplifying},
	{"translating", "Simplifier.Translate", crossTranslating},
	{"linting", "Simplifier.Lint", crossLinting},
	{"growth", "Simplifier.Growth Simplifier.Match", crossGrowth},
	{"equivalence", "Simplifier.Equivalent Simplifier.Distinguish", crossEquivalence},
	{"inclusion", `Simplifier.Includes Simplifier.Covers Simplifier.Uncovered Simplifier.Overlaps Simplifier.Compare
		Language.Includes Language.Equivalent Language.Compare Language.CoveredBy`, crossInclusion},
	{"words", "Language.Example Language.Shortest Language.All Language.Samples Language.Finite Language.Count", crossWords},
	{"writing", "Language.Expr Language.Regexp Language.Checks", crossWriting},
	{"automata", "Simplifier.Equations Simplifier.FromEquations Simplifier.FromAutomaton", crossAutomata},
}

func (tr trial) simplifier(more ...kleene.Option) *kleene.Simplifier {
	return kleene.New(slices.Concat(tr.options, more)...)
}

// known yields each text on which the engine has answered, and whether the pattern has it.
func (tr trial) known(yield func(text string, has bool) bool) {
	for i, text := range tr.texts {
		if !tr.seen.Texts[i].Unknown && !yield(text, tr.has(tr.seen.Texts[i])) {
			return
		}
	}
}

func (tr trial) language(pattern string) *kleene.Language {
	l, err := kleene.Compile(pattern, tr.options...)
	if err != nil {
		tr.answered(err)
		return nil
	}
	return l
}

// target draws a syntax to write in, and options that suit it.
func (tr trial) target() (crossed, []kleene.Option) {
	target := pick(tr.random, crossedSyntaxes)
	if target.syntax == kleene.Textbook {
		return target, append(slices.Clip(tr.options), kleene.WithStyle(kleene.Shortest), kleene.WithUse(0))
	}
	return target, append(slices.Clip(tr.options), kleene.WithUse(0))
}

func crossMatching(tr trial) {
	l := tr.language(tr.pattern)
	if err := tr.simplifier().Err(); l == nil || !tr.answered(err) {
		return
	}
	m, err := l.Matcher(tr.options...)
	for text, want := range tr.known {
		if err == nil && m.MatchString(text) != want {
			tr.fail("the Matcher does not say %v of %.60q", want, text)
			return
		}
		if has, err := l.Contains(ctx, text, tr.options...); len(text) < 20 && err == nil && has != want {
			tr.fail("Contains does not say %v of %.60q", want, text)
			return
		}
		if want && !strings.HasPrefix(text, l.LiteralPrefix()) {
			tr.fail("%.60q lacks the prefix of %v", text, l.String())
			return
		}
	}
}

func crossSimplifying(tr trial) {
	result, err := tr.simplifier().Explain(ctx, tr.pattern)
	if !tr.answered(err) || result.Expr == tr.pattern {
		return
	}
	got := tr.standsIn(result.Expr)
	if step := pick(tr.random, result.Steps); step.Expr != tr.pattern && step.Expr != result.Expr {
		tr.standsIn(step.Expr)
	}
	if tr.syntax == kleene.Textbook || got.Rejected {
		return
	}
	isEfficient := tr.style == kleene.Efficient
	if tr.anyStart && tr.use == kleene.UseFind && !isEfficient {
		tr.agree(tr.seen, tr.engine, result.Expr, func(_ string, want, got check.Seen) (string, string) {
			return fmt.Sprint(want.At), fmt.Sprint(got.At)
		})
	}
	hasEscapes := tr.syntax != kleene.POSIX && tr.syntax != kleene.XSD
	isNewControl := func(c rune) bool { return hasEscapes && unicode.IsControl(c) && !strings.ContainsRune(tr.pattern, c) }
	if !isEfficient && result.Size >= result.InputSize || strings.ContainsFunc(result.Expr, isNewControl) {
		tr.fail("%#q is no better", result.Expr)
	}
	before, err := tr.simplifier().Growth(ctx, tr.pattern)
	if after, afterErr := tr.simplifier().Growth(ctx, result.Expr); err == nil && afterErr == nil && after > before {
		tr.fail("%#q is %v, not %v", result.Expr, after, before)
	}
}

func crossTranslating(tr trial) {
	for _, toFind := range []bool{false, true} {
		target, options := tr.target()
		if toFind {
			target, options = pick(tr.random, only(crossedSyntaxes, func(s crossed) bool { return s.use == kleene.UseFind })), tr.options
		}
		use := tr.use
		if use == crossedSyntaxes[tr.syntax].use && tr.random.IntN(4) > 0 {
			use = 0 // which lets the strings do, where the groups cannot be kept
		}
		a := pick(tr.random, []kleene.Assumption{0, 0, 0, kleene.SingleLine, kleene.ASCII, kleene.SingleLine | kleene.ASCII})
		allowed := func(text string) bool {
			return !(a&kleene.SingleLine != 0 && strings.Contains(text, "\n") || a&kleene.ASCII != 0 && utf8.RuneCountInString(text) < len(text))
		}
		t, err := kleene.Translate(tr.pattern, target.syntax, append(slices.Clip(options), kleene.WithAssumption(a), kleene.WithUse(use))...)
		switch {
		case !tr.answered(err):
		case t.Groups == nil || tr.use == kleene.UseFull:
			tr.sameStrings(target, t.Expr, allowed)
		default:
			tr.sameGroups(target, t, func(text string) bool { return allowed(text) && !tr.readsHalves(text) })
		}
	}
}

// readsHalves reports whether the engine takes some character of a text for two.
func (tr trial) readsHalves(text string) bool {
	hasU := written.LiteralEnd(tr.pattern) >= 0 && strings.Contains(tr.pattern[written.LiteralEnd(tr.pattern):], "u")
	return tr.frames != nil && !hasU && strings.ContainsFunc(text, func(c rune) bool { return c > 0xFFFF })
}

func (tr trial) sameGroups(target crossed, t kleene.Translation, allowed func(text string) bool) {
	for name, number := range tr.seen.Names {
		if found := t.SubexpIndex(name); found < 1 || found != number && !strings.HasPrefix(tr.engine, "node") { // which tells only their order
			tr.fail("in %+v the group %s is not number %d", t, name, number)
		}
	}
	tr.agree(tr.seen, target.engine, t.Expr, func(text string, want, got check.Seen) (string, string) {
		var found []check.Match
		for _, match := range got.All {
			found = append(found, t.SubmatchIndex(match))
		}
		most := 0
		switch {
		case allowed(text) && t.All:
			most = max(len(want.All), len(found))
		case allowed(text):
			most = 1
		}
		return fmt.Sprint(want.All[:min(most, len(want.All))]), fmt.Sprint(found[:min(most, len(found))])
	})
}

func crossLinting(tr trial) {
	findings, err := tr.simplifier().Lint(ctx, tr.pattern)
	tr.answered(err)
	for _, f := range findings {
		keepsAll := f.Severity == kleene.Redundancy || f.Kind == kleene.ExponentialBacktracking || f.Kind == kleene.PolynomialBacktracking
		switch {
		case f.Fix == "" || f.Kind == kleene.LookAlike:
		case keepsAll && f.Certain:
			tr.standsIn(f.Fix)
		case tr.ask(tr.engine, f.Fix).Rejected:
			tr.fail("the engine rejects the fix %#q", f.Fix)
		}
		if f.Guess != "" {
			tr.judgeGuess(f)
		}
		for text, has := range tr.known {
			if f.Kind == kleene.NeverMatches && has || f.Kind == kleene.AlwaysMatches && !has {
				tr.fail("%s, but there is %q", f.Message, text)
			}
		}
	}
}

// judgeGuess fails unless the guess is linear, and differs where the message says.
func (tr trial) judgeGuess(f kleene.Finding) {
	if degree, err := kleene.Growth(f.Guess, kleene.WithSyntax(tr.syntax), kleene.WithUse(tr.use)); degree != kleene.Linear || f.Fix != "" {
		tr.fail("the guess %#q is %v (%v), beside the fix %#q", f.Guess, degree, err, f.Fix)
	}
	_, quoted, _ := strings.Cut(f.Message[strings.Index(f.Message, "likely meant"):], "differs on ")
	word, err := strconv.Unquote(quoted)
	x, y := tr.ask(tr.engine, tr.pattern, word), tr.ask(tr.engine, f.Guess, word)
	switch {
	case y.Rejected:
		tr.fail("the engine rejects the guess %#q", f.Guess)
	case err != nil || !isASCII(word) || x.Texts[0].Unknown: // a long one is cut short
	case tr.kept(x.Texts[0]) == tr.kept(y.Texts[0]):
		tr.fail("the guess %#q does not differ on %q", f.Guess, word)
	}
}

func crossGrowth(tr trial) {
	if tr.syntax == kleene.Textbook {
		for text, want := range tr.known {
			if _, matches, err := tr.simplifier().Match(ctx, tr.pattern, text); err == nil && tr.answered(err) && matches != want {
				tr.fail("Match does not say %v of %q", want, text)
			}
		}
		return
	}
	degree, err := tr.simplifier().Growth(ctx, tr.pattern)
	if !tr.answered(err) || degree != kleene.Linear {
		return
	}
	if tr.use == kleene.UseFull {
		return // the engines are asked to search
	}
	var pumped []string
	for range 6 {
		word := []rune(pick(tr.random, tr.texts) + pick(tr.random, []string{"a", "ab", "7"}))
		at := tr.random.IntN(min(len(word), 10))
		pumped = append(pumped, string(word[:at])+strings.Repeat(string(word[at:min(len(word), at+1+tr.random.IntN(2))]), 40)+"!\n!")
	}
	for i, seen := range tr.engines.Ask(check.Question{Engine: tr.engine, Pattern: tr.pattern, Texts: pumped, Patient: true}).Texts {
		if seen.Unknown {
			tr.fail("it is called linear, but the engine gives up on %q", pumped[i])
			return
		}
	}
}

func crossEquivalence(tr trial) {
	w, err := tr.simplifier().Distinguish(ctx, tr.pattern, tr.near)
	if tr.nearly.Rejected || !tr.answered(err) {
		return
	}
	if same, err := tr.simplifier().Equivalent(ctx, tr.pattern, tr.near); err == nil && same == w.Found {
		tr.fail("against %#q, Equivalent says %v and Distinguish %v", tr.near, same, w)
	}
	if !w.Found {
		tr.agree(tr.seen, tr.engine, tr.near, func(_ string, want, got check.Seen) (string, string) { return tr.kept(want), tr.kept(got) })
		return
	}
	x, y := tr.ask(tr.engine, tr.pattern, w.Word, ""), tr.ask(tr.engine, tr.near, w.Word, "")
	// Where only the groups differ, any text will do.
	unknown := x.Texts[0].Unknown || y.Texts[0].Unknown || tr.use == kleene.UseFind && strings.Contains(tr.pattern+tr.near, "(") || !isASCII(w.Word)
	if !unknown && tr.kept(x.Texts[0]) == tr.kept(y.Texts[0]) {
		tr.fail("%q does not tell it from %#q", w.Word, tr.near)
	}
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

func crossInclusion(tr trial) {
	s := tr.simplifier()
	c, err := s.Compare(ctx, tr.pattern, tr.near)
	if tr.nearly.Rejected || !tr.answered(err) {
		return
	}
	parts := map[[2]bool]kleene.Witness{{true, false}: c.OnlyA, {false, true}: c.OnlyB, {true, true}: c.Both}
	for sides, w := range parts {
		if w.Found {
			tr.confirm(tr.pattern, w.Word, sides[0])
			tr.confirm(tr.near, w.Word, sides[1])
		}
	}
	for i, text := range tr.texts {
		x, y := tr.seen.Texts[i], tr.nearly.Texts[i]
		w, isPart := parts[[2]bool{tr.has(x), tr.has(y)}]
		if isPart && !x.Unknown && !y.Unknown && (!w.Found || utf8.RuneCountInString(w.Word) > utf8.RuneCountInString(text) && !tr.readsHalves(text)) {
			tr.fail("against %#q, %+v overlooks %q", tr.near, c, text)
			return
		}
	}
	says := func(method string, want bool) func(bool, error) {
		return func(got bool, err error) {
			if err == nil && got != want {
				tr.fail("against %#q, %s says %v and Compare %+v", tr.near, method, got, c)
			}
		}
	}
	l, m := tr.language(tr.pattern), tr.language(tr.near)
	says("Includes", !c.OnlyB.Found)(s.Includes(ctx, tr.pattern, tr.near))
	says("Covers", !c.OnlyA.Found)(s.Covers(ctx, []string{tr.near}, tr.pattern))
	says("Overlaps", c.Both.Found)(s.Overlaps(ctx, tr.pattern, tr.near))
	says("Language.Includes", !c.OnlyB.Found)(l.Includes(ctx, m, tr.options...))
	says("Language.Equivalent", c.Relation == kleene.Equal)(l.Equivalent(ctx, m, tr.options...))
	uncovered, err := s.Uncovered(ctx, []string{tr.near}, tr.pattern)
	says("Uncovered", c.OnlyA.Found)(uncovered.Found, err)
	other, err := l.Compare(ctx, m, tr.options...)
	says("Language.Compare", true)(other.Relation == c.Relation, err)
	coverage, err := l.CoveredBy(ctx, []*kleene.Language{m}, tr.options...)
	says("CoveredBy", c.OnlyA.Found)(coverage.Uncovered.Found, err)
}

func crossWords(tr trial) {
	l := tr.language(tr.pattern)
	if l == nil {
		return
	}
	shortest, err := l.Shortest(ctx, tr.options...)
	if !tr.answered(err) {
		return
	}
	var words []string
	if example, err := l.Example(ctx, tr.options...); err == nil && example.Found {
		words = append(words, example.Word, shortest.Word)
	}
	for _, some := range []iter.Seq2[string, error]{l.All(ctx, tr.options...), l.Samples(ctx, 1, 0, 12, tr.options...)} {
		for word, err := range some {
			if err != nil || len(words)%3 == 2 && len(words) > 2 {
				break
			}
			words = append(words, word)
		}
	}
	for _, word := range words {
		tr.confirm(tr.pattern, word, true)
	}
	finite, finiteErr := l.Finite(ctx, tr.options...)
	for text, has := range tr.known {
		length := utf8.RuneCountInString(text)
		if has && (!shortest.Found || length < utf8.RuneCountInString(shortest.Word)) {
			tr.fail("%+v is not the shortest, beside %q", shortest, text)
			return
		}
		if has && length < 3 {
			count, err := l.Count(ctx, length, tr.options...)
			if err == nil && count.Sign() == 0 {
				tr.fail("no word of its length is counted, beside %q", text)
			}
			break
		}
	}
	if finiteErr == nil && !finite && !shortest.Found {
		tr.fail("it is empty and not finite")
	}
}

func crossWriting(tr trial) {
	l := tr.language(tr.pattern)
	if l == nil {
		return
	}
	target, options := tr.target()
	switch tr.random.IntN(4) {
	case 0:
		if re, err := l.Regexp(ctx, options...); tr.answered(err) {
			tr.sameStrings(crossedSyntaxes[kleene.GoMatch], re.String(), everyText)
		}
	case 1:
		if expr, err := l.Expr(ctx, target.syntax, options...); tr.answered(err) {
			tr.sameStrings(target, expr, everyText)
		}
	default:
		if checks, err := l.Checks(ctx, target.syntax, options...); tr.answered(err) {
			tr.samePassing(target, checks)
		}
	}
}

func (tr trial) samePassing(target crossed, checks []kleene.Check) {
	failed := make([]bool, len(tr.texts))
	unknown := make([]bool, len(tr.texts))
	for _, c := range checks {
		a := tr.ask(target.engine, c.Expr, tr.texts...)
		if a.Rejected {
			tr.fail("%s rejects %#q", target.engine, c.Expr)
			return
		}
		for i, seen := range a.Texts {
			failed[i] = failed[i] || target.has(seen) == c.Negated
			unknown[i] = unknown[i] || seen.Unknown
		}
	}
	for i, seen := range tr.seen.Texts {
		if !seen.Unknown && !unknown[i] && tr.has(seen) == failed[i] {
			tr.fail("%+v in %v are wrong about %q", checks, target.syntax, tr.texts[i])
			return
		}
	}
}

func crossAutomata(tr trial) {
	if system, err := tr.simplifier().Equations(ctx, tr.pattern); tr.answered(err) && len(system.Equations) < 20 {
		if expr, err := tr.simplifier().FromEquations(ctx, system); tr.answered(err) {
			tr.sameStrings(tr.crossed, expr, everyText)
		}
	}
	// The automaton of one text, which has to stay text.
	word := pick(tr.random, only(tr.texts, func(text string) bool { return len(text) < 20 }))
	a := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{kleene.State(len(word))}}
	for at, c := range word {
		a.Transitions = append(a.Transitions, kleene.Transition{From: kleene.State(at), Letter: c, To: kleene.State(at + utf8.RuneLen(c))})
	}
	if expr, err := tr.simplifier().FromAutomaton(ctx, a); err == nil {
		tr.agree(tr.seen, tr.engine, expr, func(text string, _, got check.Seen) (string, string) {
			return fmt.Sprint(text == word), fmt.Sprint(tr.has(got))
		})
	}
}
