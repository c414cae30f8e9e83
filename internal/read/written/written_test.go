package written_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	p := written.ReadGo(`\.(js|json)`)
	for n := range p.Root.All() {
		if n.Kind == written.Branch {
			fmt.Println(n.Span, p.Source(n.Span))
		}
	}
	// Output:
	// {0 11} \.(js|json)
	// {3 5} js
	// {6 10} json
}

// spelledOut writes what the tree says, using no flag and nothing of the text.
func spelledOut(n *written.Node) string {
	var parts []string
	for _, part := range n.Parts {
		parts = append(parts, spelledOut(part))
	}
	switch {
	case n.ReadsRune() && len(n.Runes()) == 0:
		return `[^\s\S]`
	case n.ReadsRune():
		for _, r := range n.Runes() {
			parts = append(parts, fmt.Sprintf(`\x{%x}-\x{%x}`, r.Lo, r.Hi))
		}
		return "[" + strings.Join(parts, "") + "]"
	case n.Kind == written.Assertion:
		return map[int]string{1: `(?m:^)`, 2: `(?m:$)`, 4: `\A`, 8: `\z`, 16: `\b`, 32: `\B`}[int(n.Assertion)]
	case n.Kind == written.Repeat:
		return "(?:" + parts[0] + ")" + n.Count.String()
	case n.Kind == written.Alternation:
		return "(?:" + strings.Join(parts, "|") + ")"
	case n.Kind == written.Capture && n.Name != "":
		return "(?P<" + n.Name + ">" + parts[0] + ")"
	case n.Kind == written.Capture:
		return "(" + parts[0] + ")"
	}
	return "(?:" + strings.Join(parts, "") + ")"
}

func TestTheTreeMeansWhatGoReads(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.GoPatterns(10).Draw(t, "pattern")
		p := written.ReadGo(text)
		check.BehaveAlike(t, prove.FullMatch, text, spelledOut(p.Root), append(check.GoTexts(t), "\n3"))
		if p.Groups != regexp.MustCompile(text).NumSubexp() {
			t.Fatalf("%d groups", p.Groups)
		}
	})
}

func TestOctalEscapesEndAfterThreeDigits(t *testing.T) {
	for _, text := range []string{`\0123`, `\1234`, `[\0123]`, `\08`} {
		check.BehaveAlike(t, prove.FullMatch, text, spelledOut(written.ReadGo(text).Root), []string{"\n3", "S4", "S", "3", "\x008"})
	}
}

func TestSpansNestInOrderOnAnyText(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`( ) (?: (?i) (?P< > (?<= [ ] [: :] ^ - \ \Q \E \x \p { } 1 , * ? | a é`))
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		for n := range written.ReadGo(text).Root.All() {
			at := n.Start
			for _, part := range n.Parts {
				if part.Start < at || part.End < part.Start || part.End > n.End || n.End > len(text) {
					t.Fatalf("%v has a part at %v", n.Span, part.Span)
				}
				at = part.End
			}
		}
	})
}
