package written_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// agreeWithNode compares what we read of each pattern, inside a frame, with what Node does
// under some flags.
func agreeWithNode(t *testing.T, patterns []string, frame [2]string, flags string, texts []string) {
	t.Helper()
	answers := check.NodeMatches(t, patterns, flags, check.JSON(texts...))
	for i, pattern := range patterns {
		x := lang.Search(lang.FromWritten(check.Must(written.Schema.Read(frame[0] + pattern + frame[1]))(t).Root))
		for j, text := range texts {
			if check.Must(x.Contains(text, check.Budget()))(t) != answers[i][j] {
				t.Errorf("%#q under %q is not %v on %q", pattern, flags, answers[i][j], text)
				break
			}
		}
	}
}

func anchored(atoms string) (patterns []string) {
	for _, atom := range strings.Fields(atoms) {
		patterns = append(patterns, "^"+atom+"$")
	}
	return patterns
}

// probes has all of Latin-1, the spaces, and old runes of every general category.
func probes() (texts []string) {
	for r := range rune(0x100) {
		texts = append(texts, string(r))
	}
	for _, r := range "ǅǈʰאſKΩω\u0345\u0301\u0903\u20dd٣Ⅷⅷ‿€∑℘ⓐⒶ字😀\U0001F1E6\u1680\u180e\u2000\u200a\u200b\u2028\u2029\u202f\u205f\u3000\ufeff\ue000\ufdd0" {
		texts = append(texts, string(r))
	}
	return texts
}

func TestEveryEscapeAgreesWithNode(t *testing.T) {
	patterns := anchored(`. \s \S \d \D \w \W [\b] [\-] [a-] [--0] [^] [] \0 \t \n \v \f \r \x41 \u00e9 \u{41} \u{1F600} \uD83D\uDE00 \/
		\p{Any} \P{Any} \p{ASCII} \P{ASCII} \p{Assigned} \p{gc=LC} \p{General_Category=Nd} \P{Letter} \p{Script=Greek} \p{sc=Hebr}
		\p{WSpace} \p{space} \p{AHex} \p{Lower} \p{Upper} \p{Cased} \p{Alpha} \p{Math} \p{IDS} \p{IDC} \p{Gr_Ext} \p{RI} \p{NChar}
		(?<a·>a) (?<$\u0061>a) a{0} a{01} a{1,2147483647}`)
	for _, letter := range "AaJjMmZz" {
		patterns = append(patterns, `^\c`+string(letter)+"$")
	}
	for _, name := range slices.Concat(written.GeneralCategories, strings.Fields("L M N P S Z C LC")) {
		patterns = append(patterns, `^\p{`+name+"}$")
	}
	agreeWithNode(t, patterns, [2]string{}, "u", probes())
}

// Node 20 lacks (?i:…), but a flag on the whole pattern means the same.
func TestFlagsAgreeWithNode(t *testing.T) {
	classes := anchored(`k é . \w \W [^\W] [^k] [a-z] [^a-z] \p{Lu} \P{Lu} [^\p{Lu}] [^\P{Ll}] \p{ASCII} [\sω]`)
	assertions := strings.Fields(`^a a$ \ba a\b \Ba a\B (?<=^)a ^$`)
	var texts []string
	for _, c := range []string{"", "\n", "\r", "\u2028", "\u2029", "\v", "ſ", "K", "b", "é"} {
		texts = append(texts, c+"a", "a"+c, "A"+c+c+"-")
	}
	for _, flags := range []string{"i", "m", "s", "ims"} {
		agreeWithNode(t, slices.Concat(classes, assertions), [2]string{"(?" + flags + ":", ")"}, flags+"u", append(texts, probes()...))
	}
	agreeWithNode(t, classes, [2]string{"(?is:(?m-is:", "))"}, "mu", probes())
	agreeWithNode(t, classes, [2]string{"(?ims:)", ""}, "u", probes())
}

func TestWhatNeedsNoUFlagAgreesWithNode(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`[ ] [^ \w \d - - . a z { } 1 , \0 7 (?!a) (?=.) + * \_ \-`))
	patterns := anchored(`[\w-.] [a-\d] [\s-\d] [\w--] { } ] a{ a{1 a{a} x{1}} [a]] \01 \012 [\000-\037] (?!a)+. (?=a)*.`)
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			pattern := "^" + strings.Join(rapid.SliceOfN(pieces, 1, 6).Draw(t, "pieces"), "") + "$"
			if _, err := written.Schema.Read(pattern); err == nil {
				patterns = append(patterns, pattern)
			}
		}
	})
	agreeWithNode(t, patterns, [2]string{}, "", append(check.Words("a1-{}]\n", 3), "\x01", "\x1f", ".", "/", "z", "x}", "_"))
}

func TestEveryScriptHasItsCode(t *testing.T) {
	// Node finds, among all the codes that we read, the one for a rune of each script.
	var codes []string
	for _, code := range check.Words("abcdefghijklmnopqrstuvwxyz", 4)[18279:] {
		code = strings.ToUpper(code[:1]) + code[1:]
		if strings.Contains(written.ScriptCodes, code+"=") {
			codes = append(codes, code)
		}
	}
	var runes []string
	for _, code := range codes {
		runes = append(runes, string(written.Schema.Class(`\p{sc=`+code+`}`, false)[0].Lo))
	}
	input := string(check.Must(json.Marshal([][]string{codes, runes}))(t))
	wrong := check.Node[[]string](t, `input[0].filter((code, i) => !new RegExp('\\p{sc=' + code + '}', 'u').test(input[1][i]))`, input)
	if len(wrong) > 0 || len(codes) < 150 {
		t.Errorf("of %d codes for %d scripts, %q are wrong", len(codes), len(unicode.Scripts), wrong)
	}
}

func TestOnlyTheLargestCountIsNoBound(t *testing.T) {
	for _, c := range []struct {
		name    string
		pattern string
		want    int
	}{
		{"one below the largest count is huge", `a{0,2147483646}`, written.HugeCount},
		{"the largest count is unbounded", `a{0,2147483647}`, written.Unbounded},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(written.Schema.Read(c.pattern))(t).Root.Body().Body().Count.Max; got != c.want {
				t.Errorf("%#q gives %d, want %d", c.pattern, got, c.want)
			}
		})
	}
}
