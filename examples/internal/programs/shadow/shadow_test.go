package shadow

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	routes := "/users/\\d+\n/about\n/users/\\D.*\n/users/(me|42)\n"
	Run(cli.Env{Context: context.Background(), In: strings.NewReader(routes), Out: os.Stdout, Err: os.Stderr})
	// Output:
	// line 4: `/users/(me|42)` is covered by
	//	line 1: `/users/\d+`
	//	line 3: `/users/\D.*`
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"several lines cover one together", clitest.Run{In: "/b/x\n/a/[xy]\n/a/z1\n/.*2\n/a/(?:x|z1|2)\n", Status: cli.No,
			Out: "line 5: `/a/(?:x|z1|2)` is covered by\n\tline 2: `/a/[xy]`\n\tline 3: `/a/z1`\n\tline 4: `/.*2`\n"}},
		{"many lines cover one together", clitest.Run{In: "0\n1\n2\n3\n4\n5\n6\n7\n8\nx\n[0-8]\n", Status: cli.No,
			Out: "line 11: `[0-8]` is covered by\n\tline 1: `0`\n\tline 2: `1`\n\tline 3: `2`\n\tline 4: `3`\n\tline 5: `4`\n\tline 6: `5`\n\tline 7: `6`\n\tline 8: `7`\n\tline 9: `8`\n"}},
		{"anchored prefixes suggest a search", clitest.Run{In: "^/api/\n^/api/users\n", Err: "pass -syntax go-match"}},
		{"rules are read from a JSON array",
			clitest.Run{Args: []string{"-json"}, In: `[{"pattern":"a+"},{"pattern":"aa"}]`, Status: cli.No,
				Out: "line 2: `aa` is covered by\n\tline 1: `a+`\n"}},
		{"JSON without its flag is noted", clitest.Run{In: `{"pattern":"a+"}`, Err: "looks like JSON; -json reads that"}},
		{"a prefix does not cover a whole match", clitest.Run{In: "js\njson\n"}},
		{"a prefix covers a search, and blank lines count", clitest.Run{Args: []string{"-syntax", "go-match"}, In: "js\n\njson\n", Status: cli.No,
			Out: "line 3: `json` is covered by\n\tline 1: `js`\n"}},
		{"a rule that matches nothing is reported",
			clitest.Run{Args: []string{"-json"}, In: `{"pattern":"a$b"}`, Status: cli.No, Out: "line 1: `a$b` matches nothing\n"}},
		{"a broken line does not stop the rest",
			clitest.Run{In: "(\na\na\n", Status: cli.Trouble, Out: "line 3: `a` is covered by\n\tline 2: `a`\n", Err: "line 1: column 2"}},
		{"a missing file is named", clitest.Run{Args: []string{"absent"}, Status: cli.Trouble, Err: "absent"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}

func TestRoutesGetACommand(t *testing.T) {
	clitest.Run{In: "/users/{id}\n/users/me\n/static/*\n", Err: `try: printf '%s\n' '/users/[^/]+' /users/me '/static/.*' | shadow`}.Verify(t, Run)
}
