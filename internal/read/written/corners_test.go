package written_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// corners has patterns at the edges of an engine's grammar, with spaces between them and ␣ for a space.
// We must read the first kind as the engine does, and call the second invalid, as it does. The third
// is refused as unsupported.
var corners = []struct {
	oracle                 string
	engine                 *written.Engine
	read, invalid, refused string
}{
	{
		oracle: "pcre", engine: written.PCRE,
		read: `(*NO_JIT)a (*UTF8)a (*FAIL)|a (*F)|a (a)(?(-1)b|c) (?(+1)b|c)(a) (?<R1x>a)(?(<R1x>)b) (?<Rx>a)(?(Rx)b) (?<n>a)(?('n')b)
			(?xx)[a␣b] (?xxx)[a␣b] (?xx)(?-x)[a␣b] (?xx)(?-xx)[a␣b] (?xx)[\Qa␣\E] (?xx)[a␉b] (?x)[a␣b] (?^i)a \N{2} \N{U+61}
			(a)\g{1} (a)\g1 (?<n>a)\g{n} (?<n>a)\k'n' (?<n>a)\k{n} (a)(b)(c)?()()()()()()(a)\10 (a)\10 \11 (a)(b)()()()()()()(a)\9 [\9] [\8] [\g]
			\377 \400 \x{ff} \cz \c? \o{141} (?i)[[:upper:]] (?i)[[:lower:]] (?i)[[:^lower:]] [[:a\\] a{2,} a{2,x} a{2x}
			(?J)(?<n>a)|(?<n>b) (?|(?<n>a)|(?<n>b)) (?<n1>a) [\P{L&}a] [\P{Xan}a] [\PLa] [\p{Xan}-] [\Q\E]a] [a\E-c]
			(?<=a(?=b)?) (?<=a{2}) (?=a)ab (?=[ab])b?a (?=a|b)b?a (?=[^\s\S])a|b (?:a|b){0}b (?:a){0}b
			(?s).+\R \R+a \S+[\h] \PL+\PL \P{Lu}+\PN \P{Any}+\PN \p{L&}+\p{Xan} a+(?>b?)a a+(?:b|c)*+a a+?(?>|b)a a+(?>|b)c a+(?>|b)\z a+(?>|b)(?>c) a+(?>b|c)a a+(?>(?:b{2}){1}|c)a
			^(a)(?>b|\1)$ ^(?>a?(?:b?){1})b ^(?>(?:a|ab){2,})$ ^(?>a{1,3}?)b ^(?>a{1,3}?b?)$ ^(a)?(?(1)b|c)$ ^(a)?((?(1)b|a))\2$ ^(a|b){1,6}\1$ ^(a|b)(a|b)\1(?(2)a)$`,
		invalid: `(*)a (?(1 (a)(?(1a)b) (?<n>a)(?(<n>a)b) (?i-m-s)a (?^-i)a \N{a} (a)\g{1 (a)\gx (a)\kx (a)\k1 (a)\g{-0} (a)\g{+0} \cé \c \o1
			\x{d800} \x{110000} \x{} [[::]] [[:a\]:] [[:a1:]] [[.a.]] (?<n>a)(?<n>b) (?|(?<n>a)|(?<m>b)) (?<1n>a) (?<n-a) (?<>a) \9 \81`,
		refused: `(?<*a)b (?*a)b (a)(?1) (a)(?-1) (?+1)(a) (?<n>a)(?P>n) (?<n>a)(?&n) a(?R)? (*atomic)a (*F:x) (?(R)a) (?(R1)a)(b) (?<n>a)(?(R&n)a)
			(?(DEFINE)a) (?(VERSION>=1)a) (?(?C1)(?=a)a) (?(*pla:a)a) (a)\g<1> (a)\g'1' (?=a)b?a (?=[aA])b?a (?:a|^){0}b (?:a|.){0}b (?:a|[bc]){0}b (?:a|(?=b)){0}b
			.+\R \N+\R \R+. \R+\s \P{L&}+\p{Xan} \p{Xan}+\P{L&} a+(?>|b)a a+(?>(?:bc)?)a a+(?:b|){2}+a a+(?:bc){0,2}+a \s+(?>|b)\z (?m)\s+(?>|b)$ \R+(?>|b)a
			(?>(a|b)\1) (?:(a)|b)+\1 (?:(a)|b)+(?(1)a) (?=(a))(?(1)a) (a|b){1,7}\1 (a|){0,2}\1 (\p{Zl})\1 (?i)(é)\1 (?>(?:a|ab){101}) (?>(?:a|ab){60}(?>(?:a|ab){60}(?:a|ab){60}))`,
	},
	{
		oracle: "python", engine: written.Python,
		read: `\377 \141 \U0010FFFF (a)(b)()()()()()()(a)\9 (a)(?(1)b) (?i-s:a) (?-i:a) (?a:\d) (?a:[a-é]) (?ai)[𐐀] [𐐀] (?i)[a-\uffff] (?i)[\uffff-\U00010000]
			(?ai)[\U00020000-\U00020001] (?P<é1>a) a{,2} a{,} ^([kK\u212a])(?i:\1)(?ai:\1)$`,
		invalid: `\400 \U00110000 (a)(?(1a)b) (?i-i:a) (?-a:a) (?-u:a) (?i-m-s:a) (?au:a) (?i-:a) (?-i)a (?ia (?P<1>a) (?P<n>a)(?P<n>b) (?P<n-a) \9`,
		refused: `(?i)[𐐀a] (?i)[ʼ-\U00010000] (?i)[Ι-\U00010000] (?ai)[\uA640-\U00010400] (?a:\W)`,
	},
	{
		oracle: "node", engine: written.Schema,
		read: `(?<_a>a) (?<a\u200d>a) (?<\u0061>a) \cz \cA \uD83D\uDE00 \uD83D \uD83Da \u{61} (a)(b)()()()()()()(a)\9 \$ \^ \| [\0] \p{LC} \P{Assigned} \p{Cn}
			a{2}? a{0,0} ^(?:(a)|b\1)+$`,
		refused: `^(?:(a)|b){2}\1$ ([\uD800-\uD801])\1`,
		invalid: `a) (?<1>a) (?<>a) (?<a-b>a) (?<a \ \u{61 \u{110000} \p{L (?i-m-s:a) (?ii:a) a??? a{2,1}`,
	},
	{
		oracle: "node-literal", engine: written.JavaScript,
		read: `/\377/ /\400/ /\7/ /\8/ /\40/ /\ca/ /\cz/ /\c{/ /\c@/ /[\c1]/ /[\c_]/ /[\c-]/ /[\c]/ /\k/ /\uffff/ /` + "\uffff" + `/ /[\0-\u2000]/i /[^\0-\u2000]/i
			/[\u0100-\uffff]/i /\x7f/i /ſ/i /\uD83D\uDE00/ /😀+/ /[😀]/ /a/y /^a/y /(?=a)*a/ /a{/ /\p{L}/`,
		invalid: `/(?<n>a)\k/ /a)/ /a/ii /\c1/u /\8/u /[b-a]/`,
	},
	{
		oracle: "posix", engine: written.POSIX,
		read:    `a{2} a{2,} a{,2} a{0,32767} []a] [^]a] [a-]`,
		invalid: `a{3,2} [b-a]`,
		refused: `a{2 a{2,x} a{2x} (a)\1 (a)\9`,
	},
	{
		oracle: "xsd", engine: written.XSD,
		read:    `a{2,} [a-c-[b]] [a\--[a]] [a-] [\d-] \p{Lu} \p{L} \p{C} \p{Cn} [\p{L}-[a]]|[\p{L}-[a]]`,
		invalid: `\p{L \p{LC} \p{Letter}`,
		refused: `a{2 a{2,x} [a-\d]`,
	},
}

