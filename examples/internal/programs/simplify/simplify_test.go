package simplify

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
	Run(cli.Env{Context: context.Background(), Args: []string{"c* + c*a(b + c*a)*c*"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// (ab*+c)*
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"a mistyped flag gets the nearest one",
			clitest.Run{Args: []string{"aa*", "-stlye", "readable"}, Status: cli.Trouble, Err: "no flag -stlye; the nearest is -style"}},
		{"a pattern may start with a hyphen", clitest.Run{Args: []string{`-?[0-9]+`, "--syntax=go-find"}, Out: "-?\\d+\n"}},
		{"a suggested command is quoted for the shell",
			clitest.Run{Args: []string{`^(?!it's)a$`, "-effort", "fast"}, Status: cli.Trouble, Out: "^(?!it's)a$\n",
				Err: `-lookaround -effort fast '^(?!it'\''s)a$'` + "\n"}},
		{"a digit suggests an alphabet",
			clitest.Run{Args: []string{"a2+b"}, Status: cli.Trouble, Out: "a2+b\n", Err: "try: simplify -alphabet 2ab 'a2+b'\n"}},
		{"a style suggests a Go syntax",
			clitest.Run{Args: []string{"-style", "readable", "[0-9]"}, Status: cli.Trouble, Err: "try: simplify -syntax go-find -style readable '[0-9]'"}},
		{"a flag without effect is noted", clitest.Run{Args: []string{"-lookaround", "a"}, Out: "a\n", Err: "-lookaround has no effect"}},
		{"a line that looks like a comment is noted",
			clitest.Run{Args: []string{"-syntax", "go-match"}, In: "# ids (old)\n", Out: "# ids old\n", Err: "-skip-comments"}},
		{"skipped comments pass through",
			clitest.Run{Args: []string{"-syntax", "go-match", "-skip-comments"}, In: "# ids (old)\n(a)\n", Out: "# ids (old)\na\n"}},
		{"a JSON string becomes an object",
			clitest.Run{Args: []string{"-syntax", "go-match", "-json"}, In: `["[a]"]`, Out: `{"pattern":"[a]","output":"a"}` + "\n"}},
		{"running out of steps names the flag",
			clitest.Run{Args: []string{"-syntax", "go-full", "-lookaround", "-steps", "1e2", `(?!a)\w`}, Status: cli.Trouble, Out: "(?!a)\\w\n",
				Err: "-steps raises"}},
		{"a bad argument does not stop the rest",
			clitest.Run{Args: []string{"a+a", "-?a", "bb*+1"}, Status: cli.Trouble, Out: "a\n-?a\nb*\n", Err: "line 2: column 1"}},
		{"an error has a caret under its column", clitest.Run{In: "a\né(b+\nb+b", Status: cli.Trouble, Out: "a\né(b+\nb\n", Err: "  é(b+\n     ^\n"}},
		{"headers, comments and semicolons pass through",
			clitest.Run{In: "100 2 1000\n// a+a\n\n \na+a\nb+b ;\n;\n", Out: "100 2 1000\n// a+a\n\n \na\nb;\n;\n"}},
		{"a line of digits is an expression over their alphabet",
			clitest.Run{Args: []string{"-alphabet", "01"}, In: "(0+1)*01+1*01\n1 0 1\n00*+ε\n", Out: "(0+1)*01\n101\n0*\n"}},
		{"binary digits suggest an alphabet", clitest.Run{Args: []string{"(0+1)*01"}, Out: "0\n", Err: "-alphabet 01"}},
		{"a class suggests a Go syntax", clitest.Run{Args: []string{"[0-9]+"}, Status: cli.Trouble, Out: "[0-9]+\n", Err: "-syntax go-find"}},
		{"an empty line of patterns matches everything",
			clitest.Run{Args: []string{"-syntax", "go-match"}, In: ".*foo.*\n//[x]\n\n", Out: "foo\n//x\n\n",
				Err: "line 3: the pattern matches everything"}},
		{"a pattern that matches nothing is noted",
			clitest.Run{Args: []string{"-syntax", "go-find", `a$b`}, Out: "a$b\n", Err: "line 1: the pattern matches nothing"}},
		{"a dropped dead branch is noted", clitest.Run{Args: []string{"-syntax", "go-find", `\d+(M|G|Mi|Gi)`}, Out: "\\d+(M|G)\n",
			Err: "`Mi` is dead: the branch `M` hides it"}},
		{"the readable style keeps escaped brackets",
			clitest.Run{Args: []string{"-syntax", "go-full", "-style", "readable", `\[[0-9]\]`}, Out: "\\[\\d\\]\n"}},
		{"a repaired slow pattern is noted",
			clitest.Run{Args: []string{"-syntax", "json-schema", `\s+$`}, Out: "\\s$\n",
				Err: "quadratic time in an engine that backtracks; the result is linear"}},
		{"a slow pattern suggests the efficient style",
			clitest.Run{Args: []string{"-syntax", "json-schema", `^\w*a\w*$`}, Out: "^\\w*a\\w*$\n", Err: "-style efficient may repair it"}},
		{"a translation says where its groups are",
			clitest.Run{Args: []string{"-syntax", "python", "-to", "go-find", `(?<=id=)([0-9]+)(?=;)`}, Out: "id=(([0-9]+));\n",
				Err: "the match is group 1; group 1 is group 2; only the first match"}},
		{"a translation drops boundaries that always hold",
			clitest.Run{Args: []string{"-syntax", "python", "-to", "go-find", `\b\w+\b`}, Out: "[\\pL\\pN_]+\n"}},
		{"a wordy translation suggests assumptions",
			clitest.Run{Args: []string{"-syntax", "python", "-to", "go-find", `\bx\w+\b`}, Out: "(?:^|[^\\pL\\pN_])(x[\\pL\\pN_]+)\n",
				Err: "-assume line,ascii gives"}},
		{"a translation in JSON lists its groups",
			clitest.Run{Args: []string{"-syntax", "pcre", "-to", "go-find", "-assume", "line", "-json"}, In: `{"pattern":"(a)$"}`,
				Out: `{"pattern":"(a)$","output":"(a)$","groups":[[0],[1]],"all":true}` + "\n"}},
		{"lookaround in a find becomes a group",
			clitest.Run{Args: []string{"-syntax", "go-find", "-lookaround", `a(?=b)`}, Out: "(a)b\n", Err: "the match is group 1"}},
		{"a schema keeps its named group in Go",
			clitest.Run{Args: []string{"-syntax", "json-schema", "-to", "go-find", `^(?<y>\d{4})$`}, Out: "^(?P<y>\\d{4})$\n"}},
		{"lost groups are noted",
			clitest.Run{Args: []string{"-syntax", "json-schema", "-to", "go-find", `^(?:(a)|b)+$`}, Out: "^[ab]+$\n", Err: "none of the groups"}},
		{"an atomic group suggests PCRE",
			clitest.Run{Args: []string{`(?>a+)b`}, Status: cli.Trouble, Out: "(?>a+)b\n", Err: "try: simplify -syntax pcre"}},
		{"Go code takes one expression",
			clitest.Run{Args: []string{"-syntax", "json-schema", "-go", "a", "b"}, Status: cli.Trouble, Err: "take one expression"}},
		{"lookahead becomes separate checks",
			clitest.Run{Args: []string{"-syntax", "json-schema", "-checks", `^(?!.*--)[a-z-]{3,63}$`}, Out: "match     ^[a-z-]{3,63}$\nnot match ^.*--\n"}},
		{"normalization alone leaves nested stars", clitest.Run{Args: []string{"-algorithms", "n", "((a+b)a*)*"}, Out: "((a+b)a*)*\n"}},
		{"an empty list of algorithms still simplifies", clitest.Run{Args: []string{"-algorithms", "", "((a+b)a*)*"}, Out: "(a+b)*\n"}},
		{"star height may be the measure", clitest.Run{Args: []string{"-measure", "star-height", "(ab*)*"}, Out: "1+a(a+b)*\n"}},
		{"an explanation lists each step", clitest.Run{Args: []string{"-explain", "a*+a"},
			Out: "input           4  a*+a\nnormalize       4  a+a*\nabsorb          2  a*\n"}},
		{"bad JSON lines pass through with an error", clitest.Run{
			Args:   []string{"-json", "-syntax", "go-find"},
			In:     `{"pattern":"<[0-9]>","n":1}` + "\n" + `{"pattern":"("}` + "\n{}\nx\n",
			Out:    `{"pattern":"<[0-9]>","n":1,"output":"<\\d>"}` + "\n" + `{"pattern":"("}` + "\n{}\nx\n",
			Status: cli.Trouble, Err: "line 3: expected a JSON object",
		}},
		{"JSON keeps large numbers and the order of fields", clitest.Run{
			Args: []string{"-json"},
			In:   "[\n" + `{"id": 12345678901234567890, "output": 0, "pattern": "a+a"},` + "\n" + `{"pattern": "b*b*"}]`,
			Out:  `{"id":12345678901234567890,"output":"a","pattern":"a+a"}` + "\n" + `{"pattern":"b*b*","output":"b*"}` + "\n",
		}},
		{"two hyphens end the flags", clitest.Run{Args: []string{"[0-9]", "-syntax", "go-full", "--", "-json"}, Out: "\\d\n-json\n"}},
		{"a flag without its value is refused", clitest.Run{Args: []string{"a", "-syntax"}, Status: cli.Trouble, Err: "needs an argument"}},
		{"a file name as a pattern is noted", clitest.Run{Args: []string{"-syntax=go-full", "simplify.go"}, Out: "simplify.go\n", Err: "standard input"}},
		{"a schema is translated for a full match",
			clitest.Run{Args: []string{"-syntax", "json-schema", "-to", "go-full", `^(?!0)\d+$`}, Out: "[1-9]\\d*\n"}},
		{"textbook notation is translated for a search", clitest.Run{Args: []string{"-to", "go-match", "(a+b)*;"}, Out: "^[ab]*$\n"}},
		{"lookaround is worked into a class", clitest.Run{Args: []string{"-syntax", "go-full", "-lookaround", `(?!0)\d`}, Out: "[1-9]\n"}},
		{"an unknown effort lists the choices",
			clitest.Run{Args: []string{"-effort", "great"}, Status: cli.Trouble, Err: "not one of default, fast, thorough"}},
		{"an operator cannot be a letter", clitest.Run{Args: []string{"-alphabet", "*", "a"}, Status: cli.Trouble, Err: "cannot be a letter"}},
		{"a negative number of jobs is refused", clitest.Run{Args: []string{"-jobs", "-1"}, Status: cli.Trouble, Err: "negative"}},
		{"help gives the usage", clitest.Run{Args: []string{"-h"}, Err: "usage"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}

func TestJobsDoNotChangeTheOutput(t *testing.T) {
	in := strings.Join(generate.Expressions(1, 40, 60, 3), "\n")
	var alone strings.Builder
	Run(cli.Env{
		Context: context.Background(),
		Args:    []string{"-jobs", "1"},
		In:      strings.NewReader(in),
		Out:     &alone,
		Err:     os.Stderr,
	})
	clitest.Run{Args: []string{"-jobs", "7"}, In: in, Out: alone.String()}.Verify(t, Run)
}
