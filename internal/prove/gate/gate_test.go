package gate_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

var (
	find     = gate.Syntax{Engine: written.Go, Mode: prove.Find}
	match    = gate.Syntax{Engine: written.Go, Mode: prove.Match}
	full     = gate.Syntax{Engine: written.Go, Mode: prove.FullMatch}
	schema   = gate.Syntax{Engine: written.Schema, Mode: prove.Match}
	textbook = gate.Syntax{}
)

func Example() {
	goal := gate.ForPattern(find, `[0-9][0-9]*`)
	for _, text := range []string{`\d+`, `\d+?`} {
		result, err := gate.Pass(goal, text, check.Budget())
		fmt.Printf("%q %v\n", result.Text(), err)
	}
	// Output:
	// "\\d+" <nil>
	// "" limit reached: no expression that was found could be proved
}

// expect fails the test unless just the first text passes.
func expect(t *testing.T, goal *gate.Goal, good string, bad ...string) {
	t.Helper()
	for i, text := range slices.Concat([]string{good}, bad, bad) { // a goal remembers what it was shown
		result, err := gate.Pass(goal, text, check.Budget())
		passed := err == nil && result.Text() == text
		if passed != (i == 0) || !passed && (result.Text() != "" || !errors.Is(err, background.ErrLimit)) {
			t.Errorf("%#.80q gives %#.80q and %v", text, result.Text(), err)
		}
	}
}

func language(t *testing.T, s gate.Syntax, text string) *lang.Expr {
	return check.Must(s.Language(text, check.Budget()))(t)
}

func TestPatterns(t *testing.T) {
	expect(t, gate.ForPattern(find, `(a)|(b)`), `(?:(a)|(b))`, `(b)|(a)`, `([ab])`, `(a)|(b`)
	expect(t, gate.ForPattern(match, `(a)bb*`), `a(b)`, `(a)(b)`, `^ab`)
	expect(t, gate.ForPattern(full, `\n|a`), `[\na]`, "\n|a")
	expect(t, gate.ForPattern(full, "\n|a"), "[\na]", "[\na\t]")
	expect(t, gate.ForPattern(full, `Yes|yes|Y\d`), `Y\d|b{0}a^|[Yy]es`, `[Yy]es|Y\d`)
	expect(t, gate.ForPattern(full, `[Yy]es|Y\d|aa*`), `[Yy]es|Y\d|a+`, `Y\d|[Yy]es|a+`)
	expect(t, gate.ForPattern(full, `[^\s\S]`), `a^`, `\x{D800}`)
	expect(t, gate.ForPattern(full, `\pL|[^\x{378}]`), `[\pL\x00-\x{377}\x{379}-\x{10FFFF}]`, `[^\x{378}]`)
	expect(t, gate.ForPattern(full, `(?i)\x{378}`), `(?i:\x{0378})`, `\x{378}`)
	expect(t, gate.ForPattern(full, `(?i)\351`), `(?i:é)`, `[\351\311]`)
	expect(t, gate.ForPattern(full, `\PL|ʕ|\p{Ll}`), `[\PLʕ\p{Ll}]`, `[\PL\p{Ll}]`)
	expect(t, gate.ForPattern(schema, `^[^\uD800-\uDFFF]*$`), `^[\0-\uD7FF\uE000-\u{10FFFF}]*$`, ``)
	expect(t, gate.ForPattern(schema, `a\]`), `a[\]]`, `a]`)
	expect(t, gate.ForPattern(schema, `a]`), `a\]`, `\u{61}\]`)
	expect(t, gate.ForPattern(schema, `(?i:\u0378)`), `(?i:[\u0378])`, `\u0378`)
}

