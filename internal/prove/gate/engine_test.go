package gate_test

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

var (
	pcre   = gate.Syntax{Engine: written.PCRE, Mode: prove.Find}
	python = gate.Syntax{Engine: written.Python, Mode: prove.Find, Methods: written.Methods{Whole: true, AnyStart: true}}
)

func nested(depth int) string { return strings.Repeat("(?:", depth) + "a" + strings.Repeat(")", depth) }

func TestWhatAnEngineAsksOfAResult(t *testing.T) {
	for _, c := range []struct {
		name             string
		syntax           gate.Syntax
		input, good, bad string
	}{
		{"the names of groups", pcre, `(?<a>x)`, `(?'a'x)`, `(?<b>x)`},
		{"the settings", pcre, `(*UTF)a{1}`, `(*UTF)a`, `a`},
		{"no new setting", pcre, `a{1}`, `a`, `(*UTF)a`},
		{"one length in a lookbehind", pcre, `(?<=a|ab)c`, `(?<=ab|a)c`, `(?<=ab?)c`},
		{"one length within a branch of it", pcre, `(?<=a|ab)c`, `(?<=ab|a)c`, `(?<=(?:a|ab))c`},
		{"the same, whatever the input has", pcre, `(?<=ab?)c{1}`, `(?<=a|ab)c`, `(?<=ab?)c`},
		{"the depth of PCRE", pcre, `a`, nested(250), nested(251)},
		{"no more depth than the input", pcre, nested(300), nested(299), nested(301)},
		{"the depth of Python", python, `a`, nested(400), nested(401)},
		{"the size of PCRE", pcre, `a`, `a` + strings.Repeat(`[ab]{0}`, 1000), `a` + strings.Repeat(`[ab]{0}`, 2000)},
		{"bytes", pcre, `é|è`, `è|é`, `[éè]`},
		{"an escape of a byte", pcre, `\xe9`, `\351`, `é`},
		{"a code above a byte", pcre, `(?i:k)`, `(?i)k`, `[Kk\x{212A}]`},
		{"the cases of a byte", pcre, `[\xe9\xc9]`, `[\xc9\xe9]`, `(?i)\xe9`},
		{"no bytes where the input sets UTF", pcre, `(*UTF)é|è`, `(*UTF)[éè]`, `(*UTF)é`},
		{"no bytes where the input needs UTF", pcre, `é|\x{100}`, `[é\x{100}]`, `é`},
		{"a count of a later version", pcre, `a{,2}`, `(?:a){,2}`, `a\{,2}`},
		{"a category of a later version", pcre, `(?i)\p{Lu}`, `(?i:\p{Lu})`, `\p{Lu}`},
		{"fullmatch", python, `a|ab`, `ab??`, `a`},
		{"a later start", python, `\b\w+`, `\b\w\w*`, `\w+`},
		{"a search after an empty match", python, `|a|ab`, `(?:ab??)??`, `|ab|a`},
		{"the time of fullmatch", python, `a+`, `aa*`, `(?:a+)+`},
		{"the time of counts that stand for no loop", schema, `^(?:a|aa){1,16}$`, `^a{1,32}$`, `^(?:a|a{2}){1,16}$`},
	} {
		t.Run(c.name, func(t *testing.T) { expect(t, gate.ForPattern(c.syntax, c.input), c.good, c.bad) })
	}
}

func TestAListEndsWhereItsTextDoes(t *testing.T) {
	var texts []*lang.Expr
	for _, word := range sixes {
		texts = append(texts, lang.Text(word))
	}
	goal, _ := gate.ForList(pcre, lang.Union(texts...), check.Budget())
	expect(t, goal, `^[ab]{6}\z`, `^[ab]{6}$`, `^[ab]{6}\Z`)
}

func TestADraftIsReadInItsPlace(t *testing.T) {
	for _, c := range []struct {
		name, around, draft string
		replaced            bool
	}{
		{"plain", `(?x) ( %s ) c`, `[ab]{6}`, true},
		{"beside other branches", `x+|%s|y+`, `a[ab]{5}|b[ab]{5}`, true},
		{"in a lookahead", `(?!%s)`, `[ab]{6}`, true},
		{"with a comment that hides what follows", "(?x)(?:%s|c+\n)", `[ab]{6}#{0}`, false},
		{"with a space that is skipped", `(?x)%s`, `[ab]{6} {0}`, false},
		{"with a possessive count", `(?:%s)c`, `[ab]{5}[ab]{1}+`, false},
		{"with a letter of two bytes", `(?:%s)c`, `[ab]{6}é{0}`, false},
		{"in an atomic group", `(?>%s)`, `[ab]{6}`, false},
		{"under a possessive count", `(?:%s)?+`, `[ab]{6}`, false},
		{"in a lookbehind", `(?<=%s)`, `[ab]{6}`, false},
		{"in a group that is asked for", `(%s)\1`, `[ab]{6}`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			input := strings.Replace(c.around, "%s", listed, 1)
			drafts := func(finite.Run) []string { return []string{c.draft} }
			got, replaced := gate.ForPattern(pcre, input).ReplaceLists(check.Must(pcre.Read(input))(t), drafts, check.Budget())
			if (got != input) != c.replaced || (replaced > 0) != c.replaced {
				t.Errorf("got %#.60q", got)
			}
		})
	}
}

