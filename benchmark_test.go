package kleene_test

import (
	"context"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
	"github.com/kleene/kleene/internal/propose/efficient"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/minimize"
)

// A cost is what a piece of work took for each of its inputs.
type cost struct {
	time, slowest time.Duration
	bytes         float64
}

func costOf[T any](b *testing.B, inputs []T, work func(T)) (c cost) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range b.N {
		for _, input := range inputs {
			start := time.Now()
			work(input)
			took := time.Since(start)
			c.time = c.time + took
			c.slowest = max(c.slowest, took)
		}
	}
	runtime.ReadMemStats(&after)
	runs := b.N * len(inputs)
	return cost{c.time / time.Duration(runs), c.slowest, float64(after.TotalAlloc-before.TotalAlloc) / float64(runs)}
}

// report gives a cost, and its ratios to a baseline from the same run.
func (c cost) report(b *testing.B, baseline cost) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(c.time.Seconds()*1000, "ms")
	b.ReportMetric(c.slowest.Seconds()*1000, "ms-max")
	b.ReportMetric(float64(c.time)/float64(baseline.time), "time-ratio")
	b.ReportMetric(c.bytes/baseline.bytes, "alloc-ratio")
}

func simplifyAll(b *testing.B, exprs []string, opts ...kleene.Option) (c cost, meanSize float64) {
	var results []string
	c = costOf(b, exprs, func(expr string) { results = append(results, check.Must(kleene.Simplify(expr, opts...))(b)) })
	return c, averageSize(b, results)
}

func averageSize(b *testing.B, exprs []string) float64 {
	total := 0
	for _, expr := range exprs {
		total += size(b, expr)
	}
	return float64(total) / float64(len(exprs))
}

// compareEfforts measures each effort against the paper's best algorithms.
func compareEfforts(b *testing.B, name string, exprs []string) {
	var baseline cost
	b.Run(name+"/frsS", func(b *testing.B) {
		c, size := simplifyAll(b, exprs, paperOption(b, "frsS"))
		baseline = c
		c.report(b, baseline)
		b.ReportMetric(size, "size")
	})
	for _, effort := range []kleene.Effort{kleene.Fast, kleene.Default, kleene.Thorough} {
		b.Run(name+"/"+effort.String(), func(b *testing.B) {
			c, size := simplifyAll(b, exprs, kleene.WithEffort(effort))
			c.report(b, baseline)
			b.ReportMetric(size, "size")
		})
	}
}

func BenchmarkRandom(b *testing.B) {
	compareEfforts(b, "size20/letters3", generate.Expressions(1, 1000, 20, 3))
	for letters := 1; letters <= 4; letters++ {
		compareEfforts(b, fmt.Sprint("size1000/letters", letters), generate.Expressions(1, 100, 1000, letters))
	}
}

// Each input is state elimination's output for the minimal automaton of a short expression.
func BenchmarkAutomata(b *testing.B) {
	var planted, eliminated []string
	for _, expr := range generate.Expressions(1, 2000, 30, 3) {
		short := check.Must(kleene.Simplify(expr, kleene.WithEffort(kleene.Fast)))(b)
		var accepting []bool
		var edges []generate.Edge
		for s, eq := range check.Must(kleene.Equations(short))(b).Equations {
			accepting = append(accepting, eq.Nullable)
			for _, term := range eq.Terms {
				edges = append(edges, generate.Edge{From: s, To: int(term.Next), Letter: strings.Join(term.Letters, "+")})
			}
		}
		if len(accepting) >= 6 && len(accepting) <= 12 && len(planted) < 100 {
			planted = append(planted, short)
			eliminated = append(eliminated, check.Text(check.Fresh(b, generate.Eliminated(accepting, edges))))
		}
	}
	b.Logf("the planted forms have mean size %.1f, and the inputs %.1f",
		averageSize(b, planted), averageSize(b, eliminated))
	compareEfforts(b, "letters3", eliminated)
}

// The baseline is size 1000 over four letters.
func BenchmarkScaling(b *testing.B) {
	baseline, _ := simplifyAll(b, generate.Expressions(1, 40, 1000, 4))
	for _, c := range []struct {
		name  string
		exprs []string
	}{
		{"size10000", generate.Expressions(1, 20, 10_000, 4)},
		{"letters50", generate.Expressions(1, 10, 1000, 50)},
		{"union10000", []string{strings.Join(generate.Words(1, 10_000, 8, 26), "+")}},
	} {
		b.Run(c.name, func(b *testing.B) {
			cost, _ := simplifyAll(b, c.exprs)
			cost.report(b, baseline)
		})
	}
}

// The baseline minimizes whole automata, and its time is a lower bound: it gives up
// on a pair after about a second.
func BenchmarkDecide(b *testing.B) {
	var random [][2]string
	exprs := generate.Expressions(1, 200, 1000, 3)
	for i := 0; i < len(exprs); i += 2 {
		random = append(random, [2]string{exprs[i], exprs[i+1]})
	}
	rewritten := func(size, letters int) (pairs [][2]string) {
		for _, expr := range generate.Expressions(1, 100, size, letters) {
			pairs = append(pairs, [2]string{expr, check.Must(kleene.Simplify(expr, paperOption(b, "s")))(b)})
		}
		return pairs
	}
	family := func(n int) [][2]string {
		small, large := generate.Family(n)
		return [][2]string{{small, large}}
	}
	for _, c := range []struct {
		name  string
		pairs [][2]string
	}{
		{"random1000", random}, {"rewritten1000", rewritten(1000, 3)},
		{"rewritten2560", rewritten(2560, 2)}, {"unrolled2560", generate.EquivalentPairs(1, 100, 2560, 2)},
		{"family50", family(50)}, {"family100", family(100)}, {"family200", family(200)},
	} {
		b.Run(c.name, func(b *testing.B) {
			baseline := costOf(b, c.pairs, func(pair [2]string) {
				bg, x := check.Fresh(b, pair[0])
				_, _ = minimize.Equivalent(bg, []background.ID{x, check.Build(b, bg, pair[1])}, check.Steps(50_000_000))
			})
			costOf(b, c.pairs, func(pair [2]string) {
				check.Must(kleene.Includes(pair[0], pair[1]))(b)
				check.Must(kleene.Includes(pair[1], pair[0]))(b)
			}).report(b, baseline)
		})
	}
}

