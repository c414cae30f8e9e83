package words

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
	Run(cli.Env{Context: context.Background(), In: strings.NewReader("js\njson\njsonl\n"), Out: os.Stdout, Err: os.Stderr})
	// Output: ^js(?:onl?)?$
}

func patternOf(t *testing.T, in string, args ...string) *regexp.Regexp {
	t.Helper()
	var out, errs strings.Builder
	status := Run(cli.Env{Context: context.Background(), Args: args, In: strings.NewReader(in), Out: &out, Err: &errs})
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
	for _, c := range []struct {
		name string
		args string
		want []string
	}{
		{"anywhere in the text", "-match anywhere", []string{"c++", "c++", ".net", "a|b", "json", "w144"}},
		{"anywhere, ignoring case", "-match anywhere -i", []string{"C++11", "c++", "c++", ".net", ".NET", "a|b", "json", "w144"}},
		{"as whole words", "-match word", []string{"c++", "c", "a|b", "w144"}},
		{"as whole words, ignoring case", "-match word -i", []string{"C++11", "c++", "c", ".NET", "a|b", "w144"}},
		{"as the whole text", "-match whole -i", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, style := range []string{"shortest", "efficient", "readable"} {
				re := patternOf(t, words+filler, append(strings.Fields(c.args), "-style", style)...)
				if got := re.FindAllString(text, -1); !slices.Equal(got, c.want) {
					t.Errorf("%s, %s: %v finds %q, want %q", c.args, style, re, got, c.want)
				}
			}
		})
	}
}

func TestRanges(t *testing.T) {
	const text = "7 -12 -13 3-4 255 256 007"
	for _, c := range []struct {
		name string
		args string
		want []string
	}{
		{"whole numbers have no leading zeros", "-match word", []string{"7", "-12", "13", "3", "4", "255"}},
		{"any leading zeros are allowed", "-match word -zeros any", []string{"7", "-12", "13", "3", "4", "255", "007"}},
		{"padded numbers have the full width", "-match word -zeros padded", []string{"255", "007"}},
		{"numbers are found within longer ones", "-match anywhere", []string{"7", "-12", "-1", "3", "3", "-4", "255", "25", "6", "0", "0", "7"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			re := patternOf(t, "", append(strings.Fields(c.args), "-from", "-12", "-to", "255")...)
			if got := re.FindAllString(text, -1); !slices.Equal(got, c.want) {
				t.Errorf("%s: %v finds %q, want %q", c.args, re, got, c.want)
			}
		})
	}
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"byte order marks are dropped on every line", clitest.Run{In: "\ufeffadmin\n\ufeffroot\n", Out: "^(?:admin|root)$\n"}},
		{"rows of a table are noted", clitest.Run{In: "a,b\nc,3\n", Out: "^(?:a,b|c,3)$\n", Err: "of a table, give one column"}},
		{"a network is noted", clitest.Run{In: "10.0.0.4/30\n", Out: "^10\\.0\\.0\\.4/30$\n", Err: "a network"}},
		{"an invisible character is noted and escaped", clitest.Run{In: "a\u200bb\n", Out: "^a\\x{200b}b$\n", Err: "an invisible character"}},
		{"the empty word cannot be a whole word",
			clitest.Run{Args: []string{"-json", "-match", "word"}, In: `[""]`, Status: cli.Trouble, Err: "the empty word"}},
		{"broken JSON names its line", clitest.Run{Args: []string{"-json"}, In: "[\n\"a\",\n]", Status: cli.Trouble, Err: "broken on its line 3"}},
		{"a line that looks like a comment is noted", clitest.Run{In: "# 2024 list\n", Out: "^# 2024 list$\n", Err: "-skip-comments"}},
		{"words are read from JSON", clitest.Run{Args: []string{"-json"}, In: `["a b"]`, Out: "^a b$\n"}},
		{"a bound with a leading zero suggests padding",
			clitest.Run{Args: []string{"-from", "01", "-to", "12"}, Out: "^(?:[1-9]|1[012])$\n", Err: "-zeros padded"}},
		{"CRLF and blank lines are skipped and dots escaped",
			clitest.Run{Args: []string{"-syntax", "go-full"}, In: "\uFEFFa.b\r\n\r\na.c", Out: "a\\.[bc]\n"}},
		{"a schema ignores case with classes", clitest.Run{Args: []string{"-syntax", "json-schema", "-i"}, In: "ab\n", Out: "^[Aa][Bb]$\n"}},
		{"a range may lack its upper bound", clitest.Run{Args: []string{"-from", "1", "-syntax", "go-full"}, Out: "[1-9]\\d*\n"}},
		{"a space around a word is noted", clitest.Run{In: "a \n", Out: "^a $\n", Err: "with the space around it"}},
		{"empty input is refused", clitest.Run{Status: cli.Trouble, Err: "no words"}},
		{"invalid UTF-8 names its line", clitest.Run{In: "a\n\xff\n", Status: cli.Trouble, Err: "line 2"}},
		{"crossed bounds are refused", clitest.Run{Args: []string{"-from", "2", "-to", "1"}, Status: cli.Trouble, Err: "greater"}},
		{"a bound must be a whole number", clitest.Run{Args: []string{"-from", "1e3"}, Status: cli.Trouble, Err: "whole number"}},
		{"a range and a file exclude each other", clitest.Run{Args: []string{"-from", "1", "file"}, Status: cli.Trouble, Err: "not both"}},
		{"an open range cannot match anywhere",
			clitest.Run{Args: []string{"-from", "1", "-match", "anywhere"}, Status: cli.Trouble, Err: "-match word"}},
		{"the flag for zeros needs a range", clitest.Run{Args: []string{"-zeros", "any"}, Status: cli.Trouble, Err: "needs -from"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}

// A rune that folds into ASCII must not let a letter stand beside a word.
func TestIgnoringCaseKeepsWordsWhole(t *testing.T) {
	words := []string{"sun", "ask", "s", "\u017fo", "ask+", "as"}
	folded := regexp.MustCompile("(?i)" + betweenBoundaries(words, true))
	for _, c := range []struct{ name, text, want string }{
		{"a long s after a letter starts no word", "a\u017fun", ""},
		{"a Kelvin sign ends the word before it", "as\u212aa", "as"},
		{"a long s between letters is no word", "a\u017fa", ""},
		{"a prefix of a longer word is no word", "aso", ""},
		{"a listed long s after a letter starts no word", "a\u017fo", ""},
		{"capitals match", "SUN", "SUN"},
		{"the longest word wins with its final sign", "ASK+", "ASK+"},
		{"a sign before a letter falls back to the shorter word", "Ask+a", "Ask"},
		{"one letter before a full stop is a word", "S.", "S"},
		{"a listed long s matches after a space", " \u017fO", "\u017fO"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := folded.FindString(c.text); got != c.want {
				t.Errorf("in %q it finds %q, want %q", c.text, got, c.want)
			}
		})
	}
}
