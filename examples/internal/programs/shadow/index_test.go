package shadow

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/internal/check"
)

func indexOf(t check.T, patterns []string) index {
	x := index{}
	for i, pattern := range patterns {
		l := kleene.MustCompile(pattern, kleene.WithSyntax(kleene.GoFullMatch))
		x.add(context.Background(), i, l, check.Must(l.Example(context.Background()))(t).Word)
	}
	return x
}

func TestTheIndexMissesNoRule(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Fields(`a k ak / .* [ak] a? (?:ka|/) (?i:k) [^/]+ k{2,}`))
	rule := rapid.Map(rapid.SliceOfN(pieces, 1, 4), func(parts []string) string { return strings.Join(parts, "") })
	words := check.Words("ak/\u212a", 4)
	rapid.Check(t, func(t *rapid.T) {
		patterns := rapid.SliceOfN(rule, 1, 6).Draw(t, "patterns")
		x := indexOf(t, patterns)
		for i, pattern := range patterns {
			re := regexp.MustCompile("^" + pattern + "$")
			for _, word := range words {
				if re.MatchString(word) && !slices.Contains(x.candidates(word), i) {
					t.Fatalf("%#q is missed for %q", pattern, word)
				}
			}
		}
	})
}

func TestTheIndexLeavesFewRules(t *testing.T) {
	for _, c := range []struct{ name, format, word string }{
		{"a prefix", `/api/users/w%dx/.*`, "/api/users/w77x/a"},
		{"a segment", `/[^/]+/w%dx/\d+`, "/a/w77x/1"},
		{"a domain", `.*\.w%dx\.com`, "a.w77x.com"},
		{"any case", `(?i).*w%dx.*`, "aW77xa"},
		{"branches", `.*\.(?:w%dx|v%[1]dy)`, "a.v77y"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var patterns []string
			for i := range 200 {
				patterns = append(patterns, fmt.Sprintf(c.format, i))
			}
			if rules := indexOf(t, patterns).candidates(c.word); len(rules) > 10 || !slices.Contains(rules, 77) {
				t.Errorf("the candidates are %v", rules)
			}
		})
	}
}

// The baseline is a tenth of the rules, none of which has a literal prefix.
func BenchmarkScaling(b *testing.B) {
	timed := func(rules int) time.Duration {
		var list strings.Builder
		for i := range rules {
			fmt.Fprintf(&list, ".*\\.w%dx\\.com\n", i)
		}
		start := time.Now()
		for range b.N {
			Run(cli.Env{Context: context.Background(), In: strings.NewReader(list.String()), Out: io.Discard, Err: io.Discard})
		}
		return time.Since(start)
	}
	b.ReportMetric(float64(timed(10_000))/float64(timed(1000)), "time-ratio")
}