func TestOnlyWhatHasPassedCanBeBuiltOn(t *testing.T) {
	goal := gate.ForPattern(find, `aa*`)
	same := func(before, after string) bool { return goal.Same(before, after, 1e6, check.Budget()) }
	if same(`b*b`, `b+`) || same(`aa*`, `b+`) || same(`b+`, `b+`) || !same(`aa*`, `a{1,}`) || !same(`a{1,}`, `a+`) {
		t.Error("a proof does not go by the goal")
	}
	if _, err := gate.Pass(goal, `a+`, check.Steps(0)); err != nil {
		t.Errorf("an accepted text needs steps: %v", err)
	}
	if _, err := gate.Pass(goal, `a*a`, check.Steps(0)); err == nil {
		t.Error("a text passes without a proof")
	}
	if text, _ := goal.ReplaceLists(written.ReadGo(listed), trie, check.Budget()); text != listed {
		t.Error("a text that has not passed is built on")
	}
}

func TestLanguages(t *testing.T) {
	word := language(t, full, `a+`)
	expect(t, gate.ForLanguage(find, word), `^a+$`, `a+`, `^(a+)$`, `^a+?$|b`)
	expect(t, gate.ForLanguage(full, word), `a*a`, `a*`, `a{1001}`)
	expect(t, gate.ForLanguage(textbook, word), `aa*`, `a*`, `a+`)
	expect(t, gate.ForLanguage(full, language(t, full, `\p{Ogham}`)), `[\p{Ogham}]`, `[\x{1680}-\x{169C}]`)
	expect(t, gate.ForLanguage(schema, language(t, full, `[\x{1680}-\x{169C}]`)), `^[\u1680-\u169C]$`, `^\p{sc=Ogham}$`)
	expect(t, gate.ForLanguage(schema, language(t, schema, `^\P{Cs}$`)), `^[^\p{Cs}]$`, `^[^]$`)
	expect(t, gate.ForLanguage(schema, language(t, full, `(?i)é`)), `^[éÉ]$`, `^é$`)
	expect(t, gate.ForLanguage(full, language(t, full, `(?i)é`)), `(?i)É`, `[éÉ]`)
	expect(t, gate.ForLanguage(full, language(t, schema, `^\p{LC}$`)), `[\p{Lu}\p{Ll}\p{Lt}]`, `\pL`)
}

func TestAutomata(t *testing.T) {
	a := automata.Automaton{
		States: 4, Initial: []automata.State{0}, Final: []automata.State{1, 3},
		Classes: []*lang.Expr{language(t, full, `a`)},
		Arcs:    []automata.Arc{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}},
	}
	expect(t, gate.ForAutomaton(full, a), `a(?:aa)?`, `aa?a?`, `a`)
	expect(t, gate.ForAutomaton(textbook, a), `a+aaa`, `a(1+a)(1+a)`)
	a.Classes = []*lang.Expr{language(t, full, `\p{Ogham}`)}
	expect(t, gate.ForAutomaton(full, a), `\p{Ogham}|\p{Ogham}{3}`, `[\x{1680}-\x{169C}]|\p{Ogham}{3}`)
}

func TestGrowth(t *testing.T) {
	expect(t, gate.ForPattern(schema, `^a+$`), `^aa*$`, `^a*a+$`, `^(?:a+)+$`, `^a+(?<=a+)$`)
	expect(t, gate.ForPattern(schema, `^a*a+$`), `^a+a*$`, `^a*a*a+$`)
	expect(t, gate.ForPattern(schema, `^a+(?<=a+)$`), `^a+$`, `^a*a+$`)
	expect(t, gate.ForPattern(full, `a+`), `(?:a+)+`)
	expect(t, gate.ForLanguage(schema, language(t, full, `a+`)), `^a+$`, `^a*a+$`)
	goal := gate.ForLanguage(schema, language(t, full, `a+`))
	if _, err := gate.Pass(goal, `^(?:a+)+$`, check.Budget()); err == nil {
		t.Error("an exponential pattern passes")
	}
	expect(t, goal, `^a*a+$`, `^a*a*a+$`)
}

func TestClasses(t *testing.T) {
	expect(t, gate.ForClass(full, runeset.Of('a', 'b')), `[ab]`, `a`, `[a-c]`, `[ab]+`, `[`)
	expect(t, gate.ForClass(schema, runeset.Surrogates.Complement()), `\P{Cs}`, `[^]`)
	expect(t, gate.ForClass(schema, nil), `[]`, `a*`)
}

