package gate_test

import (
	"flag"
	"fmt"
	"go/version"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/check/draw"
	"github.com/kleene/kleene/internal/generate"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/lang"
	matcher "github.com/kleene/kleene/internal/prove/match"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Oracles show that an answer is right. They cannot see a shortcut that is lost, or a refusal that is
// needless, though either decides what a user gets within a budget. So the answers to a fixed set of
// questions, and the steps that they take, are on record. A change that is meant to move them runs
// this test with -record, and its review sees what it costs.

var rewrite = flag.Bool("record", false, "rewrite testdata/work.txt")

const (
	recordFile = "testdata/work.txt"
	// drawnPairs is for each engine. It keeps the test within a few seconds.
	drawnPairs = 150
	// stepsForEach answers most questions, and lets the others show how a budget ends.
	stepsForEach background.Steps = 150_000
)

// A record has a tally for each kind of question.
type record map[string]tally

type tally struct {
	asked   int
	steps   background.Steps
	answers uint32 // a hash of all
}

func (r record) ask(kind string, question func(budget background.Budget) string) {
	budget := check.Steps(stepsForEach)
	before := r[kind]
	hash := fnv.New32a()
	fmt.Fprint(hash, before.answers, question(budget))
	r[kind] = tally{before.asked + 1, before.steps + stepsForEach - budget.Left(), hash.Sum32()}
}

func (r record) lines() (lines []string) {
	for _, kind := range slices.Sorted(maps.Keys(r)) {
		lines = append(lines, fmt.Sprintf("%-28s %5d asked %10d steps, answers %08x", kind, r[kind].asked, r[kind].steps, r[kind].answers))
	}
	return lines
}

func TestWorkIsAsRecorded(t *testing.T) {
	release := version.Lang(runtime.Version())
	want := strings.Split(strings.TrimSpace(string(check.Must(os.ReadFile(recordFile))(t))), "\n")
	if want[0] != release && !*rewrite {
		t.Skipf("the record goes by the parser and the Unicode of %s", want[0])
	}
	r := record{}
	r.askOfExpressions(t)
	for _, s := range []gate.Syntax{
		gate.Of(written.Go, prove.Find), gate.Of(written.Go, prove.FullMatch), gate.Of(written.Schema, prove.Match),
		gate.Of(written.PCRE, prove.Find), gate.Of(written.Python, prove.Find), gate.Of(written.JavaScript, prove.Find),
		gate.Of(written.POSIX, prove.Match), gate.Of(written.XSD, prove.FullMatch),
	} {
		r.askOfEngine(s)
	}
	got := append([]string{release}, r.lines()...)
	if *rewrite {
		if err := os.WriteFile(recordFile, []byte(strings.Join(got, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("if this is meant, run the test with -record (-recorded +now):\n%s", diff)
	}
}

func (r record) askOfExpressions(t *testing.T) {
	texts := generate.Expressions(1, 200, 40, 3)
	for i, text := range texts[1:] {
		b, x := check.Fresh(t, text)
		y := check.Build(t, b, texts[i])
		p := derive.NewProver(b)
		r.ask("textbook: includes", func(budget background.Budget) string {
			return fmt.Sprint(p.Includes(b.Star(b.Union(x, y)), b.Concat(y, x), budget))
		})
		r.ask("textbook: missing", func(budget background.Budget) string { return fmt.Sprint(p.ShortestMissing(x, y, budget)) })
		r.ask("textbook: common", func(budget background.Budget) string { return fmt.Sprint(p.ShortestCommon(x, y, budget)) })
	}
}

func (r record) askOfEngine(s gate.Syntax) {
	reads := func(pattern string) bool {
		_, err := s.Read(pattern)
		return err == nil
	}
	for _, row := range draw.GrammarOf(func(string) bool { return true }).EveryRow() {
		r.askOfText(s, row.Text)
	}
	grammar := draw.GrammarOf(reads)
	random := rand.New(rand.NewPCG(1, 1))
	for range drawnPairs {
		x, y := grammar.Pair(random)
		r.askOfText(s, x.Text)
		if reads(x.Text) && reads(y.Text) {
			r.askOfPatterns(s, x.Text, y.Text)
			r.askOfLanguages(s, x, y)
		}
	}
}

// askOfText also asks of a text that is cut short, which reaches the errors of a reader.
func (r record) askOfText(s gate.Syntax, text string) {
	for _, part := range []string{text, text[:min(len(text)/3, 20)], text[:min(len(text)/2, 30)]} {
		r.ask(s.Engine.Name+": read", func(background.Budget) string {
			p, err := s.Read(part)
			if err != nil {
				return err.Error()
			}
			var nodes strings.Builder
			for n := range p.Root.All() {
				fmt.Fprint(&nodes, n.Kind, n.Span, n.Flags)
			}
			return fmt.Sprint(p.Groups, p.Rejected, p.Bulk(), p.Switches, &nodes, len(finite.Runs(p, finite.Place{}, 0)))
		})
	}
}

func (r record) askOfPatterns(s gate.Syntax, x, y string) {
	p, _ := s.Read(x) // the caller has read it
	for _, other := range []string{y, x + "|" + x, strings.Replace(x, "a", "a{1}", 1)} {
		r.ask(s.Engine.Name+": pass", func(budget background.Budget) string {
			return fmt.Sprint(gate.Pass(gate.ForPattern(s, x), other, budget))
		})
	}
	if s.Engine.Backtracks {
		r.ask(s.Engine.Name+": growth", func(budget background.Budget) string {
			v, err := s.Growth(p, budget)
			if err != nil || v.Degree == growth.Linear {
				return fmt.Sprint(err)
			}
			text, err := growth.SlowText(v, s.Run(p), s.Engine, budget)
			return fmt.Sprint(v.Degree, v.Span(), v.Bounded(), text, err)
		})
	}
	for _, to := range []*written.Engine{written.Go, written.Python} {
		r.ask(s.Engine.Name+": port", func(budget background.Budget) string {
			port, err := gate.ForPort(s, p, to, runeset.Decodable, budget)
			if err != nil {
				return err.Error()
			}
			return fmt.Sprint(port.Pass(x, gate.InPlace(p), budget))
		})
	}
	if s.Engine.IsRegexp {
		r.ask("Go: words", func(budget background.Budget) string {
			g := goprog.New(s.Mode)
			first, errX := g.Add(x, budget)
			second, errY := g.Add(y, budget)
			if errX != nil || errY != nil {
				return fmt.Sprint(errX, errY)
			}
			return fmt.Sprint(g.Distinguish(first, second, budget)) + fmt.Sprint(g.Common(first, second, true, budget)) +
				fmt.Sprint(g.Missing([]goprog.Pattern{first}, second, true, budget))
		})
	}
}

func (r record) askOfLanguages(s gate.Syntax, pattern, near draw.Pattern) {
	x, errX := s.Language(pattern.Text, check.Budget())
	y, errY := s.Language(near.Text, check.Budget())
	if errX != nil || errY != nil {
		return
	}
	only := lang.Minus(x, y)
	r.ask("languages: find", func(budget background.Budget) string { return fmt.Sprint(lang.Find(only, budget)) })
	r.ask("languages: shortest", func(budget background.Budget) string { return fmt.Sprint(lang.Shortest(lang.Intersect(x, y), budget)) })
	r.ask("languages: count", func(budget background.Budget) string { return fmt.Sprint(lang.Count(x, 3, budget)) })
	r.ask("languages: finite", func(budget background.Budget) string { return fmt.Sprint(lang.Finite(only, budget)) })
	r.ask("languages: list", func(budget background.Budget) string { return fmt.Sprint(lang.List(x, budget)) })
	r.ask("languages: cover", func(budget background.Budget) string { return fmt.Sprint(lang.Cover(x, []*lang.Expr{y, only}, budget)) })
	r.ask("languages: split", func(background.Budget) string { return fmt.Sprint(len(lang.Conjuncts(only)), matcher.Prefix(x)) })
	r.ask("languages: contains", func(budget background.Budget) string { return fmt.Sprint(only.Contains(pattern.Sample(0), budget)) })
	r.ask("languages: matcher", func(budget background.Budget) string {
		m, err := matcher.Complete(x, budget)
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(m.Cost(), m.Match(pattern.Sample(0)), m.Match(near.Sample(1)))
	})
}
