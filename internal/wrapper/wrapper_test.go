package wrapper_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/wrapper"
)

func Example() {
	r := wrapper.Readings(`'#^[0-9]+$#i',`)[0]
	fmt.Println(r.Name, r.Source, r.Flags)
	fmt.Println(r.Wrap(`^\d+$`, r.Flags))
	// Output:
	// a pattern of PHP in a string ^[0-9]+$ i
	// '#^\d+$#i',
}

func TestReadings(t *testing.T) {
	for _, c := range []struct {
		name, text, sources string
		host                wrapper.Host
		certainty           wrapper.Certainty
	}{
		{"a literal", `/^a$/i`, `/^a$/i`, wrapper.JavaScript, wrapper.Sure},
		{"one without anchors or flags", `/\d+/`, `/\d+/`, wrapper.JavaScript, wrapper.Likely},
		{"one that may be a path", `/users/`, `/users/`, wrapper.JavaScript, wrapper.Possible},
		{"slashes around what only PCRE has", `/\Aab\z/`, `\Aab\z`, wrapper.PHP, wrapper.Sure},
		{"slashes with a flag of PHP", `/a+ b/x`, `a+ b`, wrapper.PHP, wrapper.Sure},
		{"slashes in a string", `"/^v\d+$/"`, `^v\d+$`, wrapper.PHP, wrapper.Sure},
		{"slashes in a string of JSON", `"\/^v\\d+$\/g"`, `/^v\d+$/g`, wrapper.JavaScript, wrapper.Sure},
		{"a path in a string", `"/users/"`, `/users/ users`, wrapper.Unknown, wrapper.Likely},
		{"delimiters that no path has", `'#https?://\S+#'`, `https?://\S+`, wrapper.PHP, wrapper.Sure},
		{"bars", `'|<br\s*/?>|i'`, `<br\s*/?>`, wrapper.PHP, wrapper.Sure},
		{"braces", `'{^a{2}$}'`, `^a{2}$`, wrapper.PHP, wrapper.Sure},
		{"a flag after a word", `'/é/u'`, `é /é/u`, wrapper.PHP, wrapper.Likely},
		{"a dollar in PHP's double quotes", `"/^a\\\$b\$/"`, `^a\$b$`, wrapper.PHP, wrapper.Sure},
		{"a declaration", `const re = /a+/;`, `/a+/`, wrapper.JavaScript, wrapper.Likely},
		{"a field", `"pattern": "^\\d",`, `^\d`, wrapper.Unknown, wrapper.Sure},
		{"a template", "new RegExp(`^\\\\d`)", `^\d`, wrapper.JavaScript, wrapper.Sure},
		{"a placeholder", `%(\w+)%`, `(\w+)`, wrapper.PHP, wrapper.Possible},
		{"a backslash in PHP", `'~a\\\\b\'+~i'`, `a\\b'+`, wrapper.PHP, wrapper.Sure},
		{"Python", `r'\d\''`, `\d\'`, wrapper.Python, wrapper.Sure},
		{"three quotes", `r"""a"b"""`, `a"b`, wrapper.Python, wrapper.Sure},
		{"C#", `@"a""\d"`, `a"\d`, wrapper.DotNet, wrapper.Sure},
		{"Go", "`^\\d`", `^\d`, wrapper.Go, wrapper.Sure},
		{"escapes", `"(\"a\"|[\\S]+)\u00e9\ud83d\ude00"`, `("a"|[\S]+)é😀`, wrapper.Unknown, wrapper.Sure},
		{"a call", `Pattern.compile("a\\.b");`, `a\.b`, wrapper.Java, wrapper.Sure},
		{"a boundary or a backspace", `"\ba"`, "\\ba \ba", wrapper.Unknown, wrapper.Likely},
		{"one backslash or two", `'^\d\\w'`, `^\d\w ^\d\\w`, wrapper.Unknown, wrapper.Sure},
		{"a pattern for a quoted text", `"(.*?)"`, `(.*?)`, wrapper.Unknown, wrapper.Possible},
		{"one for a quoted number", `"(\d+)"`, `(\d+)`, wrapper.Unknown, wrapper.Possible},
		{"the quotes of a word processor", `“^\d$”`, `^\d$`, wrapper.Unknown, wrapper.Sure},
	} {
		t.Run(c.name, func(t *testing.T) {
			readings := wrapper.Readings(c.text)
			var sources []string
			for _, r := range readings {
				sources = append(sources, r.Source)
			}
			if strings.Join(sources, " ") != c.sources || readings[0].Host != c.host || readings[0].Certainty != c.certainty {
				t.Errorf("got %+v", readings)
			}
		})
	}
}

func TestWhatIsNoWrapper(t *testing.T) {
	for _, text := range strings.Fields(`a "a "" "[^"]*" "a"|"b" /a/b /a/b/ /api/v1 #a #a#b rx"a" @'a' "a\" // /*a*/`) {
		if readings := wrapper.Readings(text); readings != nil {
			t.Errorf("%s gives %+v", text, readings)
		}
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for _, text := range []string{`rb"\d"`, `rf"{x}+"`, `re.compile(r"a", re.I)`, `#a+#A`, `re.search(r"a", s)`, `preg_match('/a/', $x)`,
		`"a" + "b"`, `/a/.test(s)`, `new RegExp("^\d")`, `"/^$name/"`, `"/^(a)\1/"`, `re.compile("(a)\1")`} {
		if readings := wrapper.Readings(text); len(readings) != 1 || readings[0].Fault == "" {
			t.Errorf("%s gives %+v", text, readings)
		}
	}
}

func TestAWrappedSourceComesOutAgain(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`a \d \\ \. \b \x41 " ' \" # / ~ ! (?!a) é $ ` + "`"))
	rapid.Check(t, func(t *rapid.T) {
		sample := rapid.SampledFrom([]string{`"^\\d"`, `'^\\d'`, `r"^"`, `r'''^'''`, `@"^"`, "`^`", `#^#`, `'!^\d!'`, `"/^\\d/x"`, `"~^\d~"`, `'|^|'`, `'{^}'`}).Draw(t, "sample")
		source := "^" + strings.Join(rapid.SliceOfN(pieces, 1, 6).Draw(t, "pieces"), "")
		r := wrapper.Readings(sample)[0]
		wrapped := r.Wrap(source, r.Flags)
		// A backslash before punctuation changes nothing.
		plain := strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `\'`, `'`, `\#`, `#`, `\/`, `/`, `\~`, `~`, `\!`, `!`)
		if again := wrapper.Readings(wrapped); again == nil || plain.Replace(again[0].Source) != plain.Replace(source) {
			t.Fatalf("%s becomes %s, which gives %+v", source, wrapped, again)
		}
	})
}
