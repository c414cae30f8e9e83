package portable_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
)

func inGo(pattern string) *lang.Expr {
	return lang.Whole(lang.FromWritten(written.ReadGo(pattern).Root))
}

func inECMA(t check.T, pattern string) *lang.Expr {
	return lang.Whole(lang.FromWritten(check.Must(written.Schema.Read(pattern))(t).Root))
}

func Example() {
	fmt.Println(portable.Engine{}.Equal(inGo(`[\pL0-9a-z]`), inGo(`[\pL\d]`), check.Budget()))
	fmt.Println(portable.Engine{}.Equal(inGo(`\p{Ogham}`), inGo(`[\x{1680}-\x{169C}]`), check.Budget()))
	// Output:
	// true <nil>
	// false <nil>
}

// same asks both ways of encoding, which must agree.
func same(t check.T, x, y string) bool {
	t.Helper()
	byLanguages := check.Must(portable.Engine{}.Equal(inGo(x), inGo(y), check.Budget()))(t)
	texts := check.Must(portable.EncodeGo(written.ReadGo(x), written.ReadGo(y), check.Budget()))(t)
	if goprog.NewVerifier(prove.FullMatch).Same(texts[0], texts[1], 1e9, check.Budget()) != byLanguages {
		t.Fatalf("the encodings disagree about %#q and %#q", x, y)
	}
	return byLanguages
}

// The oracle invents a version of Unicode, one rune at a time.
type inventedRune struct {
	code             rune
	category, script string
	otherCase        rune // that it has gained, or 0
}

// Two runes are unassigned and named by the patterns, and a third stands for all others.
const first, second, unnamed = 0x378, 0x379, 0x380

func inventedRunes() []inventedRune {
	runes := []inventedRune{
		{'a', "Ll", "Latin", 0}, {'A', "Lu", "Latin", 0}, {'1', "Nd", "Common", 0}, {'\n', "Cc", "Common", 0},
		{'é', "Ll", "Latin", 0}, {'É', "Lu", "Latin", 0}, {'é', "Ll", "Latin", first}, {'É', "Lu", "Latin", first},
		{'1', "Nd", "Common", 0}, {'-', "Pd", "Common", 0},
	}
	for _, code := range []rune{first, second, unnamed} {
		for _, category := range []string{"Lu", "Ll", "Lo", "Nd", "Cn"} {
			for _, script := range []string{"Greek", "Latin", "Unknown"} {
				for _, otherCase := range []rune{0, 'é', first} {
					runes = append(runes, inventedRune{code, category, script, otherCase})
				}
			}
		}
	}
	return runes
}

type class struct {
	text string
	has  func(inventedRune) bool
}

func table(name string) class {
	return class{`\p{` + name + `}`, func(r inventedRune) bool { return strings.HasPrefix(r.category, name) || r.script == name }}
}

func listed(text string, codes ...rune) class {
	return class{text, func(r inventedRune) bool { return slices.Contains(codes, r.code) }}
}

func not(text string, c class) class {
	return class{text, func(r inventedRune) bool { return !c.has(r) }}
}

var (
	members = []class{
		table("L"), table("Lu"), table("N"), table("Greek"), table("Latin"), not(`\PL`, table("L")),
		not(`\p{^Greek}`, table("Greek")), listed("a", 'a'), listed(`\d`, '1'), listed("é", 'é'), listed(`\x{378}`, first),
		listed(`\x{378}-\x{379}`, first, second),
	}
	foldedE = class{`(?i:é)`, func(r inventedRune) bool { return r.code == 'é' || r.code == 'É' || r.otherCase == 'é' }}
	folded  = []class{
		foldedE, not(`(?i:[^É])`, foldedE), listed(`(?i:\Qa\E)`, 'a', 'A'), not(".", listed("", '\n')),
		{`(?i:\Q` + string(rune(first)) + `\E)`, func(r inventedRune) bool { return r.code == first || r.otherCase == first }},
	}
)

func union(separator string, classes []class) class {
	var texts []string
	for _, c := range classes {
		texts = append(texts, c.text)
	}
	return class{strings.Join(texts, separator), func(r inventedRune) bool {
		return slices.ContainsFunc(classes, func(c class) bool { return c.has(r) })
	}}
}

