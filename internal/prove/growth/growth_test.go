package growth_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	p, _ := written.Schema.Read(`^\d+\.?\d*$`)
	v, _ := growth.Of(p.Root, written.Schema, check.Budget())
	fmt.Printf("%v on %q\n", v.Degree, v.Pumped(3))
	for _, loop := range v.Pumps[0].Loops {
		fmt.Println(p.Source(loop.Span))
	}
	// Output:
	// quadratic on "0000a"
	// \d+
	// \d*
}

func judge(t check.T, pattern string) (*written.Pattern, growth.Verdict) {
	p := check.Must(written.Schema.Read(pattern))(t)
	return p, check.Must(growth.Of(p.Root, written.Schema, check.Steps(40_000_000)))(t)
}

func TestDegrees(t *testing.T) {
	for _, c := range []struct {
		name     string
		degree   growth.Degree
		patterns string
	}{
		{"linear",
			growth.Linear, `a* ^a*b ^(a|a)* (a+)+ ^[^]*[^]*$ ^(?:a+b)*$ a{255}b ^(?:a|aa){1,8}$ ^(?:a{512})+$ ^(?:[01]?\d\d?\.){4}$
			\w{1,64}@\w{1,64}x (?<!a)a+b \b\w+$ ^(?=a*b)a*c
			^(?:a?b?){0,3}$ ^(?:(?!ab)[ab])*ab[ab]*$ ^a*(?:[^]*|a*b) ^(?:a*|\b)* ^\p{Lu}*\p{Ll}*$`},
		{"quadratic", 2, `a*b \s+$ ^a*a*b ^a*?a*?$ (?=a*b) ^(?:(?=a*b)a)*$ a{1,256}b ^\w*\d*$ \B\w+$ ^a*(?:a*b|$) ^\p{L}*\p{Ll}*$ a{5000}b`},
		{"cubic", 3, `a*a*b ^a*a*b*b*c ^.*:.*:.*$ ^.{0,200}a.{0,200}a.{0,200}b$`},
		{"exponential", growth.Exponential, `^(a|a)*b ^(a+)+$ (?:a*)*b ^(?:a|aa){1,16}$ ^(?:a?a?)*$ ^(?:\w+\s?)*$ ^(?!(?:a|a)*b)
			^(?:(?:|)a)*$ ^(\w{1,30}-?){1,15}$ ^(\w{1,63}\.?){1,10}$ ^(?:a|a){16}$ ^(?:(?:a|a)*b|[^]*)`},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, pattern := range strings.Fields(c.patterns) {
				p, v := judge(t, pattern)
				if v.Degree != c.degree {
					t.Errorf("%#q is %v, want %v", pattern, v.Degree, c.degree)
				}
				for _, limit := range []growth.Degree{1, 2, 3, growth.Exponential} {
					if check.Must(growth.AtMost(limit, p.Root, written.Schema, check.Budget()))(t) != (c.degree <= limit) {
						t.Errorf("%#q is misjudged against %v", pattern, limit)
					}
				}
			}
		})
	}
}

func TestNoVerdictWithoutAProof(t *testing.T) {
	p := check.Must(written.Schema.Read(`^(?:a+b?)+c*c*$`))(t)
	for steps := background.Steps(0); steps < 30_000; steps += 13 {
		v, err := growth.Of(p.Root, written.Schema, check.Steps(steps))
		if err == nil && v.Degree != growth.Exponential || err != nil && !errors.Is(err, background.ErrLimit) {
			t.Fatalf("%d steps give %v and %v", steps, v.Degree, err)
		}
		if within, _ := growth.AtMost(3, p.Root, written.Schema, check.Steps(steps)); within {
			t.Fatalf("%d steps make it cubic", steps)
		}
	}
	crowded := strings.Repeat("(?:a|a)", 30)
	for _, pattern := range []string{`(?<=a+)b`, `(?<=c` + crowded + `)b`, `(?<!c` + crowded + `)b`} {
		p = check.Must(written.Schema.Read(pattern))(t)
		if _, err := growth.Of(p.Root, written.Schema, check.Budget()); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%#q gives %v", pattern, err)
		}
	}
}

const mostSteps = 300_000

func steps(p *written.Pattern, text string) int {
	b := check.Backtracker{Pattern: p, MostSteps: mostSteps}
	b.Search(text, 0)
	return b.Steps
}

// curvature is the second difference of the steps, which is 0 where they grow linearly. Its
// stride is a multiple of the period of every drawn count.
func curvature(p *written.Pattern, text func(copies int) string) int {
	const start, stride = 36, 24
	last := steps(p, text(start+2*stride))
	if last > mostSteps {
		return mostSteps
	}
	return last - 2*steps(p, text(start+stride)) + steps(p, text(start))
}

func TestVerdictsAgreeWithCountedSteps(t *testing.T) {
	words := check.Words("abc", 2)
	seen := map[growth.Degree]int{}
	rapid.Check(t, func(t *rapid.T) {
		p := read(t, written.Schema, check.LoopingPatterns(2).Draw(t, "pattern"))
		v, err := growth.Of(p.Root, written.Schema, check.Steps(40_000_000))
		if errors.Is(err, background.ErrLimit) {
			return
		}
		seen[v.Degree]++
		switch {
		case v.Degree == growth.Exponential:
			if steps(p, v.Pumped(20)) <= mostSteps {
				t.Fatalf("%q is not exponential", v.Pumped(3))
			}
		case v.Degree > growth.Linear:
			checkDegree(t, p, v)
		default:
			for _, word := range words[1:] {
				prefix := rapid.SampledFrom(words).Draw(t, "prefix")
				for _, suffix := range []string{"", "a", "b", "c", "-"} {
					text := func(copies int) string { return prefix + strings.Repeat(word, copies) + suffix }
					// Counts can make a linear search too slow to tell.
					if bend := curvature(p, text); bend > 100 && bend < mostSteps {
						t.Fatalf("%q grows", text(3))
					}
				}
			}
		}
	})
	if seen[growth.Linear] == 0 || seen[2] == 0 || seen[growth.Exponential] == 0 {
		t.Errorf("the degrees were %v", seen)
	}
}