var cornerTexts = slices.Concat(check.Words("ab", 4), strings.Split("c kKK \u212akk k\u212a\u212a ac abc abca abcaa abaa A B É é ǅ 7 9 8 g k - ] : [ \\ $ ^ | { ÿ Ā ſ S \uffff 😀 😀😀 𐐨 \x01 \x07 \x11 \x1a \x1f \x7f \t \n \r\n aa\n a\b a{ a{2,x} a{2x} \\c{ \\c@ p{L} \u2003", " "),
	[]string{" ", " 0", "a "})

func TestCornersOfEachGrammar(t *testing.T) {
	engines := check.NewEngines(t)
	for _, c := range corners {
		syntax := gate.Of(c.engine, prove.Match)
		if c.engine == written.XSD {
			syntax.Mode = prove.FullMatch
		}
		each := func(patterns string, test func(t *testing.T, pattern string, seen check.Answer)) {
			for _, pattern := range strings.Fields(patterns) {
				pattern = strings.NewReplacer("␣", " ", "␉", "\t").Replace(pattern)
				seen := engines.Ask(check.Question{Engine: c.oracle, Pattern: pattern, Texts: cornerTexts})
				t.Run(c.oracle+" "+pattern, func(t *testing.T) { test(t, pattern, seen) })
			}
		}
		each(c.read, func(t *testing.T, pattern string, seen check.Answer) {
			x := check.Must(syntax.Language(pattern, check.Budget()))(t)
			if seen.Rejected {
				t.Fatal("the engine rejects it")
			}
			for i, found := range seen.Texts {
				want := found.Whole != nil || syntax.Mode == prove.Match && len(found.All) > 0
				if !found.Unknown && check.Must(x.Contains(cornerTexts[i], check.Budget()))(t) != want {
					t.Errorf("on %q the engine says %v", cornerTexts[i], want)
				}
			}
		})
		each(c.invalid, func(t *testing.T, pattern string, seen check.Answer) {
			if _, err := syntax.Read(pattern); err == nil || errors.Is(err, errors.ErrUnsupported) || !seen.Rejected {
				t.Errorf("we say %v, and the engine rejects it: %v", err, seen.Rejected)
			}
		})
		each(c.refused, func(t *testing.T, pattern string, _ check.Answer) {
			if _, err := syntax.Read(pattern); !errors.Is(err, errors.ErrUnsupported) {
				t.Errorf("we say %v", err)
			}
		})
	}
}