var branch = rapid.Custom(func(t *rapid.T) class {
	c := union("", rapid.SliceOfN(rapid.SampledFrom(members), 1, 2).Draw(t, "members"))
	bracket := class{"[" + c.text + "]", c.has}
	return rapid.SampledFrom(append([]class{bracket, bracket, not("[^"+c.text+"]", c), not("[^"+c.text+"]", c)},
		rapid.SampledFrom(folded).Draw(t, "folded"))).Draw(t, "branch")
})

// One more branch is needless just if no version of Unicode has a rune that only it matches.
func TestAProofIsAboutEveryVersion(t *testing.T) {
	runes := inventedRunes()
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			branches := rapid.SliceOfN(branch, 2, 3).Draw(t, "branches")
			x, y := union("|", branches), union("|", branches[1:])
			want := !slices.ContainsFunc(runes, func(r inventedRune) bool { return x.has(r) != y.has(r) })
			today := check.Must(lang.Equal(inGo(x.text), inGo(y.text), check.Budget()))(t)
			if got := same(t, x.text, y.text); got && !want || got != want && today && !strings.Contains(x.text, "(?i") {
				t.Fatalf("%#q against %#q is %v", x.text, y.text, got)
			}
			verdicts[want]++
		}
	})
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few pairs of one kind: %v", verdicts)
	}
}

func TestWhatRestsOnTodaysTablesIsRefused(t *testing.T) {
	for _, c := range []struct{ name, a, b string }{
		{"a script may grow beyond its block", `\p{Ogham}|[\x{1680}-\x{16FF}]`, `[\x{1680}-\x{16FF}]`},
		{"an unassigned code may join a script", `\P{Ogham}|\x{169D}`, `\P{Ogham}`},
		{"a letter may change its category", `\p{Ll}|\PL|ʕ`, `\p{Ll}|\PL`},
		{"an unassigned code may gain a case", `(?i)\x{169D}`, `\x{169D}`},
		{"a quoted letter without case may gain one", `(?i)\Qא\E`, `א`},
		{"a negated letter without case may gain one", `[^א]`, `(?i)[^א]`},
		{"a letter may gain a case beside another folded one", `(?i:é)|(?i:ɤ)|ɤ`, `(?i:é)|ɤ`},
		{"a script without case may gain cases", `(?i)\p{Han}`, `\p{Han}`},
		{"a folded category is not known to hold its subcategory", `(?i:\p{Lu})|(?i:\pL)`, `(?i:\pL)`},
		{"two folded letters may become cases of each other", `(?i:[^א])|(?i:[^é])`, `(?s).`},
		{"an unassigned code may become a letter", `\pL|[^\x{378}]`, `[^\x{378}]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if same(t, c.a, c.b) {
				t.Errorf("%#q and %#q are called the same", c.a, c.b)
			}
		})
	}
}

func TestWhatIsSettledIsProved(t *testing.T) {
	for _, c := range []struct{ name, a, b string }{
		{"settled letters are in their category", `[\pLéя字]`, `\pL`},
		{"a category holds its subcategory", `\p{Lu}|\pL`, `\pL`},
		{"scripts are disjoint", `[^\P{Greek}\p{Latin}]`, `\p{Greek}`},
		{"the line separator is alone in its category", `\p{Zl}`, `\x{2028}`},
		{"a folded range is its folded letters", `(?i)[а-в]`, `(?i)а|б|В`},
		{"a folded letter holds its known case", `(?i:é)|É`, `(?i:é)`},
		{"a folded category holds an ASCII letter", `(?i)[\pLk]`, `(?i)\pL`},
		{"the table Any is every letter", `\p{Any}`, `(?s).`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !same(t, c.a, c.b) {
				t.Errorf("%#q and %#q are not proved the same", c.a, c.b)
			}
		})
	}
}

func TestSurrogatesCountWhereTextsHaveThem(t *testing.T) {
	for _, c := range []struct{ name, a, b string }{
		{"a negated range of surrogates", `[^\uD800-\uDFFF]`, `[^]`},
		{"the negated category of surrogates", `\P{Cs}`, `[^]`},
		{"a lone surrogate", `\uDFFF`, `[]`},
		{"a range that ends at the first surrogate", `[\0-\uD7FF]`, `[\0-\uD800]`},
		{"a range that starts at the last surrogate", `[\uE000-\uFFFF]`, `[\uDFFF-\uFFFF]`},
		{"a category without one surrogate", `\p{C}`, `[^\P{C}\uD900]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, has := range []bool{false, true} {
				engine := portable.Engine{Surrogates: has}
				if check.Must(engine.Equal(inECMA(t, c.a), inECMA(t, c.b), check.Budget()))(t) == has {
					t.Errorf("%#q against %#q, where surrogates are %v", c.a, c.b, has)
				}
			}
		})
	}
}