// checkDegree takes differences of the steps, as of a polynomial: that of the degree is positive.
func checkDegree(t *rapid.T, p *written.Pattern, v growth.Verdict) {
	var values []int
	for i := range int(v.Degree) + 1 {
		values = append(values, steps(p, v.Pumped(12*(i+1))))
	}
	if values[len(values)-1] > mostSteps {
		return
	}
	for ; len(values) > 1; values = values[1:] {
		for i := len(values) - 1; i > 0; i-- {
			values[i] -= values[i-1]
		}
	}
	if values[0] <= 0 {
		t.Fatalf("%q is not %v", v.Pumped(3), v.Degree)
	}
}

// None of these has two loops on one word as it stands, and each hangs a real engine.
func TestManyWaysAreNeverLinear(t *testing.T) {
	for _, c := range []struct {
		name    string
		grammar *written.Engine
		pattern string
		// hasVerdict is false where an error is all that we ask for.
		hasVerdict bool
	}{
		{"optional rounds", written.Schema, `^(?:\d?){30}$`, true},
		{"optional rounds in Python", written.Python, `^(?:\d?){30}$`, true},
		{"optional rounds written out", written.Schema, `^` + strings.Repeat(`\d?`, 30) + `$`, true},
		{"empty rounds of a large count in PCRE", written.PCRE, `^(?:a?){0,300}$`, false},
		{"nested counts, unrolled", written.Schema, `^(?:(?:a(?:a(?:a(?:a(?:aa{0,3})?)?)?)?){1,3}){1,3}$`, true},
		{"nested counts with separators, unrolled", written.Schema, `^(?:(?:\w(?:\w(?:\w(?:\w(?:\w\w{0,3})?)?)?)? ?){1,3},?){1,3}$`, true},
		{"a count around an ambiguous address", written.Schema, `^(?:(?:\d{1,3}\.?){4},){1,9}$`, true},
		{"four small counts in one another", written.Schema, `^(?:(?:(?:\w{1,3}){1,3}){1,3}){1,3}$`, true},
		{"a few ways before each of many loops", written.Schema, `^(?:a{0,9}a*b){8}$`, true},
		{"counts in a lookbehind", written.Schema, `(?<=b(?:\w{1,10}){1,10})c`, false},
		{"a least count that hides a branch", written.Schema, `^(?:a{300,}|a{270}(?:a+)+b)`, false},
		{"empty ways between letters", written.Python, `^(?:(?:\B|\B)a|\ba){40}b`, true},
		{"empty ways into a loop", written.Python, `^(?:(?:|)a)*$`, true},
		{"ways that read nothing", written.Python, `^(?:\b|^){26}b`, false},
		{"ways that read nothing, at the end of the text", written.Python, `^a(?:\b|\Z){26}b`, false},
		{"a large count that can fail", written.Python, `^(\w+ ?)+[\s\S]{0,256}$`, true},
		{"a large count that can fail, in a lookahead", written.Schema, `^(\w+ ?)+(?=[^]{0,256}$)`, true},
		{"counts whose trial runs out of steps", written.Python, `^(\w{1,30} ?){1,15}$|^(?:(?:[a-z]{3}){3}){2}a`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := read(t, c.grammar, c.pattern)
			if within, _ := growth.AtMost(2, p.Root, c.grammar, check.Steps(10_000_000)); within {
				t.Error("it is at most quadratic")
			}
			if !c.hasVerdict {
				return
			}
			v := check.Must(growth.Of(p.Root, c.grammar, check.Steps(40_000_000)))(t)
			text := check.Must(growth.SlowText(v, p.Root, c.grammar, check.Budget()))(t)
			if v.Degree == growth.Linear || steps(p, text) <= mostSteps {
				t.Errorf("it is %v, and takes %d steps on %q", v.Degree, steps(p, text), text)
			}
		})
	}
}

func read(t check.T, grammar *written.Engine, pattern string) *written.Pattern {
	if grammar == written.Schema {
		return check.Must(written.Schema.Read(pattern))(t)
	}
	return check.Must(grammar.Read(pattern))(t)
}

func TestEverydayCountsAreLinear(t *testing.T) {
	for name, pattern := range map[string]string{
		"an address":                    `^(?:(?:25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d\d?)$`,
		"a search for an address":       `(?:\d{1,3}\.){3}\d{1,3}`,
		"a host name":                   `^(?=.{1,253}$)(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.){1,126}[a-z]{2,63}$`,
		"a search for a label":          `\b[a-z](?:[.-]?[a-z]){0,200}_`,
		"a search for a bounded string": `"(?:\\.|[^"\\]){0,200}"`,
		"a window after a word":         `(?:key|token).{0,40}=`,
		"a large count that must end":   `^.{1,100000}$`,
		"a large count that is sure":    `\w{1,5000}`,
		"a quoted value after a label":  `data=(?:".+?"|\\".+?\\")`,
		"a long list":                   strings.Join(check.Words("abc", 5)[121:], "|"),
	} {
		t.Run(name, func(t *testing.T) {
			if _, v := judge(t, pattern); v.Degree != growth.Linear {
				t.Errorf("it is %v", v.Degree)
			}
		})
	}
}
