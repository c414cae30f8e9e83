package kleene_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
	"github.com/kleene/kleene/internal/prove"
)

var goSyntaxes = []kleene.Syntax{kleene.GoFind, kleene.GoMatch, kleene.GoFullMatch}

var modes = map[kleene.Syntax]prove.Mode{
	kleene.GoFind:      prove.Find,
	kleene.GoMatch:     prove.Match,
	kleene.GoFullMatch: prove.FullMatch,
}

func observer(syntax kleene.Syntax, pattern string) func(text string) string {
	return check.Observer(modes[syntax], pattern)
}

// shorten fails the test unless the result keeps every promise about Go patterns.
func shorten(t check.T, syntax kleene.Syntax, pattern string, texts []string, opts ...kleene.Option) string {
	t.Helper()
	got := check.Must(kleene.Simplify(pattern, append(opts, kleene.WithSyntax(syntax))...))(t)
	re := check.Must(regexp.Compile(got))(t)
	if got != pattern && (utf8.RuneCountInString(got) >= utf8.RuneCountInString(pattern) ||
		re.NumSubexp() > regexp.MustCompile(pattern).NumSubexp() || strings.ContainsFunc(got, unicode.IsControl)) {
		t.Fatalf("under %v, %#q became %#q", syntax, pattern, got)
	}
	check.BehaveAlike(t, modes[syntax], pattern, got, texts)
	return got
}

func printable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

func TestComparisonOfPatternsAgreesWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := check.NearPair(t)
		syntax := rapid.SampledFrom(goSyntaxes[1:]).Draw(t, "syntax")
		c := check.Must(kleene.Compare(a, b, kleene.WithSyntax(syntax)))(t)
		left := observer(syntax, a)
		right := observer(syntax, b)
		parts := map[string]kleene.Witness{"truefalse": c.OnlyA, "falsetrue": c.OnlyB, "truetrue": c.Both}
		for part, w := range parts {
			if w.Found && left(w.Word)+right(w.Word) != part {
				t.Fatalf("%q is not in the part %s", w.Word, part)
			}
		}
		for _, text := range check.GoTexts(t) {
			w, matters := parts[left(text)+right(text)]
			if n, m := utf8.RuneCountInString(text), utf8.RuneCountInString(w.Word); matters && (!w.Found || n < m ||
				n == m && printable(text) && !printable(w.Word)) {
				t.Fatalf("%q is a better witness than %+v", text, w)
			}
		}
		agreesWith(t, c, a, b, kleene.WithSyntax(syntax))
	})
}

func TestInterchangeabilityAgreesWithRegexp(t *testing.T) {
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		a, b := check.NearPair(t)
		w, err := kleene.Distinguish(a, b, kleene.WithSyntax(kleene.GoFind))
		switch {
		case err != nil:
			t.Fatal(err)
		case !w.Found:
			check.BehaveAlike(t, modes[kleene.GoFind], a, b, check.GoTexts(t))
		case observer(kleene.GoFind, a)(w.Word) == observer(kleene.GoFind, b)(w.Word):
			t.Fatalf("%#q and %#q agree on the witness %q", a, b, w.Word)
		}
		verdicts[w.Found]++
	})
	if verdicts[true] < 15 || verdicts[false] < 15 {
		t.Errorf("too few pairs of one kind: %v", verdicts)
	}
}