func TestATextbookResultMayBeDeep(t *testing.T) {
	deep := func(text string) string {
		return strings.Repeat("(", parse.MaxNesting+1) + text + strings.Repeat(")", parse.MaxNesting+1)
	}
	goal := gate.ForLanguage(textbook, language(t, full, `(?:ab*)?c`))
	expect(t, goal, deep("(1+ab*)c"), deep("1+ab*c"), deep("(1+(ab)*)c"), deep("(+ab*)c"), deep("(1+ab*)c")+")", "("+deep("(1+ab*)c"))
}

// The words of six letters a and b are the fewest that make a list.
var (
	sixes  = check.Words("ab", 6)[63:]
	listed = strings.Join(sixes, "|")
)

func trie(finite.Run) []string { return []string{`[ab]{6}`} }

func TestLists(t *testing.T) {
	var texts []*lang.Expr
	for _, word := range sixes {
		texts = append(texts, lang.Text(word))
	}
	goal, words := gate.ForList(find, lang.Union(texts...), check.Budget())
	if !slices.Equal(words, sixes) {
		t.Fatalf("got %q", words)
	}
	clear(words)
	expect(t, goal, `^(?:[ab]{6})$`, `[ab]{6}`, `^[ab]{6}`, `^[ab]{6}\b`, `\b[ab]{6}$`, `^[ab]{6}$|c`, `^[ab]{5}$`,
		`^[ab]{6}$c`, `(?m)^[ab]{6}$`)
	if goal, _ := gate.ForList(full, lang.Union(texts[1:]...), check.Budget()); goal != nil {
		t.Error("too few words are a list")
	}
}

func TestReplaceLists(t *testing.T) {
	for _, c := range []struct {
		name        string
		syntax      gate.Syntax
		around      string
		draft, want string
	}{
		{"a list is replaced within a capture", find, `x(%s)c`, `[ab]{6}`, `x([ab]{6})c`},
		{"a list is replaced under the flag i", find, `(?i:%s)c`, `[ab]{6}`, `(?i:[ab]{6})c`},
		{"a list is replaced under the flag i in a schema", schema, `(?i:%s)c`, `[ab]{6}`, `(?i:[ab]{6})c`},
		{"a draft with other words is refused", find, `x(%s)c`, `[ab]{5}`, ""},
		{"a draft whose flag leaks out is refused", find, `x(%s|c+)c`, `[ab]{6}(?i)`, ""},
		{"a draft that breaks out into a branch is refused", find, `x(?:%s)c`, `a[ab]{5})|(?:b[ab]{5}`, ""},
		{"a draft that closes its group is refused", find, `x(?:%s)c`, `[ab]{3})(?:[ab]{3}`, ""},
		{"a draft that clears the flag i is refused", find, `(?i:%s)c`, `(?-i:[ab]{6})`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			input := fmt.Sprintf(c.around, listed)
			goal := gate.ForPattern(c.syntax, input)
			drafts := func(finite.Run) []string { return []string{"(", c.draft} }
			got, replaced := goal.ReplaceLists(check.Must(c.syntax.Read(input))(t), drafts, check.Budget())
			_, err := gate.Pass(goal, got, check.Steps(0))
			if got != cmp.Or(c.want, input) || (replaced == len(listed)) != (c.want != "") || err != nil {
				t.Errorf("%#q in %#q gives %#.60q and %v, want %#.60q", c.draft, c.around, got, err, cmp.Or(c.want, input))
			}
		})
	}
}

func TestExpressions(t *testing.T) {
	expect(t, gate.ForExpression(parse.Notation{}, check.Parse(t, "(ab)*a")), "a(ba)*", "(ab)*", "(ab)*a+b")
	expect(t, gate.ForExpression(parse.Notation{}, check.Parse(t, `a*\1`)), "aa*", "a*")
	if _, err := gate.Pass(gate.ForExpression(parse.Notation{}, check.Parse(t, "a")), "(", check.Budget()); err == nil {
		t.Error("a text that cannot be read passes")
	}
}
