package main

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"simplify", `r"[0-9][0-9]*"`}, Out: os.Stdout, Err: os.Stdout})
	// Output:
	// read as a raw string of Python (-syntax names another)
	// r"[0-9]+"
}

func TestAResultComesBackInItsWrapper(t *testing.T) {
	for _, c := range []struct{ name, text, want, says string }{
		{"a literal", `/^[a-z]{1,}$/i`, `/^[a-z]+$/i`, "a literal of JavaScript"},
		{"its slashes stay escaped", `/docs\/v[0-9]+/`, `/docs\/v\d+/`, "a literal of JavaScript"},
		{"PHP", `#^[0-9]{1,}$#ix`, `#^\d+$#`, "PHP, which matches bytes"},
		{"PHP keeps the flags that it needs", `~^a{1,}\.$~im`, `~^a+\.$~im`, "PHP"},
		{"with the flag u, the digits are not \\d", `'/^[0-9]{1,}$/u',`, `'/^[0-9]+$/u',`, `Unicode's \d`},
		{"and \\d has more than them", `#^[\d0-9]{1,}$#u`, `#^\d+$#u`, `Unicode's \d`},
		{"with the flag D", `#^a{1,}\n?$#D`, `#^a+\n?\z#D`, "PHP"},
		{"without u, a letter is bytes", `#^(?:é|è){1}$#`, `#^(?:é|è)$#`, "bytes"},
		{"a string with escapes", `"(\"a\"|[\\S]{1,})"`, `"(\"a\"|\\S+)"`, "Go in a string"},
		{"one gains no trick of Go", `"^(?:\\p{L}){1,}"`, `"^\\p{L}+"`, "Go in a string"},
		{"a raw string of Go", "`^[0-9]+`", "`^\\d+`", "a raw string of Go"},
		{"C#", `@"^[0-9]{1,}"""`, `@"^[0-9]+"""`, "C#"},
		{"a call", `Pattern.compile("^[0-9]+\\.");`, `Pattern.compile("^\\d+\\.");`, "a string of Java"},
		{"bare text keeps its groups", `([0-9]+)px`, `(\d+)px`, "a pattern of Go"},
		{"bare text that Go lacks", `(?<=a)[0-9]`, `(?<=a)\d`, "a pattern of PCRE"},
		{"a path either way", `/users/`, `/users/`, "a pattern of Go"},
		{"a comment of C either way", `/\*.{1,}\*/`, `/\*.+\*/`, "a pattern of Go"},
		{"keywords with lambda among them", `(global|lambda|λ)`, `(global|lambda|λ)`, "a pattern of Go"},
		{"a difference", `(a + b)* \ (b + a)*`, `0`, "textbook"},
		{"keywords that are few", `lambda|def`, `lambda|def`, "a pattern of Go"},
		{"a dollar before a name in PHP", `"/^a[$]x{1,}/"`, `"/^a\\\$x+/"`, "PHP"},
		{"bars", `'|<br\s{0,}/?>|i'`, `'|<br\s*/?>|i'`, "PHP"},
		{"Java's dot is not all but a newline", `Pattern.compile("[^\\n]{1,}x")`, `Pattern.compile("[^\\n]+x")`, "Java"},
		{"a plain string may be Python's", `"^[0-9]{1,}\\.x\\z"`, `"^[0-9]+\\.x\\z"`, "in a string"},
		{"a declaration", `const re = /^[0-9]{1,}$/;`, `const re = /^\d+$/;`, "JavaScript"},
		{"an exercise", `(a+b)*(a+b)*.`, `(a+b)*.`, "textbook"},
		{"a union among nested groups", `(0+1(01*0)*1)*`, `(0+1(01*0)*1)*`, "over the letters 01"},
		{"digits as letters", `(0+1)*(1+0)*`, `(0+1)*`, "over the letters 01"},
		{"subscripts", `ε + r_1 r_1*`, `r_1*`, "r_1 as one letter"},
		{"the empty word by its name", `epsilon + aa*`, `a*`, "textbook"},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Run{Args: []string{"simplify", c.text}, Out: c.want + "\n", Err: c.says}.Verify(t, run)
		})
	}
}