// Each tempting form is a kind of fault that some optimizer has had.
func TestTraps(t *testing.T) {
	for _, c := range []struct{ why, pattern, tempting string }{
		{"counts over an ambiguous body do not merge", `(?:x|xy)?(?:x|xy)`, `(?:x|xy){1,2}`},
		{"nor do lazy ones", `(?:pq|pqp)??(?:pq|pqp)??[qr]`, `(?:pq|pqp){0,2}?[qr]`},
		{"an empty first branch is lazy", `go(?:|pher)`, `go(?:pher)?`},
		{"an ambiguous prefix cannot be shared", `x.*?2|x.*?1`, `x.*?[12]`},
		{"the order of branches decides", `inner|integer|in`, `in(?:|ner|teger)`},
		{"quantifiers do not stack", `\d?\d?\d?`, `\d?{3}`},
		{"a loop can prefer the empty word", `(?:|z)*`, `z*`},
		{"an empty last branch has nothing to quantify", `v1(?:beta|)`, `v1(?:|?)`},
		{"a redundant part can feed a capture", `^(\d*).*`, `^.*`},
		{"a folded literal is not a plain one", `7B|7[bB]`, `7B`},
		{"s and k fold to three runes", `^(?:[Uu])[Ss]$`, `(?i)^us$`},
		{"the i flag changes classes", `(?i:id)\W`, `(?i)id\W`},
		{"a dot in a class is literal", `<(?:.|\n)>`, `<[.\n]>`},
		{"a leading caret negates", `(?:\||\^)`, `[^|]`},
		{"an inner hyphen makes a range", `(?:\+|=|-)`, `[+-=]`},
		{"a digit joins the escape before it", `\01[2]`, `\012`},
		{"bare braces make a count", `n\{3\}`, `n{3}`},
		{`\s lacks the vertical tab`, `[[:space:]]`, `\s`},
	} {
		t.Run(c.why, func(t *testing.T) {
			if c.tempting == `7B` && check.Misfactors() {
				return
			}
			w, err := kleene.Distinguish(c.pattern, c.tempting, kleene.WithSyntax(kleene.GoFind))
			if _, invalid := regexp.Compile(c.tempting); invalid != nil {
				if !errors.As(err, new(*kleene.SyntaxError)) {
					t.Errorf("got %v for a pattern that Go rejects", err)
				}
			} else if err != nil || !w.Found ||
				observer(kleene.GoFind, c.pattern)(w.Word) == observer(kleene.GoFind, c.tempting)(w.Word) {
				t.Errorf("not told apart: %+v, %v", w, err)
			}
			if same, _ := kleene.Equivalent(c.pattern, c.tempting, kleene.WithSyntax(kleene.GoFind)); same {
				t.Error("called equivalent")
			}
			shorten(t, kleene.GoFind, c.pattern, []string{w.Word, "", "1234", "v1beta"})
		})
	}
}

func TestShorterPatterns(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, want string
	}{
		{"classes and counts take their short forms", kleene.GoFind, `[0-9][0-9]*[a-zA-Z0-9_]{0,1}`, `\d+\w?`},
		{"needless escapes and groups go", kleene.GoFind, `\/x\-(?:y)`, `/x-y`},
		{"a pattern with nothing shorter stays as written", kleene.GoFind, `[cba]`, `[cba]`}, // nothing shorter, so as written
		{"a range within a class becomes its escape", kleene.GoFind, `[\/0-9:]`, `[\d/:]`},
		{"pairs of cases become the flag i", kleene.GoFind, `[Hh][Tt][Mm][Ll]`, `(?i)html`},
		{"groups go and the case of letters stays under the flag i", kleene.GoFind, `(?i)(?:SELECT) +(?:set)`, `(?i)SELECT +set`},
		{"a named group takes the short spelling", kleene.GoFind, `(?P<x>\pL\pL*)`, `(?<x>\pL+)`},
		{"a repeated run becomes a count", kleene.GoFind, `\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}`, `(?:\d{1,3}\.){3}\d{1,3}`},
		{"branches share a suffix within a capture", kleene.GoFind, `(int|integer|uint)\b`, `(u?int|integer)\b`},
		{"needless laziness goes", kleene.GoFind, `"[^"]*?"`, `"[^"]*"`},
		{"a shared assertion moves out of a capture", kleene.GoFind, `(\bfoo|\bbar)`, `\b(foo|bar)`},
		{"a digit may follow a hexadecimal escape", kleene.GoFind, `(?:\x00)(?:1)`, `\x001`},
		{"braces are escaped only where they would count", kleene.GoFind, `(?:x)\{1\}\{`, `x\{1}{`},
		{"a search needs no padding", kleene.GoMatch, `.*foo.*`, `foo`},
		{"a search needs no anchored loop, capture or leading repeat", kleene.GoMatch, `(?s)^.*(a+)b`, `ab`},
		{"a full match needs no anchors or absorbed loop", kleene.GoFullMatch, `^(a|b)*a*$`, `[ab]*`},
		{"a full match may regroup with plain parentheses", kleene.GoFullMatch, `(x)(?:ab|cd)`, `x(ab|cd)`},
		{"a quoted string is solved afresh", kleene.GoFullMatch, `"(?:[^"]|"")*"`, `(?:"[^"]*")+`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := shorten(t, c.syntax, c.pattern, check.TextPieces); got != c.want {
				t.Errorf("under %v, %#q became %#q, want %#q", c.syntax, c.pattern, got, c.want)
			}
		})
	}
}

