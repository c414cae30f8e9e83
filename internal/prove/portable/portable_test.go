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
	for _, pair := range [][2]string{
		{`\p{Ogham}|[\x{1680}-\x{16FF}]`, `[\x{1680}-\x{16FF}]`},
		{`\P{Ogham}|\x{169D}`, `\P{Ogham}`},
		{`\p{Ll}|\PL|ʕ`, `\p{Ll}|\PL`},
		{`(?i)\x{169D}`, `\x{169D}`},
		{`(?i)\Qא\E`, `א`},
		{`[^א]`, `(?i)[^א]`},
		{`(?i:é)|(?i:ɤ)|ɤ`, `(?i:é)|ɤ`},
		{`(?i)\p{Han}`, `\p{Han}`},
		{`(?i:\p{Lu})|(?i:\pL)`, `(?i:\pL)`},
		{`(?i:[^א])|(?i:[^é])`, `(?s).`},
		{`\pL|[^\x{378}]`, `[^\x{378}]`},
	} {
		if same(t, pair[0], pair[1]) {
			t.Errorf("%#q against %#q", pair[0], pair[1])
		}
	}
}

func TestWhatIsSettledIsProved(t *testing.T) {
	for _, pair := range [][2]string{
		{`[\pLéя字]`, `\pL`}, {`\p{Lu}|\pL`, `\pL`}, {`[^\P{Greek}\p{Latin}]`, `\p{Greek}`}, {`\p{Zl}`, `\x{2028}`},
		{`(?i)[а-в]`, `(?i)а|б|В`}, {`(?i:é)|É`, `(?i:é)`}, {`(?i)[\pLk]`, `(?i)\pL`}, {`\p{Any}`, `(?s).`},
	} {
		if !same(t, pair[0], pair[1]) {
			t.Errorf("%#q against %#q", pair[0], pair[1])
		}
	}
}

func TestSurrogatesCountWhereTextsHaveThem(t *testing.T) {
	for _, pair := range [][2]string{
		{`[^\uD800-\uDFFF]`, `[^]`}, {`\P{Cs}`, `[^]`}, {`\uDFFF`, `[]`}, {`[\0-\uD7FF]`, `[\0-\uD800]`},
		{`[\uE000-\uFFFF]`, `[\uDFFF-\uFFFF]`}, {`\p{C}`, `[^\P{C}\uD900]`},
	} {
		for _, has := range []bool{false, true} {
			engine := portable.Engine{Surrogates: has}
			if check.Must(engine.Equal(inECMA(t, pair[0]), inECMA(t, pair[1]), check.Budget()))(t) == has {
				t.Errorf("%#q against %#q, where surrogates are %v", pair[0], pair[1], has)
			}
		}
	}
}

func TestATableWithoutANameKeepsThoseInIt(t *testing.T) {
	engine := portable.Engine{Lacks: func(t written.Table) bool { return t.Name == "C" || t.Name == "LC" || t.Kind == written.Property }}
	for _, c := range []struct {
		ecma, golang string
		want         bool
	}{
		{`\P{C}`, `[\pL\pM\pN\pP\pS\pZ]`, true},
		{`\p{C}`, `[\pL\pM\pN\pP\pS\pZ]`, false},
		{`\p{LC}`, `[\p{Lu}\p{Ll}\p{Lt}]`, true},
		{`\P{LC}`, `[^\p{Lu}\p{Ll}\p{Lt}]`, true},
		{`\p{Join_Control}`, `[\x{200C}\x{200D}]`, true},
		{`\p{Alphabetic}`, `\pL`, false},
	} {
		if check.Must(engine.Equal(inECMA(t, c.ecma), inGo(c.golang), check.Budget()))(t) != c.want {
			t.Errorf("%#q against %#q is not %v", c.ecma, c.golang, c.want)
		}
	}
	// Properties have several names, and nothing is assumed about two of them.
	for pair, want := range map[[2]string]bool{{`\p{Alpha}`, `\p{Alphabetic}`}: true, {`\p{Alpha}`, `[\p{Alpha}\p{Lower}]`}: false} {
		if check.Must(portable.Engine{}.Equal(inECMA(t, pair[0]), inECMA(t, pair[1]), check.Budget()))(t) != want {
			t.Errorf("%q is not %v", pair, want)
		}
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
	for pattern, want := range map[string]bool{
		`[Yy]es|Y\d`: true, `Y\d|(?i:y)es`: true, `xY\d|x[Yy]es`: true, `a|(?:b|[Yy]es)|Y\d`: true, `[Yy]e|(?:Y\d|b)`: true,
		`(?:y|Y)es|Y\d`: true, `x{2}[Yy]{2}e|x{2}Y{2}\d`: true, `(x(?:[Yy]e)|xz{0}Y{1}\d)+`: true, `(?:[Yy]e|b){1}|a|Y\d`: false,
		`[Yy]es|y\d`: false, `[Yy]es|b|Y\d`: false, `a[Yy]es|bY\d`: false, `a{2}[Yy]e|a{3}Y\d`: false, `a+[Yy]e|a+Y\d`: false,
		`([Yy]es)|Y\d`: false, `[Yz]es|Y\d`: false, `Yes|Y\d`: false,
	} {
		if got := portable.Misfactored(written.ReadGo(pattern)) != nil; got != want {
			t.Errorf("%#q gives %v", pattern, got)
		}
	}
}
