package main

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{`[a-z-]+`, "-not", `.*--.*`}, Out: os.Stdout, Err: os.Stderr})
	// Output: -|(?:-?[a-z])+-?
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{Args: []string{"[a-z-]{3,63}", "-not", ".*--.*", "-checks"}, Out: "match     [a-z-]{3,63}\nnot match .*--.*\n"},
		{Args: []string{"[a-z`]{3,63}", "-not", ".*zz.*", "-go"}, Out: "var check1 = regexp.MustCompile(\"^[a-z`]{3,63}$\")\n" +
			"var check2 = regexp.MustCompile(`^.*zz.*$`)\n\nfunc valid(s string) bool {\n" +
			"\treturn check1.MatchString(s) &&\n\t\t!check2.MatchString(s)\n}\n"},
		{Args: []string{"[a-z-]{3,63}", "-not", ".*--.*", "-steps", "1e5"}, Status: cli.Trouble, Err: "-checks may give"},
		{Args: []string{"a", "–not", "b"}, Status: cli.Trouble, Err: "a plain hyphen"},
		{Args: []string{"a", "-not b"}, Status: cli.Trouble, Err: "apart from its value"},
		{Args: []string{"[a-z]+", "-nto", "admin"}, Status: cli.Trouble, Err: "the nearest is -not"},
		{Args: []string{"Read", "-not", "Slow"}, Out: "Read\n", Err: "removed nothing; patterns match whole strings"},
		{Args: []string{"^[a-c]$", "-not", "a"}, Out: "b|c\n", Err: "-to go-match anchors it"},
		{Args: []string{`\w+`, "-min", "2"}, Out: "\\w+\n", Err: "-min has no effect without -sample"},
		{Args: []string{`[0-9]\]`, "-style", "readable"}, Out: "\\d\\]\n"},
		{Args: []string{"-file", "-"}, In: "# lower case\n[a-z]+\n", Status: cli.No, Err: "line 1: \"# lower case\" looks like a comment"},
		{Args: []string{"-file", "-", "-skip-comments"}, In: "# lower case\n[a-z]+\n", Out: "[a-z]+\n"},
		{Args: []string{"[a-z]+", "-not-file", "-"}, In: "/^admin$/\n", Out: "[a-z]+\n", Err: "with its slashes"},
		{Args: []string{"[a-z]+", "-not-file", "-"}, In: "\"root\"\n", Out: "[a-z]+\n", Err: "with its quotes"},
		{Args: []string{"[a-c]", "-not-file", "-", "-json"}, In: `["a", {"pattern": "b"}]`, Out: "c\n"},
		{Args: []string{"[a-c]", "-not-file", "-", "-json"}, In: `[1]`, Status: cli.Trouble, Err: "line 1: expected a JSON object"},
		{Args: []string{`[a-z]\w*`, `.{3,16}`}, Out: `[a-z]\w{2,15}` + "\n"},
		{Args: []string{`\d+`, "-not", `\w*`}, Status: cli.No, Err: "nothing matches"},
		{Args: []string{"[a-d]", "-not-file", "-"}, In: "\uFEFFa\r\n\r\nc\r\n", Out: "b|d\n"},
		{Args: []string{"-list", "9", "a?| |bb|\n"}, Out: "\"\"\n\" \"\na\n\"\\n\"\nbb\n"},
		{Args: []string{"-sample", "2", "x{30}"}, Out: "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n"},
		{Args: []string{"-sample", "2", "-max", "3", "x{30}"}, Status: cli.No, Err: "of that length"},
		{Args: []string{"-to", "json-schema", `\d+`, "-not", "0.*"}, Out: `^[1-9]\d*$` + "\n"},
		{Args: []string{"-file", "-"}, In: "a\n(\n", Status: cli.Trouble, Err: "line 2: column 2"},
		{Args: []string{"-file", "absent"}, Status: cli.Trouble, Err: "absent"},
		{Status: cli.Trouble, Err: "usage"},
	} {
		r.Verify(t, run)
	}
}