// The baseline is regexp.Compile.
func BenchmarkGoPatterns(b *testing.B) {
	routes := generate.Words(1, 100, 6, 26)
	union := func(words []string) string { return ".*/" + strings.Join(words, "/.*|.*/") + "/.*" }
	for _, c := range []struct{ name, pattern, near string }{
		{"version", `^v?([0-9]+)\.([0-9]+)(?:\.([0-9]+)|)$`, `^v?(\d+)\.(\d+)(?:\.(\d*))?$`},
		{"count", `[a-z]{0,1000}`, `[a-z]{0,999}`},
		{"blowup", `[ab]*a[ab]{20}`, `[ab]*a[ab]{19}`},
		{"routes", union(routes), union(routes[1:])},
	} {
		for _, syntax := range goSyntaxes {
			b.Run(c.name+"/"+syntax.String(), func(b *testing.B) {
				patterns := []string{c.pattern, c.pattern, c.pattern}
				costOf(b, patterns, func(pattern string) {
					check.Must(kleene.Simplify(pattern, kleene.WithSyntax(syntax)))(b)
					check.Must(kleene.Compare(pattern, c.near, kleene.WithSyntax(syntax)))(b)
				}).report(b, costOf(b, patterns, func(pattern string) { regexp.MustCompile(pattern) }))
			})
		}
	}
}

// The baseline is a word of 100,000 letters.
func BenchmarkMatch(b *testing.B) {
	match := func(word string) {
		if _, matches, err := kleene.Match("(a+aa)*", word); !matches {
			b.Fatal(err)
		}
	}
	costOf(b, []string{strings.Repeat("a", 1_000_000)}, match).report(b,
		costOf(b, []string{strings.Repeat("a", 100_000)}, match))
}

// The baseline is regexp.Compile of the operands.
func BenchmarkLanguages(b *testing.B) {
	ctx := context.Background()
	for _, c := range []struct{ name, this, that string }{
		{"names", `[a-z][a-z0-9-]{2,30}`, `admin|root|.*--.*`},
		{"paths", `(?:/[\w.-]+)+`, `.*/\.\.?(?:/.*)?`},
		{"blowup", `[ab]*a[ab]{100}`, `[ab]*b[ab]{100}`},
	} {
		difference := func() *kleene.Language {
			this := check.Must(kleene.Compile(c.this, kleene.WithSyntax(kleene.GoFullMatch)))(b)
			return kleene.Difference(this, check.Must(kleene.Compile(c.that, kleene.WithSyntax(kleene.GoFullMatch)))(b))
		}
		compare := func(name string, work func(*kleene.Language)) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				baseline := costOf(b, []string{c.this + "|" + c.that}, func(pattern string) { regexp.MustCompile(pattern) })
				costOf(b, []string{""}, func(string) { work(difference()) }).report(b, baseline)
			})
		}
		compare("example", func(l *kleene.Language) { check.Must(l.Example(ctx))(b) })
		if c.name != "blowup" {
			compare("expr", func(l *kleene.Language) { check.Must(l.Expr(ctx, kleene.GoFullMatch))(b) })
		}
	}
}

// The baseline is a list of 20,000 words.
func BenchmarkLists(b *testing.B) {
	write := func(words []string) {
		check.Must(kleene.Words(words...).Expr(context.Background(), kleene.GoFullMatch))(b)
	}
	words := generate.Words(1, 200_000, 8, 10)
	costOf(b, [][]string{words}, write).report(b, costOf(b, [][]string{words[:20_000]}, write))
}

// The time is that of matching, and the baseline is the input.
func BenchmarkStyles(b *testing.B) {
	words := generate.Words(1, 300, 6, 8)
	for _, c := range []struct{ name, pattern string }{
		{"routes", `^/api/users/\d+$|^/api/teams/\w+$|^/static/.+\.css$`},
		{"padded", `.*(?:error|fatal): (.*)`},
		{"list", `\b(?:` + strings.Join(words, "|") + `)\b`},
	} {
		workload := efficient.WorkloadOf(written.ReadGo(c.pattern))
		matching := func(b *testing.B, pattern string) cost {
			re := regexp.MustCompile(pattern)
			return costOf(b, []string{""}, func(string) {
				for _, text := range slices.Concat(workload.Strangers, workload.Near) {
					re.MatchString(text)
				}
			})
		}
		for _, style := range []kleene.Style{kleene.Shortest, kleene.Readable, kleene.Efficient} {
			result := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(kleene.GoMatch), kleene.WithStyle(style)))(b)
			b.Run(c.name+"/"+style.String(), func(b *testing.B) { matching(b, result).report(b, matching(b, c.pattern)) })
		}
	}
}