func TestPatternsWithHugeAutomata(t *testing.T) {
	var routes []string
	for i := range 100 {
		routes = append(routes, fmt.Sprintf(".*/%x/.*", i*7919+70000))
	}
	union := strings.Join(routes, "|")
	limit := kleene.WithLimits(kleene.Limits{Steps: 60_000_000})
	for _, c := range []struct{ name, pattern, same, other string }{
		{"a count of a thousand", `x[a-z]{0,1000}y`, `x[a-z]{0,999}[a-z]?y`, `x[a-z]{0,999}y`},
		{"an exponential deterministic automaton", `[ab]*a[ab]{20}`, `[ab]*[ab]*a[ab]{20}`, `[ab]*a[ab]{19}`},
		{"a union of a hundred padded routes", union, union + "|" + routes[3], strings.Join(routes[1:], "|")},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, syntax := range goSyntaxes {
				shorten(t, syntax, c.pattern, check.TextPieces, limit)
				if !check.Must(kleene.Equivalent(c.pattern, c.same, kleene.WithSyntax(syntax), limit))(t) ||
					check.Must(kleene.Equivalent(c.pattern, c.other, kleene.WithSyntax(syntax), limit))(t) {
					t.Errorf("under %v, a wrong answer about %.40s", syntax, c.pattern)
				}
			}
		})
	}
}

// Folding xyz would nest counts past Go's limit of 1000, so that part must stay.
func TestProvablePartsAreKept(t *testing.T) {
	got := shorten(t, kleene.GoFind, `(?:xyzxyzxyzxyz){500}(?:ab|ab)[0-9][0-9]*`,
		check.TextPieces, kleene.WithEffort(kleene.Fast))
	if !strings.HasSuffix(got, `}ab\d+`) {
		t.Errorf("got %#q", got)
	}
}

func TestALongPattern(t *testing.T) {
	word := generate.Words(1, 1, 3000, 26)[0]
	if got := shorten(t, kleene.GoFind, word+"-abcabcabcabc", []string{word + "-abcabcabcabc"}); got != word+"-(?:abc){4}" {
		t.Errorf("got …%#q", got[len(word):])
	}
}

func TestADifferenceAfterTheStartOfTheText(t *testing.T) {
	if w := check.Must(kleene.Distinguish(`a|\Bb`, `a|\Bb+`,
		kleene.WithSyntax(kleene.GoFind)))(t); !strings.HasSuffix(w.Word, "bb") {
		t.Errorf("got %+v", w)
	}
}

func TestInterchangeablePairs(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b string
		same bool
	}{
		{"the empty pattern differs from an empty group", `(?:)`, ``, false},
		{"an empty match at the end of a line shows", `.|(?m:$)`, `.|^(?m:$)`, false},
		{"an empty match at a non-boundary shows", `[^a]|^`, `[^a]|^|\B`, false},
		{"a capture that may stay unset shows", `(?:(a)|b)cd+`, `(a|b)cdd*`, false},
		{"a boundary shows in a later match", `\w\w?`, `\b\w\w?`, false},
		{"an extra branch shows behind a large count", `.*a.{16}`, `.*a.{16}|.*b.{17}`, false},
		// These differ only where an earlier match has always taken the text.
		{"a boundary branch is hidden by the dot", `.`, `.|\b`, true},
		{"a greedy word always starts at a boundary", `\w+`, `\b\w+`, true},
		{"a greedy line always starts a line", `.*`, `(?m)^.*`, true},
		{"a greedy text always starts the text", `(?s).*`, `(?s)^.*`, true},
		{"a longer count is hidden by the branch before it", `.*a.{16}`, `.*a.{16}|.*a.{17}`, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := check.Must(kleene.Distinguish(c.a, c.b, kleene.WithSyntax(kleene.GoFind)))(t)
			if w.Found == c.same || w.Found && observer(kleene.GoFind, c.a)(w.Word) == observer(kleene.GoFind, c.b)(w.Word) {
				t.Errorf("%#q against %#q gives %+v, want interchangeable: %v", c.a, c.b, w, c.same)
			}
		})
	}
}

