package combine

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	Run(cli.Env{Context: context.Background(), Args: []string{`[a-z-]+`, "-not", `.*--.*`}, Out: os.Stdout, Err: os.Stderr})
	// Output: -|(?:-?[a-z])+-?
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"checks are listed one a line",
			clitest.Run{Args: []string{"[a-z-]{3,63}", "-not", ".*--.*", "-checks"}, Out: "match     [a-z-]{3,63}\nnot match .*--.*\n"}},
		{"checks are written as Go, with a backquote quoted",
			clitest.Run{Args: []string{"[a-z`]{3,63}", "-not", ".*zz.*", "-go"}, Out: "var check1 = regexp.MustCompile(\"^[a-z`]{3,63}$\")\n" +
				"var check2 = regexp.MustCompile(`^.*zz.*$`)\n\nfunc valid(s string) bool {\n" +
				"\treturn check1.MatchString(s) &&\n\t\t!check2.MatchString(s)\n}\n"}},
		{"running out of steps suggests checks",
			clitest.Run{Args: []string{"[a-z-]{3,63}", "-not", ".*--.*", "-steps", "1e5"}, Status: cli.Trouble, Err: "-checks may give"}},
		{"a dash in place of a hyphen is pointed out", clitest.Run{Args: []string{"a", "–not", "b"}, Status: cli.Trouble, Err: "a plain hyphen"}},
		{"a flag joined to its value is pointed out", clitest.Run{Args: []string{"a", "-not b"}, Status: cli.Trouble, Err: "apart from its value"}},
		{"a mistyped flag gets the nearest one",
			clitest.Run{Args: []string{"[a-z]+", "-nto", "admin"}, Status: cli.Trouble, Err: "the nearest is -not"}},
		{"an exclusion that removes nothing is noted",
			clitest.Run{Args: []string{"Read", "-not", "Slow"}, Out: "Read\n", Err: "removed nothing; patterns match whole strings"}},
		{"lost anchors are noted", clitest.Run{Args: []string{"^[a-c]$", "-not", "a"}, Out: "b|c\n", Err: "-to go-match anchors it"}},
		{"a flag without effect is noted", clitest.Run{Args: []string{`\w+`, "-min", "2"}, Out: "\\w+\n", Err: "-min has no effect without -sample"}},
		{"the readable style keeps an escaped bracket", clitest.Run{Args: []string{`[0-9]\]`, "-style", "readable"}, Out: "\\d\\]\n"}},
		{"a line that looks like a comment is noted",
			clitest.Run{Args: []string{"-file", "-"}, In: "# lower case\n[a-z]+\n", Status: cli.No, Err: "line 1: \"# lower case\" looks like a comment"}},
		{"comments are skipped on request",
			clitest.Run{Args: []string{"-file", "-", "-skip-comments"}, In: "# lower case\n[a-z]+\n", Out: "[a-z]+\n"}},
		{"slashes around a pattern are noted",
			clitest.Run{Args: []string{"[a-z]+", "-not-file", "-"}, In: "/^admin$/\n", Out: "[a-z]+\n", Err: "with its slashes"}},
		{"quotes around a pattern are noted",
			clitest.Run{Args: []string{"[a-z]+", "-not-file", "-"}, In: "\"root\"\n", Out: "[a-z]+\n", Err: "with its quotes"}},
		{"JSON may hold strings and objects",
			clitest.Run{Args: []string{"[a-c]", "-not-file", "-", "-json"}, In: `["a", {"pattern": "b"}]`, Out: "c\n"}},
		{"a JSON number is refused",
			clitest.Run{Args: []string{"[a-c]", "-not-file", "-", "-json"}, In: `[1]`, Status: cli.Trouble, Err: "line 1: expected a JSON object"}},
		{"several patterns intersect", clitest.Run{Args: []string{`[a-z]\w*`, `.{3,16}`}, Out: `[a-z]\w{2,15}` + "\n"}},
		{"an empty result answers no", clitest.Run{Args: []string{`\d+`, "-not", `\w*`}, Status: cli.No, Err: "nothing matches"}},
		{"a byte order mark, CRLF and blank lines are skipped",
			clitest.Run{Args: []string{"[a-d]", "-not-file", "-"}, In: "\uFEFFa\r\n\r\nc\r\n", Out: "b|d\n"}},
		{"a list quotes empty and blank words", clitest.Run{Args: []string{"-list", "9", "a?| |bb|\n"}, Out: "\"\"\n\" \"\na\n\"\\n\"\nbb\n"}},
		{"samples reach a long word",
			clitest.Run{Args: []string{"-sample", "2", "x{30}"}, Out: "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n"}},
		{"no sample within the length answers no",
			clitest.Run{Args: []string{"-sample", "2", "-max", "3", "x{30}"}, Status: cli.No, Err: "of that length"}},
		{"the result is written in another syntax", clitest.Run{Args: []string{"-to", "json-schema", `\d+`, "-not", "0.*"}, Out: `^[1-9]\d*$` + "\n"}},
		{"an error in a file names its line and column",
			clitest.Run{Args: []string{"-file", "-"}, In: "a\n(\n", Status: cli.Trouble, Err: "line 2: column 2"}},
		{"a missing file is named", clitest.Run{Args: []string{"-file", "absent"}, Status: cli.Trouble, Err: "absent"}},
		{"no arguments give the usage", clitest.Run{Status: cli.Trouble, Err: "usage"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}