func TestSubcommands(t *testing.T) {
	args := strings.Fields
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"a flag reads the text as it stands", clitest.Run{Args: args(`simplify -syntax go-find "([0-9]*?)"`), Out: `"(\d*)"` + "\n", Err: "the quotes are read as part"}},
		{"two readings with two answers", clitest.Run{Args: args(`simplify "([^x]+?)"`), Status: cli.Trouble, Out: `"([^x]+?)"` + "\n", Err: "-syntax go-find '([^x]+?)'"}},
		{"a change of reading is told", clitest.Run{Args: args(`simplify`), In: "a{1}\n\n/b{1}/g\n", Out: "a\n\n/b/g\n", Err: "from line 3: read as a literal"}},
		{"what cannot be unwrapped", clitest.Run{Args: args(`simplify rb"a"`), Status: cli.Trouble, Out: `rb"a"` + "\n", Err: "bytes of Python"}},
		{"a translation has no wrapper", clitest.Run{Args: args(`translate -to go-find r"(?P<y>[0-9]+)\Z"`), Out: "(?P<y>[0-9]+)$\n", Err: "Python"}},
		{"but for slashes", clitest.Run{Args: args(`translate -to javascript "^a\\.b"`), Out: "/^a\\.b/\n", Err: "in a string"}},
		{"it needs a target", clitest.Run{Args: args(`translate a`), Status: cli.Trouble, Err: "-to"}},
		{"PHP's whole characters translate", clitest.Run{Args: args(`translate -to go-find #^/([^/]+)/#`), Out: "^/([^/]+)/\n", Err: "bytes"}},
		{"its k is no Kelvin sign", clitest.Run{Args: args(`translate -to go-find #^ok#i`), Out: "^[Oo](?:[Kk])\n", Err: "bytes"}},
		{"its bytes do not", clitest.Run{Args: args(`translate -to go-find #^.{3}#`), Status: cli.Trouble, Out: "#^.{3}#\n", Err: "-assume ascii"}},
		{"unless the texts are ASCII", clitest.Run{Args: args(`translate -to go-find -assume ascii #^.{3}#`), Out: "^.{3}\n", Err: "bytes"}},
		{"with u it has Unicode's digits", clitest.Run{Args: args(`translate -to go-find #^\d#u`), Out: "^[\\p{Nd}]\n", Err: "Unicode"}},
		{"two strings of C#", clitest.Run{Args: args(`compare @"^A" @"^B"`), Status: cli.No, Out: "disjoint\nonly in A: \"A\"\nonly in B: \"B\"\n", Err: "C#"}},
		{"bare text takes the engine of the other", clitest.Run{Args: args(`compare /\Aab\z/ \Aab\z`), Out: "equal\nin both: \"ab\"\n", Err: "PCRE"}},
		{"two engines", clitest.Run{Args: args(`compare /^a$/ r"^a\Z"`), Out: "equal\nin both: \"a\"\n", Err: "only their strings"}},
		{"a glob or a pattern", clitest.Run{Args: args(`compare img* img_1`), Status: cli.Trouble, Err: "as globs"}},
		{"globs", clitest.Run{Args: args(`compare *.go *`), Status: cli.No, Out: "subset\nonly in B: \"\"\nin both: \".go\"\n", Err: "globs"}},
		{"routes", clitest.Run{Args: args(`shadow`), In: "/users/:id\n/users/me\n", Status: cli.No, Out: "line 2: `/users/me` is covered by\n\tline 1: `/users/:id`\n", Err: "routes"}},
		{"a route with a space after it", clitest.Run{Args: args(`shadow`), In: "/u/{id} \n/u/me\n", Status: cli.No, Out: "line 2: `/u/me` is covered by\n\tline 1: `/u/{id} `\n", Err: "routes"}},
		{"rules that search", clitest.Run{Args: args(`shadow`), In: `r"a$"` + "\n" + `r"ba$"`, Err: "pass -use match"}},
		{"quoted routes", clitest.Run{Args: args(`shadow`), In: `"/u/{id:[0-9]+}",` + "\n" + `"/u/1",` + "\n^/x/(a|b)$\n", Status: cli.No,
			Out: "line 2: `\"/u/1\",` is covered by\n\tline 1: `\"/u/{id:[0-9]+}\",`\n", Err: "routes"}},
		{"one side shows the delimiters of the other", clitest.Run{Args: args(`compare '/^a/' '/a/'`), Status: cli.No,
			Out: "subset\nonly in B: \"ba\"\nin both: \"a\"\n", Err: "PHP"}},
		{"subtraction of classes", clitest.Run{Args: args(`check @"[a-z-[e]]"`), Status: cli.Trouble, Out: "\n", Err: "operation on sets"}},
		{"a combination keeps its anchors", clitest.Run{Args: args(`combine r"^[ab]$" -not r"^a$"`), Out: `r"^b\Z"` + "\n", Err: "Python"}},
		{"a combination comes in the wrapper", clitest.Run{Args: args(`combine "^\\d$" -not "[5-9]"`), Out: `"^[0-4]$"` + "\n", Err: "in a string"}},
		{"all is well", clitest.Run{Args: args(`check ^[a-z]+$`), Out: "no findings\nbacktracking: linear\n", Err: "Go"}},
		{"a bug", clitest.Run{Args: args("check `(M|Mi)`"), Status: cli.No, Err: "Go",
			Out: "bug: the branch `Mi` is dead: the branch `M` hides it, as in `Mi` (dead-branch)\n  fix: `(Mi|M)`\nbacktracking: none; Go's regexp is always linear\n"}},
		{"several reports", clitest.Run{Args: args(`check -syntax python ^a ^b`), Out: "^a\n  no findings\n  backtracking: linear\n^b\n  no findings\n  backtracking: linear\n"}},
		{"a misspelt subcommand", clitest.Run{Args: args(`smplify`), Status: cli.Trouble, Err: "the nearest is simplify"}},
		{"a misspelt syntax", clitest.Run{Args: args(`check -syntax=pyton a`), Status: cli.Trouble, Err: "the nearest is python"}},
		{"another name of one", clitest.Run{Args: args(`translate -to js a`), Status: cli.Trouble, Err: "the nearest is javascript"}},
		{"a pattern comes first", clitest.Run{Args: args(`a+b`), Status: cli.Trouble, Err: "a subcommand comes first"}},
	} {
		t.Run(c.name, func(t *testing.T) { c.run.Verify(t, run) })
	}
}