// Tiny patterns with assertions often differ only where it may not show.
func TestHiddenDifferencesAgreeWithRegexp(t *testing.T) {
	pieces := rapid.SliceOfN(rapid.SampledFrom(strings.Fields(`a a+ \w+ \w* . .* .? [^a] \b \B ^ $ (?m:^) (?m:$) | | a*?`)), 1, 3)
	texts := check.Words("ab \n", 4)
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			a := strings.Join(pieces.Draw(t, "a"), "")
			extra := rapid.SampledFrom([]string{`\b`, `\B`, `^`, `(?m:^)`, `(?m:$)`, `\Ba`}).Draw(t, "extra")
			b := rapid.SampledFrom([]string{extra + a, a + "|" + extra, extra + "|" + a}).Draw(t, "b")
			w := check.Must(kleene.Distinguish(a, b, kleene.WithSyntax(kleene.GoFind)))(t)
			if !w.Found {
				check.BehaveAlike(t, prove.Find, a, b, texts)
			} else if observer(kleene.GoFind, a)(w.Word) == observer(kleene.GoFind, b)(w.Word) {
				t.Fatalf("%#q and %#q agree on the witness %q", a, b, w.Word)
			}
		}
	})
}

func TestResultsMeanTheSameOnEveryGo(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"a script is not assumed to hold its digits", `[\p{Myanmar}\d]`, `[\p{Myanmar}\d]`},
		{"a category absorbs ASCII letters", `[\p{L}a-z0-9]`, `[\pL\d]`},
		{"a category absorbs its subcategory but not a script", `\p{Lu}|\p{Han}|\p{L}|_`, `[\p{Han}\pL_]`},
		{"a letter that may gain a case keeps the flag i", `(?i)ɤ`, `(?i)ɤ`},
		{"the flag i does not spread to a letter that may gain a case", `[Aa][Bb][Cc][Dd]ɤ`, `(?i:abcd)ɤ`},
		{"a range does not become the script that it equals today", `[\x{1680}-\x{169C}]\p{Ogham}`, `[\x{1680}-᚜]\p{Ogham}`},
		{"an empty group does not become the empty pattern", `(?:)`, `(?:)`},
		{"a pattern with a surrogate stays as written", `^(?:\x{D800})`, `^(?:\x{D800})`},
		{"invisible and look-alike letters stay escaped", `(?:\x{3164}\x{212A})`, `\x{3164}\x{212a}`},
		{"a list beyond ASCII does not become a range", `(?:[ÔÕÖ×])`, `[ÔÕÖ×]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := shorten(t, kleene.GoFind, c.pattern, check.TextPieces); got != c.want {
				t.Errorf("%#q became %#q, want %#q", c.pattern, got, c.want)
			}
		})
	}
	for _, syntax := range goSyntaxes {
		if got := shorten(t, syntax, `Yes|yes|Y\d`, nil); strings.Contains(got, "[Yy]") {
			t.Errorf("under %v, got %#q", syntax, got)
		}
		if _, err := kleene.Overlaps(`^\x{D800}`, `\x{FFFD}`,
			kleene.WithSyntax(syntax)); !errors.As(err, new(*kleene.SyntaxError)) {
			t.Errorf("under %v, a surrogate gives %v", syntax, err)
		}
	}
}
