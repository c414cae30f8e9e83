package check

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

//go:embed engines.py
var enginesScript string

// AllMatches is those in one text, each as the byte offsets of its groups.
type AllMatches [][]int

// InEngine returns what "python" or "pcre" finds with each pattern in each text, and nil for a
// pattern that it rejects. It skips the test where the engine is not installed.
func InEngine(t *testing.T, engine string, patterns, texts []string) (answers [][]AllMatches) {
	t.Helper()
	question := Must(json.Marshal(struct {
		Engine          string
		Patterns, Texts []string
	}{engine, patterns, texts}))(t)
	var complaint strings.Builder
	python := exec.Command("python3", "-c", enginesScript)
	python.Stdin, python.Stderr = bytes.NewReader(question), &complaint
	reply, err := python.Output()
	if errors.Is(err, exec.ErrNotFound) || strings.HasPrefix(complaint.String(), "MISSING") {
		t.Skip("the engine is not installed: ", err, &complaint)
	}
	if err := cmp.Or(err, json.Unmarshal(reply, &answers)); err != nil {
		t.Fatal(err, &complaint)
	}
	return answers
}

// PerlPatterns draws patterns that PCRE and Python share, with all that Go lacks. Some refer to no group.
func PerlPatterns(depth int) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		var branch func(depth int) string
		branch = func(depth int) (text string) {
			for range rapid.IntRange(1, 3).Draw(t, "factors") {
				count := pick("", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "++", "*+", "?+", "{0,2}?")
				switch kind := rapid.IntRange(0, 15).Draw(t, "kind"); {
				case kind < 6 || depth == 0:
					text += pick("a", "b", "[ab]", ".", "[^a]", `\w`, `\W`, `\s`, "-", `\n`, "é", "k") + count
				case kind < 9:
					text += "(" + branch(depth-1) + pick("", "", "|", "|"+branch(depth-1)) + ")" + count
				case kind < 11:
					text += pick("(?:", "(?>", "(?i:", "(?s:") + branch(depth-1) + "|" + branch(depth-1) + ")" + count
				case kind < 13:
					text += pick("(?=", "(?!") + branch(depth-1) + ")"
				case kind == 13:
					text += pick(`(a|b)`, `([ab-])`, `(-)?`, `(a?)`) + branch(depth-1) + pick(`\1`, `(?(1)a|b)`, `(?!\1).`, `(?(1)-)`)
				default:
					text += pick(`\b`, `\B`, "(?<=a)", "(?<!ab)", `(?<!\w)`, "(?<=a|-)", "^", "$", "(?m:^)", "(?m:$)", `\A`, `\Z`)
				}
			}
			return text
		}
		return branch(depth)
	})
}