func output(args ...string) (string, cli.Status) {
	var out strings.Builder
	status := run(cli.Env{Context: context.Background(), Args: args, Out: &out, Err: new(strings.Builder)})
	return out.String(), status
}

func TestASlowPatternFailsTheCheck(t *testing.T) {
	for _, text := range []string{`/^(\w+\s?)*$/i`, `^(\w+\s?)*$`, `"^(\\w+\\s?)*$"`, `'/^(\w+\s?)*$/u'`, `(a+a)*b`} {
		if out, status := output("check", text); status != cli.No || !strings.Contains(out, "backtracking: exponential") {
			t.Errorf("%s gives %d and %s", text, status, out)
		}
	}
}

func TestHelp(t *testing.T) {
	help, _ := output("help")
	lines := strings.Split(help, "\n")
	for _, line := range lines {
		if len(line) > 80 || len(lines) > 24 {
			t.Fatalf("it does not fit on a screen: %d lines, and %s", len(lines), line)
		}
	}
	for _, s := range subcommands {
		if out, status := output("help", s.name); status != cli.OK || !strings.Contains(out, "usage:   kleene "+s.name) {
			t.Errorf("the help of %s is %s", s.name, out)
		}
	}
	if out, _ := output("version"); !strings.Contains(out, "built with go") {
		t.Errorf("the version is %s", out)
	}
}

func TestLongChecksPointToTheFlagU(t *testing.T) {
	var hints strings.Builder
	run(cli.Env{Context: context.Background(), Args: []string{"simplify", "-checks", "-steps", "1e6", `/^(?=.*\d).{8,64}$/`}, Out: new(strings.Builder), Err: &hints})
	if !strings.Contains(hints.String(), "with u the checks are short") {
		t.Errorf("it says %s", &hints)
	}
}
