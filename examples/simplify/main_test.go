package main

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
	"github.com/kleene/kleene/internal/generate"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"c* + c*a(b + c*a)*c*"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// (ab*+c)*
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{Args: []string{"aa*", "-stlye", "readable"}, Status: cli.Trouble, Err: "no flag -stlye; the nearest is -style"},
		{Args: []string{`-?[0-9]+`, "--syntax=go-find"}, Out: "-?\\d+\n"},
		{Args: []string{`^(?!it's)a$`, "-effort", "fast"}, Status: cli.Trouble, Out: "^(?!it's)a$\n",
			Err: `-lookaround -effort fast '^(?!it'\''s)a$'` + "\n"},
		{Args: []string{"a2+b"}, Status: cli.Trouble, Out: "a2+b\n", Err: "try: simplify -alphabet 2ab 'a2+b'\n"},
		{Args: []string{"-style", "readable", "[0-9]"}, Status: cli.Trouble, Err: "try: simplify -syntax go-find -style readable '[0-9]'"},
		{Args: []string{"-lookaround", "a"}, Out: "a\n", Err: "-lookaround has no effect"},
		{Args: []string{"-syntax", "go-match"}, In: "# ids (old)\n", Out: "# ids old\n", Err: "-skip-comments"},
		{Args: []string{"-syntax", "go-match", "-skip-comments"}, In: "# ids (old)\n(a)\n", Out: "# ids (old)\na\n"},
		{Args: []string{"-syntax", "go-match", "-json"}, In: `["[a]"]`, Out: `{"pattern":"[a]","output":"a"}` + "\n"},
		{Args: []string{"-syntax", "go-full", "-lookaround", "-steps", "1e2", `(?!a)\w`}, Status: cli.Trouble, Out: "(?!a)\\w\n", Err: "-steps raises"},
		{Args: []string{"a+a", "-?a", "bb*+1"}, Status: cli.Trouble, Out: "a\n-?a\nb*\n", Err: "line 2: column 1"},
		{In: "a\né(b+\nb+b", Status: cli.Trouble, Out: "a\né(b+\nb\n", Err: "  é(b+\n     ^\n"},
		{In: "100 2 1000\n// a+a\n\n \na+a\nb+b ;\n;\n", Out: "100 2 1000\n// a+a\n\n \na\nb;\n;\n"},
		{Args: []string{"-alphabet", "01"}, In: "(0+1)*01+1*01\n1 0 1\n00*+ε\n", Out: "(0+1)*01\n101\n0*\n"},
		{Args: []string{"(0+1)*01"}, Out: "0\n", Err: "-alphabet 01"},
		{Args: []string{"[0-9]+"}, Status: cli.Trouble, Out: "[0-9]+\n", Err: "-syntax go-find"},
		{Args: []string{"-syntax", "go-match"}, In: ".*foo.*\n//[x]\n\n", Out: "foo\n//x\n\n",
			Err: "line 3: the pattern matches everything"},
		{Args: []string{"-syntax", "go-find", `a$b`}, Out: "a$b\n", Err: "line 1: the pattern matches nothing"},
		{Args: []string{"-syntax", "go-find", `\d+(M|G|Mi|Gi)`}, Out: "\\d+(M|G)\n",
			Err: "`Mi` is dead: the branch `M` hides it"},
		{Args: []string{"-syntax", "go-full", "-style", "readable", `\[[0-9]\]`}, Out: "\\[\\d\\]\n"},
		{Args: []string{"-syntax", "json-schema", `\s+$`}, Out: "\\s$\n", Err: "quadratic time in an engine that backtracks; the result is linear"},
		{Args: []string{"-syntax", "json-schema", `^\w*a\w*$`}, Out: "^\\w*a\\w*$\n", Err: "-style efficient may repair it"},
		{Args: []string{"-syntax", "python", "-to", "go-find", `(?<=id=)([0-9]+)(?=;)`}, Out: "id=(([0-9]+));\n",
			Err: "the match is group 1; group 1 is group 2; only the first match"},
		{Args: []string{"-syntax", "python", "-to", "go-find", `\b\w+\b`}, Out: "[\\pL\\pN_]+\n"},
		{Args: []string{"-syntax", "python", "-to", "go-find", `\bx\w+\b`}, Out: "(?:^|[^\\pL\\pN_])(x[\\pL\\pN_]+)\n", Err: "-assume line,ascii gives"},
		{Args: []string{"-syntax", "pcre", "-to", "go-find", "-assume", "line", "-json"}, In: `{"pattern":"(a)$"}`,
			Out: `{"pattern":"(a)$","output":"(a)$","groups":[[0],[1]],"all":true}` + "\n"},
		{Args: []string{"-syntax", "go-find", "-lookaround", `a(?=b)`}, Out: "(a)b\n", Err: "the match is group 1"},
		{Args: []string{"-syntax", "json-schema", "-to", "go-find", `^(?<y>\d{4})$`}, Out: "^(?P<y>\\d{4})$\n"},
		{Args: []string{"-syntax", "json-schema", "-to", "go-find", `^(?:(a)|b)+$`}, Out: "^[ab]+$\n", Err: "none of the groups"},
		{Args: []string{`(?>a+)b`}, Status: cli.Trouble, Out: "(?>a+)b\n", Err: "try: simplify -syntax pcre"},
		{Args: []string{"-syntax", "json-schema", "-go", "a", "b"}, Status: cli.Trouble, Err: "take one expression"},
		{Args: []string{"-syntax", "json-schema", "-checks", `^(?!.*--)[a-z-]{3,63}$`}, Out: "match     ^[a-z-]{3,63}$\nnot match ^.*--\n"},
		{Args: []string{"-algorithms", "n", "((a+b)a*)*"}, Out: "((a+b)a*)*\n"},
		{Args: []string{"-algorithms", "", "((a+b)a*)*"}, Out: "(a+b)*\n"},
		{Args: []string{"-measure", "star-height", "(ab*)*"}, Out: "1+a(a+b)*\n"},
		{Args: []string{"-explain", "a*+a"},
			Out: "input           4  a*+a\nnormalize       4  a+a*\nabsorb          2  a*\n"},
		{
			Args:   []string{"-json", "-syntax", "go-find"},
			In:     `{"pattern":"<[0-9]>","n":1}` + "\n" + `{"pattern":"("}` + "\n{}\nx\n",
			Out:    `{"pattern":"<[0-9]>","n":1,"output":"<\\d>"}` + "\n" + `{"pattern":"("}` + "\n{}\nx\n",
			Status: cli.Trouble, Err: "line 3: expected a JSON object",
		},
		{
			Args: []string{"-json"},
			In:   "[\n" + `{"id": 12345678901234567890, "output": 0, "pattern": "a+a"},` + "\n" + `{"pattern": "b*b*"}]`,
			Out:  `{"id":12345678901234567890,"output":"a","pattern":"a+a"}` + "\n" + `{"pattern":"b*b*","output":"b*"}` + "\n",
		},
		{Args: []string{"[0-9]", "-syntax", "go-full", "--", "-json"}, Out: "\\d\n-json\n"},
		{Args: []string{"a", "-syntax"}, Status: cli.Trouble, Err: "needs an argument"},
		{Args: []string{"-syntax=go-full", "main.go"}, Out: "main.go\n", Err: "standard input"},
		{Args: []string{"-syntax", "json-schema", "-to", "go-full", `^(?!0)\d+$`}, Out: "[1-9]\\d*\n"},
		{Args: []string{"-to", "go-match", "(a+b)*;"}, Out: "^[ab]*$\n"},
		{Args: []string{"-syntax", "go-full", "-lookaround", `(?!0)\d`}, Out: "[1-9]\n"},
		{Args: []string{"-effort", "great"}, Status: cli.Trouble, Err: "not one of default, fast, thorough"},
		{Args: []string{"-alphabet", "*", "a"}, Status: cli.Trouble, Err: "cannot be a letter"},
		{Args: []string{"-jobs", "-1"}, Status: cli.Trouble, Err: "negative"},
		{Args: []string{"-h"}, Err: "usage"},
	} {
		r.Verify(t, run)
	}
}

func TestJobsDoNotChangeTheOutput(t *testing.T) {
	in := strings.Join(generate.Expressions(1, 40, 60, 3), "\n")
	var alone strings.Builder
	run(cli.Env{
		Context: context.Background(),
		Args:    []string{"-jobs", "1"},
		In:      strings.NewReader(in),
		Out:     &alone,
		Err:     os.Stderr,
	})
	clitest.Run{Args: []string{"-jobs", "7"}, In: in, Out: alone.String()}.Verify(t, run)
}
