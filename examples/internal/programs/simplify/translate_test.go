package simplify

import (
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func TestWhatIsSaidOfAResult(t *testing.T) {
	for _, c := range []struct {
		name, flags, pattern, out, says string
		status                          cli.Status
	}{
		{"a port that keeps all", "-syntax go-find -to python", `(?P<a>\d+)`, `(?P<a>[0-9]+)`, "", cli.OK},
		{"a shift", "-syntax pcre -to go-find", `^(a)(b)$`, `(^(a)(b))\n?$`, "line 1: the match is group 1, and every other group has the next number\n", cli.OK},
		{"a lost name", "-syntax go-find -to javascript", `(?P<a>x)|(?P<a>y)`, `/(?<a>x)|(y)/`, `group 2 has lost its name "a"`, cli.OK},
		{"groups that cannot be kept", "-syntax javascript -to pcre", `/(?:(a)|b)+/`, `a|b`, "with -use find, that is an error", cli.OK},
		{"the same for finding", "-syntax javascript -to pcre -use find", `/(?:(a)|b)+/`, `/(?:(a)|b)+/`, "because of `(?:(a)|b)+`", cli.Trouble},
		{"a Go pattern that stays slow", "-syntax go-find -to pcre", `<[^>]*>`, `<[^>]*>`, "the result can take quadratic time", cli.OK},
		{"a schema's pattern has other matches", "-syntax json-schema", `^(a+)b*`, `^a`, "-use find keeps them", cli.OK},
		{"unless that was chosen", "-syntax json-schema -use match", `^(a+)b*`, `^a`, "", cli.OK},
		{"so has one of POSIX", "-syntax posix", `([0-9]+)px`, `[0-9]px`, "not for grep -o", cli.OK},
		{"a target without groups", "-syntax go-find -to posix", `(\d)`, `[0-9]`, "posix has none to keep", cli.OK},
		{"a raw newline", "-syntax go-match -to posix", `a.b`, "a[^\n]b", "-assume line gives none", cli.OK},
		{"a newline that is needed", "-syntax go-match -to posix", `a\nb`, "a\nb", "start a new pattern\n", cli.OK},
		{"an assumption leaves nothing", "-syntax go-match -to posix -assume ascii", `é`, `a^`, "the result matches nothing", cli.OK},
		{"an assumption would help", "-syntax python -use match -to posix", `^\w`, `^\w`, "-assume line,ascii gives a result", cli.Trouble},
		{"an empty result is one", "-syntax go-full -to xsd", `()`, ``, "", cli.OK},
		{"a rule for any line", "-syntax pcre -checks", `(?=.*a)(?=.*b)`, `match     b[^ab\n]*a|a[^ab\n]*b`, "with ^ in front", cli.OK},
		{"control characters and the space", "-syntax go-find", `[\x00-\x1f ]`, `[\0- ]`, "", cli.OK},
		{"a literal under a flag is right both ways", "-syntax json-schema", `/^[a-z]{1,}$/i`, `/^[a-z]+$/i`, "the slashes", cli.OK},
		{"or else stays", "-syntax json-schema", `/^.*x.*$/`, `/^.*x.*$/`, "the slashes", cli.OK},
		{"another engine is offered with the target", "-syntax go-find", `\u0041(.)`, `\u0041(.)`, "-syntax javascript -to go-find", cli.Trouble},
		{"counts in one another are blamed", "-syntax pcre -to go-find", `^(?:(?:ab{999}){999}c){9}$`, `^(?:(?:ab{999}){999}c){9}$`, "because of `(?:(?:ab", cli.Trouble},
		{"a count of sed", "-syntax pcre", `a\{2,\}`, `a\{2,}`, "in sed", cli.OK},
		{"any character in JavaScript", "-syntax pcre", `[^]*b]`, `[^]*b]`, "in JavaScript", cli.OK},
		{"a shorthand is more in PHP", "-syntax pcre", `[0-9]`, `\d`, "in PHP with the flag u", cli.OK},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Run{Args: append(strings.Fields(c.flags), c.pattern), Status: c.status, Out: c.out + "\n", Err: c.says}.Verify(t, Run)
		})
	}
}
