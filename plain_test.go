package kleene_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func TestWritingPOSIXAndXSD(t *testing.T) {
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name                string
		assumption          kleene.Assumption
		pattern, posix, xsd string
		texts               string // with commas between them
	}{
		{"groups and digits", 0, `^(?:\d+\.)+\d\d$`, `^([0-9]+\.)+[0-9]{2}$`, `([0-9]+\.)+[0-9]{2}`, "1.22,1.2"},
		{"a search", 0, `ab`, `ab`, `(.|\n|\r)*ab(.|\n|\r)*`, "\rab\n,a"},
		{"a search in lines", kleene.SingleLine, `a.b`, `a.b`, `[^\n]*a[^\n]b[^\n]*`, "a\rb,ab"},
		{"a dot that stops at a newline", 0, `^.$`, "^[^\n]$", `[^\n]`, "\n,\r"},
		{"a word", kleene.SingleLine, `\bif\b`, `(^|[^0-9A-Z_a-z])if($|[^0-9A-Z_a-z])`, `([^\n]*[^0-9A-Z_a-z])?if([^0-9A-Z_a-z][^\n]*)?`, "if,a if.,ifs"},
		{"no empty branch", 0, `^(?:ab|cd|)$`, `^(ab|cd)?$`, `(ab|cd)?`, ",ab,a"},
		{"the signs of a class", 0, `^[\]\[^\\-]$`, `^[][\\^-]$`, `[\]\[\\\^\-]`, `],[,^,\,-,a`},
		{"a caret and a hyphen", 0, `^[-^]{3}$`, `^[-^]{3}$`, `[\^\-]{3}`, "^-^,a-^"},
		{"anchors as characters", 0, `^\^\$\{$`, `^\^\$\{$`, `\^[$]\{`, "^${"},
		{"no range beyond ASCII", 0, `^[à-ä]$`, `^[àáâãä]$`, `[à-ä]`, "â,å"},
		{"all beyond ASCII", 0, `^[^\x00-\x7f]$`, "^[^\x01-\x7f]$", "[^\\t\\n\\r -\x7f]", "é,a"},
		{"a count past 255", 0, `^a{300}$`, `^a{255}a{45}$`, `a{300}`, strings.Repeat("a", 300) + ",a"},
		{"cases", kleene.ASCII, `(?i)^ok$`, `^[Oo][Kk]$`, `[Oo][Kk]`, "OK,no"},
		{"the spaces of ASCII", kleene.ASCII, `^[[:space:]]$`, `^[[:space:]]$`, `[\t\n\r ]`, " ,\n,a"},
		{"a table of ASCII", kleene.ASCII, `^\pL$`, `^[A-Za-z]$`, `[A-Za-z]`, "a,1"},
		{"every text", kleene.SingleLine, ``, `$`, `[^\n]*`, ",a"},
		{"no text", 0, `a\bb`, `a^`, "[^\\t\\n\\r -\U0010FFFF]", "ab,\n"},
	} {
		for to, want := range map[kleene.Syntax]string{kleene.POSIX: c.posix, kleene.XSD: c.xsd} {
			t.Run(c.name+" in "+to.String(), func(t *testing.T) {
				tr := check.Must(kleene.Translate(c.pattern, to, kleene.WithSyntax(kleene.GoMatch), kleene.WithAssumption(c.assumption)))(t)
				if tr.Expr != want || tr.Groups != nil {
					t.Errorf("got %q, want %q", tr.Expr, want)
				}
				texts := strings.Split(c.texts, ",")
				inGo := engines.Ask(check.Question{Engine: "go", Pattern: c.pattern, Texts: texts})
				got := engines.Ask(check.Question{Engine: crossedSyntaxes[to].engine, Pattern: tr.Expr, Texts: texts})
				for i, text := range texts {
					if got.Rejected || got.Texts[i].Unknown || crossedSyntaxes[to].has(got.Texts[i]) != (inGo.Texts[i].All != nil) {
						t.Fatalf("on %q the engine gives %+v", text, got)
					}
				}
			})
		}
	}
}

func TestReadingPOSIXAndXSD(t *testing.T) {
	const posix, xsd = kleene.POSIX, kleene.XSD
	for _, c := range []struct {
		name                string
		syntax              kleene.Syntax
		pattern, has, lacks string // with commas between the texts
	}{
		{"a backslash in brackets", posix, `^[\d]$`, `\,d`, "1"},
		{"a first bracket and a last hyphen", posix, `^[]a-]$`, "],-", "b"},
		{"one character between dots", posix, `^[[.-.]-/]$`, "-,.,/", "a"},
		{"letters of the locale", posix, `^[[:alpha:]]$`, "a,é,٣", "1,_"},
		{"spaces of the locale", posix, `^[[:space:]][[:blank:]]$`, "\n\t,\u2028\u3000", "\u00a0 , \n"},
		{"cases of the locale", posix, `^[[:upper:]][[:lower:]]$`, "Éé,ǅǅ", "aa,AA"},
		{"signs of the locale", posix, `^[[:punct:]][[:graph:]][[:print:]][[:cntrl:]]$`, "€é \t", "aa \t,!  \t,!a\t\t,!a  "},
		{"the words of GNU", posix, `\<a\w\B\W?\S\>`, "abc,-aéé-", "xabc,ab c"},
		{"the ends of GNU", posix, "\\`a\\s\\b.\\'", "a b", "a -,a bc"},
		{"counts in a row", posix, `^a+?b{,2}$`, ",aab", "bbb"},
		{"a dot reads a newline", posix, `^.$`, "\n", ""},
		{"no anchors", xsd, `^a$`, "^a$", "a"},
		{"a dot reads no end of a line", xsd, `.`, "\t", "\n,\r"},
		{"a subtraction", xsd, `[a-z-[aeiou]]`, "b", "a,-"},
		{"a subtraction within one", xsd, `[\p{L}-[\p{Lu}-[X]]]`, "a,X,é", "A,É,1"},
		{"a negation before a subtraction", xsd, `[^a-[b]]`, "c", "a,b"},
		{"the escapes for classes", xsd, `\d\s\w\W\S\D`, "٣\r+_aa", "1 _-aa,1\u00a0a-aa"},
		{"names", xsd, `\i\c*\I\C`, "_a-1.1 ,:é1 ", "1a1 ,a1a"},
		{"blocks", xsd, `\p{IsGreek}\P{IsBasicLatin}`, "πé", "aé,πa"},
		{"hyphens at the ends of a class", xsd, `[-a][a-][\--/]`, "--.", "ba."},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := check.Must(kleene.Compile(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			for texts, want := range map[string]bool{c.has: true, c.lacks: false} {
				for _, text := range strings.Split(texts, ",") {
					if check.Must(l.Contains(ctx, text))(t) != want {
						t.Errorf("Contains(%q) is not %v", text, want)
					}
				}
			}
		})
	}
}