func TestAConjunctionHasJustItsStrings(t *testing.T) {
	checkOf := func(text string) gate.Check {
		return gate.Check{Result: check.Must(gate.Pass(gate.ForPattern(full, text), text, check.Budget()))(t)}
	}
	checks := []gate.Check{checkOf(`a.*`), checkOf(`.*b`)}
	for name, c := range map[string]struct {
		text string
		same bool
	}{"the same": {`a.*b`, true}, "fewer": {`ab`, false}, "more": {`.*b`, false}} {
		t.Run(name, func(t *testing.T) {
			if err := gate.Conjunction(full, language(t, full, c.text), checks, check.Budget()); (err == nil) != c.same {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestPorts(t *testing.T) {
	own := [][]int{{0}}
	for _, c := range []struct {
		name, source, text string
		groups             [][]int
		passes, all        bool
	}{
		{"a table by its name", `\p{sc:Ogham}`, `\p{Ogham}`, own, true, true},
		{"a table by today's runes", `\p{sc:Ogham}`, `[\x{1680}-\x{169C}]`, own, false, false},
		{`a match that \K leaves empty`, `a\K`, `a()`, [][]int{{1}}, true, false},
		{`the same at the start`, `^a\K`, `^a()`, [][]int{{1}}, true, false},
		{"a lookahead that reads on", `a(?=(a))`, `(a)(a)`, [][]int{{1}, {2}}, true, false},
		{"a group too few", `(a)`, `a`, own, false, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			port := check.Must(gate.ForPort(pcre, check.Must(pcre.Read(c.source))(t), written.Go, runeset.Decodable, check.Budget()))(t)
			got, err := port.Pass(c.text, c.groups, check.Budget())
			if (err == nil) != c.passes || got.All != c.all {
				t.Errorf("got %+v and %v", got, err)
			}
		})
	}
}

func TestNoBudgetLetsAWrongPortPass(t *testing.T) {
	port := check.Must(gate.ForPort(pcre, check.Must(pcre.Read(`ab(?=c)c|abd`))(t), written.Go, runeset.Decodable, check.Budget()))(t)
	for steps := background.Steps(0); steps < 8000; steps++ {
		if got, err := port.Pass(`ab[ce]`, [][]int{{0}}, check.Steps(steps)); err == nil {
			t.Fatalf("%d steps give %+v", steps, got)
		}
	}
}

func TestAPortIsJudgedUnlessItHasTheShapeOfItsSource(t *testing.T) {
	for _, c := range []struct {
		name, source, text string
		to                 *written.Engine
		universe           runeset.Set
		passes             bool
	}{
		{"the same exponential loop", `^(?:a|a)*\z`, `^(?:a|[a])*\Z`, written.Python, runeset.Decodable, true},
		{"a branch more", `^(?:a)*b`, `^(?:a|a)*b`, written.Python, runeset.Decodable, false},
		{"a wider class in a branch", `^(?:[ab]|c)*d`, `^(?:[ab]|[bc])*d`, written.Python, runeset.Decodable, false},
		{"a count more", `^(?:a{1})+b`, `^(?:a+)+b`, written.Python, runeset.Decodable, false},
		{"no longer possessive", `^(?:a++)+b`, `^(?:a+)+b`, written.Python, runeset.Decodable, false},
		{"a weaker assertion", `^(?:a|\b\Ba)*b`, `^(?:a|(?!b)(?!c)a)*b`, written.Python, runeset.ASCII, false},
		{"a loop for an assertion", `^a*\z`, `^a*(?!(?:a|a)*[\s\S]*?b|[\s\S])`, written.Python, runeset.ASCII, false},
		{"units that may be halves", `[^a]`, `/[^a]/`, written.JavaScript, runeset.Decodable, false},
		{"units on ASCII", `[^a]`, `/[^a]/`, written.JavaScript, runeset.ASCII, true},
		{"units that can match between halves", `a*`, `/a*/`, written.JavaScript, runeset.Decodable, false},
		{"units that are whole", `a+`, `/a+/`, written.JavaScript, runeset.Decodable, true},
		{"a sticky result", `a`, `/a/y`, written.JavaScript, runeset.Decodable, false},
		{"what a later PCRE reads as a count", `a\{,2}`, `a{,2}`, written.PCRE, runeset.Decodable, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			port := check.Must(gate.ForPort(pcre, check.Must(pcre.Read(c.source))(t), c.to, c.universe, check.Budget()))(t)
			if _, err := port.Pass(c.text, [][]int{{0}}, check.Budget()); (err == nil) != c.passes {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestWhatPOSIXAndXSDAskOfAResult(t *testing.T) {
	for _, c := range []struct {
		name   string
		engine *written.Engine
		texts  string
		passes bool
	}{
		{"plain", written.POSIX, `a\.b a{255} (^|a)b(c|$) (^a)?b [\] a} a^`, true},
		{"extensions of GNU", written.POSIX, `\w a\> a\} (a|) a+? a{,2} a{256}`, false},
		{"anchors within", written.POSIX, `.^b a$. (^a){2} (a$|b)+ a(^|b)`, false},
		{"the subset of RFC 9485", written.XSD, `\p{Nd} [\P{L}a] [^\p{L}] (a|) a{256} \^[$]\}`, true},
		{"beyond that subset", written.XSD, `\d \s \i \w [a-c-[b]] \p{IsGreek} ^ $ } [^\P{L}a]`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := gate.Of(c.engine, prove.FullMatch)
			for _, text := range strings.Fields(c.texts) {
				if _, err := gate.Pass(gate.ForLanguage(s, language(t, s, text)), text, check.Budget()); (err == nil) != c.passes {
					t.Errorf("%#q gives %v", text, err)
				}
			}
		})
	}
}

func TestAUniverseIsAllThatAResultIsJudgedOn(t *testing.T) {
	s := pcre
	s.Universe = runeset.ASCII
	expect(t, gate.ForLanguage(s, language(t, s, `[aé]`)), `a`, `b`, `[ab]`)
}