func TestATableWithoutANameKeepsThoseInIt(t *testing.T) {
	engine := portable.Engine{Lacks: func(t written.Table) bool { return t.Name == "C" || t.Name == "LC" || t.Kind == written.Property }}
	for _, c := range []struct {
		name         string
		ecma, golang string
		want         bool
	}{
		{"the complement of a lacking category is the others", `\P{C}`, `[\pL\pM\pN\pP\pS\pZ]`, true},
		{"a lacking category is not the others", `\p{C}`, `[\pL\pM\pN\pP\pS\pZ]`, false},
		{"cased letters are three categories", `\p{LC}`, `[\p{Lu}\p{Ll}\p{Lt}]`, true},
		{"the complement of cased letters excludes all three", `\P{LC}`, `[^\p{Lu}\p{Ll}\p{Lt}]`, true},
		{"a fixed property is its codes", `\p{Join_Control}`, `[\x{200C}\x{200D}]`, true},
		{"a property is not the category near it", `\p{Alphabetic}`, `\pL`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if check.Must(engine.Equal(inECMA(t, c.ecma), inGo(c.golang), check.Budget()))(t) != c.want {
				t.Errorf("%#q against %#q is not %v", c.ecma, c.golang, c.want)
			}
		})
	}
	// Properties have several names, and nothing is assumed about two of them.
	for _, c := range []struct {
		name string
		pair [2]string
		want bool
	}{
		{"two names of a property are the same", [2]string{`\p{Alpha}`, `\p{Alphabetic}`}, true},
		{"one property is not assumed to hold another", [2]string{`\p{Alpha}`, `[\p{Alpha}\p{Lower}]`}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if check.Must(portable.Engine{}.Equal(inECMA(t, c.pair[0]), inECMA(t, c.pair[1]), check.Budget()))(t) != c.want {
				t.Errorf("%q is not %v", c.pair, c.want)
			}
		})
	}
}

func TestTooManyTablesAreAnError(t *testing.T) {
	var pattern string
	for _, name := range strings.Fields("AHex Alpha Bidi_C Cased Dash Dep Dia Ext Hex IDC IDS Ideo Lower Math QMark RI SD") {
		pattern += `\p{` + name + `}`
	}
	x := inECMA(t, pattern)
	if same, err := (portable.Engine{}).Equal(x, x, check.Budget()); same || !errors.Is(err, background.ErrLimit) {
		t.Errorf("got %v and %v", same, err)
	}
}

func TestMisfactored(t *testing.T) {
	for _, c := range []struct {
		name    string
		pattern string
		want    bool
	}{
		{"a pair of cases before its capital", `[Yy]es|Y\d`, true},
		{"a capital before its folded letter", `Y\d|(?i:y)es`, true},
		{"after a common prefix", `xY\d|x[Yy]es`, true},
		{"the pair ends a nested choice", `a|(?:b|[Yy]es)|Y\d`, true},
		{"the capital starts a nested choice", `[Yy]e|(?:Y\d|b)`, true},
		{"a pair of cases written as a choice", `(?:y|Y)es|Y\d`, true},
		{"equal counts of the pair and the capital", `x{2}[Yy]{2}e|x{2}Y{2}\d`, true},
		{"within a loop, past counts of zero and one", `(x(?:[Yy]e)|xz{0}Y{1}\d)+`, true},
		{"a counted choice with a branch between is safe", `(?:[Yy]e|b){1}|a|Y\d`, false},
		{"a small letter is safe", `[Yy]es|y\d`, false},
		{"a branch between is safe", `[Yy]es|b|Y\d`, false},
		{"different prefixes are safe", `a[Yy]es|bY\d`, false},
		{"different counts in the prefix are safe", `a{2}[Yy]e|a{3}Y\d`, false},
		{"a loop as the prefix is safe", `a+[Yy]e|a+Y\d`, false},
		{"a capture around the pair is safe", `([Yy]es)|Y\d`, false},
		{"a class that is no pair of cases is safe", `[Yz]es|Y\d`, false},
		{"plain capitals are safe", `Yes|Y\d`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := portable.Misfactored(written.ReadGo(c.pattern)) != nil; got != c.want {
				t.Errorf("%#q gives %v, want %v", c.pattern, got, c.want)
			}
		})
	}
}
