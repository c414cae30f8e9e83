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
	p, _ := written.ReadECMA(`^\d+\.?\d*$`)
	v, _ := growth.Of(p.Root, written.ECMA, check.Budget())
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
	p := check.Must(written.ReadECMA(pattern))(t)
	return p, check.Must(growth.Of(p.Root, written.ECMA, check.Budget()))(t)
}

func TestDegrees(t *testing.T) {
	for degree, patterns := range map[growth.Degree]string{
		growth.Linear: `a* ^a*b ^(a|a)* (a+)+ ^[^]*[^]*$ ^(?:a+b)*$ a{255}b ^(?:a|aa){1,8}$ ^(?:a{512})+$ ^(?:[01]?\d\d?\.){4}$ \w{1,64}@\w{1,64}x (?<!a)a+b \b\w+$ ^(?=a*b)a*c
			^(?:a?b?){0,3}$ ^(?:(?!ab)[ab])*ab[ab]*$ ^a*(?:[^]*|a*b) ^(?:a*|\b)* ^\p{Lu}*\p{Ll}*$`,
		2: `a*b \s+$ ^a*a*b ^a*?a*?$ (?=a*b) ^(?:(?=a*b)a)*$ a{1,256}b ^\w*\d*$ \B\w+$ ^a*(?:a*b|$) ^\p{L}*\p{Ll}*$ a{5000}b`,
		3: `a*a*b ^a*a*b*b*c ^.*:.*:.*$ ^.{0,200}a.{0,200}a.{0,200}b$`,
		growth.Exponential: `^(a|a)*b ^(a+)+$ (?:a*)*b ^(?:a|aa){1,16}$ ^(?:a?a?)*$ ^(?:\w+\s?)*$ ^(?!(?:a|a)*b)
			^(?:(?:|)a)*$ ^(\w{1,30}-?){1,15}$ ^(\w{1,63}\.?){1,10}$ ^(?:a|a){16}$ ^(?:(?:a|a)*b|[^]*)`,
	} {
		for _, pattern := range strings.Fields(patterns) {
			p, v := judge(t, pattern)
			if v.Degree != degree {
				t.Errorf("%#q is %v, want %v", pattern, v.Degree, degree)
			}
			for _, limit := range []growth.Degree{1, 2, 3, growth.Exponential} {
				if check.Must(growth.AtMost(limit, p.Root, written.ECMA, check.Budget()))(t) != (degree <= limit) {
					t.Errorf("%#q is misjudged against %v", pattern, limit)
				}
			}
		}
	}
}

func TestNoVerdictWithoutAProof(t *testing.T) {
	p := check.Must(written.ReadECMA(`^(?:a+b?)+c*c*$`))(t)
	for steps := background.Steps(0); steps < 30_000; steps += 13 {
		v, err := growth.Of(p.Root, written.ECMA, check.Steps(steps))
		if err == nil && v.Degree != growth.Exponential || err != nil && !errors.Is(err, background.ErrLimit) {
			t.Fatalf("%d steps give %v and %v", steps, v.Degree, err)
		}
	}
	p = check.Must(written.ReadECMA(`(?<=a+)b`))(t)
	if _, err := growth.Of(p.Root, written.ECMA, check.Budget()); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a loop in a lookbehind gives %v", err)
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
		p, v := judge(t, check.LoopingPatterns(2).Draw(t, "pattern"))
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
