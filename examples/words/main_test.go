package main

import (
	"context"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), In: strings.NewReader("js\njson\njsonl\n"), Out: os.Stdout, Err: os.Stderr})
	// Output: ^js(?:onl?)?$
}

func patternOf(t *testing.T, in string, args ...string) *regexp.Regexp {
	t.Helper()
	var out, errs strings.Builder
	status := run(cli.Env{Context: context.Background(), Args: args, In: strings.NewReader(in), Out: &out, Err: &errs})
	if status != cli.OK {
		t.Fatalf("%q: %s", args, errs.String())
	}
	return regexp.MustCompile(strings.TrimSuffix(out.String(), "\n"))
}

func TestFindsTheLongestWord(t *testing.T) {
	// The filler takes the list past the size at which it gets its own path.
	var filler string
	for i := range 100 {
		filler += "w" + strconv.Itoa(i*i) + "\n"
	}
	const words, text = "c\nc++\nc++11\n.net\na|b\njs\njson\n", "C++11 c++ c++2 asp.net .NET a|b jsonl w144"
	for args, want := range map[string][]string{
		"-match anywhere":    {"c++", "c++", ".net", "a|b", "json", "w144"},
		"-match anywhere -i": {"C++11", "c++", "c++", ".net", ".NET", "a|b", "json", "w144"},
		"-match word":        {"c++", "c", "a|b", "w144"},
		"-match word -i":     {"C++11", "c++", "c", ".NET", "a|b", "w144"},
		"-match whole -i":    nil,
	} {
		for _, style := range []string{"shortest", "efficient", "readable"} {
			re := patternOf(t, words+filler, append(strings.Fields(args), "-style", style)...)
			if got := re.FindAllString(text, -1); !slices.Equal(got, want) {
				t.Errorf("%s, %s: %v finds %q", args, style, re, got)
			}
		}
	}
}

func TestRanges(t *testing.T) {
	const text = "7 -12 -13 3-4 255 256 007"
	for args, want := range map[string][]string{
		"-match word":               {"7", "-12", "13", "3", "4", "255"},
		"-match word -zeros any":    {"7", "-12", "13", "3", "4", "255", "007"},
		"-match word -zeros padded": {"255", "007"},
		"-match anywhere":           {"7", "-12", "-1", "3", "3", "-4", "255", "25", "6", "0", "0", "7"},
	} {
		re := patternOf(t, "", append(strings.Fields(args), "-from", "-12", "-to", "255")...)
		if got := re.FindAllString(text, -1); !slices.Equal(got, want) {
			t.Errorf("%s: %v finds %q", args, re, got)
		}
	}
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{In: "\ufeffadmin\n\ufeffroot\n", Out: "^(?:admin|root)$\n"},
		{In: "a,b\nc,3\n", Out: "^(?:a,b|c,3)$\n", Err: "of a table, give one column"},
		{In: "10.0.0.4/30\n", Out: "^10\\.0\\.0\\.4/30$\n", Err: "a network"},
		{In: "a\u200bb\n", Out: "^a\\x{200b}b$\n", Err: "an invisible character"},
		{Args: []string{"-json", "-match", "word"}, In: `[""]`, Status: cli.Trouble, Err: "the empty word"},
		{Args: []string{"-json"}, In: "[\n\"a\",\n]", Status: cli.Trouble, Err: "broken on its line 3"},
		{In: "# 2024 list\n", Out: "^# 2024 list$\n", Err: "-skip-comments"},
		{Args: []string{"-json"}, In: `["a b"]`, Out: "^a b$\n"},
		{Args: []string{"-from", "01", "-to", "12"}, Out: "^(?:[1-9]|1[012])$\n", Err: "-zeros padded"},
		{Args: []string{"-syntax", "go-full"}, In: "\uFEFFa.b\r\n\r\na.c", Out: "a\\.[bc]\n"},
		{Args: []string{"-syntax", "json-schema", "-i"}, In: "ab\n", Out: "^[Aa][Bb]$\n"},
		{Args: []string{"-from", "1", "-syntax", "go-full"}, Out: "[1-9]\\d*\n"},
		{In: "a \n", Out: "^a $\n", Err: "with the space around it"},
		{Status: cli.Trouble, Err: "no words"},
		{In: "a\n\xff\n", Status: cli.Trouble, Err: "line 2"},
		{Args: []string{"-from", "2", "-to", "1"}, Status: cli.Trouble, Err: "greater"},
		{Args: []string{"-from", "1e3"}, Status: cli.Trouble, Err: "whole number"},
		{Args: []string{"-from", "1", "file"}, Status: cli.Trouble, Err: "not both"},
		{Args: []string{"-from", "1", "-match", "anywhere"}, Status: cli.Trouble, Err: "-match word"},
		{Args: []string{"-zeros", "any"}, Status: cli.Trouble, Err: "needs -from"},
	} {
		r.Verify(t, run)
	}
}

// A rune that folds into ASCII must not let a letter stand beside a word.
func TestIgnoringCaseKeepsWordsWhole(t *testing.T) {
	words := []string{"sun", "ask", "s", "\u017fo", "ask+", "as"}
	folded := regexp.MustCompile("(?i)" + betweenBoundaries(words, true))
	for text, want := range map[string]string{
		"a\u017fun": "", "as\u212aa": "as", "a\u017fa": "", "aso": "", "a\u017fo": "", "SUN": "SUN", "ASK+": "ASK+", "Ask+a": "Ask", "S.": "S",
		" \u017fO": "\u017fO",
	} {
		if got := folded.FindString(text); got != want {
			t.Errorf("in %q it finds %q", text, got)
		}
	}
}