func TestNestingEndsInAnError(t *testing.T) {
	const deep = 100_000
	groups := strings.Repeat("(", deep) + strings.Repeat(")", deep)
	for _, c := range corners {
		if _, err := c.engine.Read(groups); err == nil {
			t.Errorf("%s reads it", c.oracle)
		}
	}
	if _, err := written.XSD.Read(strings.Repeat("[a-", deep) + "[a" + strings.Repeat("]", deep+1)); err == nil {
		t.Error("xsd reads the classes")
	}
	if !written.ReadGo(groups).TooDeep {
		t.Error("go reads it")
	}
}

func TestOnlyWhatPCRE2GetsWrongIsRefused(t *testing.T) {
	for _, c := range []struct {
		name, pattern string
		refused       bool
	}{
		{"a first letter that only a lookahead fixes", `(?=a)b?a`, true},
		{"one that is not required", `(?=a)(?:a|b)`, false},
		{"a lookahead that reads nothing", `(?=)b?a`, false},
		{"one that reads a class", `(?=[ac])b?a`, false},
		{"a lookahead in a choice that is skipped", `(?:(?=a)|b){0}c`, true},
		{"letters in one", `(?:a|b){0}c`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := written.PCRE.Read(c.pattern); errors.Is(err, errors.ErrUnsupported) != c.refused {
				t.Errorf("%#q gives %v", c.pattern, err)
			}
		})
	}
}

func TestWhatGlibcCannotCompileIsNoResult(t *testing.T) {
	for _, c := range []struct {
		name, pattern string
		rejected      bool
	}{
		{"many optional copies of an option", `^((ab)?){0,255}`, true},
		{"the same written out", "^" + strings.Repeat(`((ab)?)?`, 60), true},
		{"many choices between options", `^(a?|b?){255}`, true},
		{"a few", `^((ab)?){0,20}`, false},
		{"many copies of a word", `^(ab){0,255}(a?b){255}`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if p := check.Must(written.POSIX.Read(c.pattern))(t); (p.Rejected != "") != c.rejected {
				t.Errorf("got %q", p.Rejected)
			}
		})
	}
}