func TestErrorsOfPOSIXAndXSD(t *testing.T) {
	const posix, xsd = kleene.POSIX, kleene.XSD
	for _, c := range []struct {
		syntax  kleene.Syntax
		pattern string
		offset  int
		want    string
	}{
		{posix, `a\d`, 1, "[0-9]"}, {posix, `a\n`, 1, "differently"}, {posix, `(a)\1`, 3, "backreference"}, {posix, `a(?:b)`, 1, "plain parentheses"},
		{posix, `[à-ä]`, 1, "locale"}, {posix, `[[=a=]]`, 1, "locale"}, {posix, `[[.ab.]]`, 1, "locale"}, {posix, `[[:word:]]`, 1, "name of a class"},
		{posix, `[a-c-e]`, 4, "range"}, {posix, `[b-a]`, 1, "range"}, {posix, `[a-[:digit:]]`, 3, "range"}, {posix, `a[b`, 1, "missing"},
		{posix, `a|*`, 2, "nothing to repeat"}, {posix, `^*`, 1, "anchor"}, {posix, `a{2,1}`, 1, "order"}, {posix, `a{x}`, 1, "count"},
		{posix, `a{32768}`, 1, "32767"}, {posix, `a)`, 1, "unexpected"}, {posix, `(a`, 2, "missing"}, {posix, `a\`, 1, "backslash"},
		{posix, "a\x00", 1, "NUL"}, {posix, `a*****`, 5, "in a row"}, {posix, `{`, 0, "nothing to repeat"},
		{xsd, `a*?`, 2, "lazy"}, {xsd, `a\b`, 1, "no escape"}, {xsd, `a\$`, 1, "[$]"}, {xsd, `a]`, 1, `\]`}, {xsd, `[a[]`, 2, `\[`},
		{xsd, `[]`, 1, `\]`}, {xsd, `[\d-a]`, 1, "differ"}, {xsd, `[--a]`, 1, "differ"}, {xsd, `\pL`, 0, "braces"}, {xsd, `\p{Greek}`, 0, "category"},
		{xsd, `\p{IsOgham}`, 0, "block"}, {xsd, `a{,2}`, 1, "count"}, {xsd, `[a-[b]c]`, 6, "missing"}, {xsd, `a[b`, 1, "missing"},
	} {
		t.Run(c.syntax.String()+" "+c.pattern, func(t *testing.T) {
			var fault *kleene.SyntaxError
			_, err := kleene.Compile(c.pattern, kleene.WithSyntax(c.syntax))
			if !errors.As(err, &fault) || fault.Offset != c.offset || !strings.Contains(fault.Message, c.want) {
				t.Errorf("got %#v", err)
			}
		})
	}
}

func TestSimplifyingPOSIXAndXSD(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, want string
	}{
		{"a name of the locale stays", kleene.POSIX, `^[[:alpha:]][[:alpha:]]*$`, `^[[:alpha:]]+$`},
		{"and is not taken for ASCII", kleene.POSIX, `^([[:alpha:]]|é)$`, `^[[:alpha:]é]$`},
		{"digits are the same in every locale", kleene.POSIX, `^[[:digit:]]$`, `^[0-9]$`},
		{"no anchor moves into a loop", kleene.POSIX, `(^|a)(^|a)(^|a)b`, `(^|a)(^|a)(^|a)b`},
		{"a subtraction is worked out", kleene.XSD, `[a-z-[d-z]]`, `[abc]`},
		{"a table stays", kleene.XSD, `\p{L}\p{L}*`, `\p{L}+`},
		{"a subtracted table is not taken as it is today", kleene.XSD, "[\u1c88\u1c89-[\\p{L}]]", "[\u1c88\u1c89-[\\p{L}]]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(c.syntax)))(t); got != c.want {
				t.Errorf("got %#q, want %#q", got, c.want)
			}
		})
	}
}

func TestWhatPOSIXAndXSDLack(t *testing.T) {
	posix, xsd := kleene.WithSyntax(kleene.POSIX), kleene.WithSyntax(kleene.XSD)
	for name, err := range map[string]error{
		"finding in POSIX":      errorOf(kleene.Simplify("a", posix, kleene.WithUse(kleene.UseFind))),
		"a search in XSD":       errorOf(kleene.Simplify("a", xsd, kleene.WithUse(kleene.UseMatch))),
		"a wide class in POSIX": errorOf(kleene.Translate(`\pL`, kleene.POSIX, kleene.WithSyntax(kleene.GoMatch))),
		"growth in POSIX":       errorOf(kleene.Growth("a", posix)),
	} {
		if !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
