package kleene_test

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/check/draw"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// One test crosses everything. It draws patterns from the products of the tables in
// package draw, runs the operations of cross_operations_test.go on them with every style,
// effort and target, and lets the real engines judge.

var crossFor = flag.Duration("cross", 0, "how long TestEverythingInEveryEngine goes on drawing, for each syntax")

// A crossed is a syntax, with the engine that judges it.
type crossed struct {
	syntax kleene.Syntax
	engine string
	use    kleene.Use
	// These are set where matching all of a text, and from any place, are kept when finding.
	whole, anyStart bool
	// frames, unless nil, has the ways in which a pattern is wrapped, with %s for it.
	frames []string
	// variant, unless "", is another engine in which a result holds wherever its input compiles.
	variant string
	// uses, unless nil, has the others that it takes.
	uses []kleene.Use
	// lacks names an operation that it refuses.
	lacks string
}

// literalFrames has each flag of JavaScript, with u and without, and a source with no slashes.
var literalFrames = strings.Fields(`/%s/ /%s/u /%s/i /%s/g /%s/iu /%s/m /%s/s /%s/y /%s/dgimsu /%s/im %s`)

var everyUse = []kleene.Use{kleene.UseFind, kleene.UseMatch, kleene.UseFull}

var crossedSyntaxes = []crossed{
	{syntax: kleene.Textbook, engine: "textbook", use: kleene.UseFull},
	{syntax: kleene.GoFind, engine: "go", use: kleene.UseFind},
	{syntax: kleene.GoMatch, engine: "go", use: kleene.UseMatch},
	{syntax: kleene.GoFullMatch, engine: "go", use: kleene.UseFull},
	{syntax: kleene.JSONSchema, engine: "node", use: kleene.UseMatch, uses: everyUse},
	{syntax: kleene.PCRE, engine: "pcre", use: kleene.UseFind, uses: everyUse, variant: "pcre-bytes"},
	{syntax: kleene.Python, engine: "python", use: kleene.UseFind, uses: everyUse, whole: true, anyStart: true},
	{syntax: kleene.JavaScript, engine: "node-literal", use: kleene.UseFind, uses: everyUse, anyStart: true, frames: literalFrames},
	{syntax: kleene.POSIX, engine: "posix", use: kleene.UseMatch, uses: []kleene.Use{kleene.UseFull}, lacks: "growth"},
	{syntax: kleene.XSD, engine: "xsd", use: kleene.UseFull},
}

func (s crossed) has(seen check.Seen) bool {
	if s.use == kleene.UseFull {
		return seen.Whole != nil
	}
	return len(seen.All) > 0
}

// kept returns all that two equivalent patterns agree in.
func (s crossed) kept(seen check.Seen) string {
	switch {
	case s.use != kleene.UseFind:
		return fmt.Sprint(s.has(seen))
	case s.whole:
		return fmt.Sprint(seen.All, " whole ", seen.Whole)
	}
	return fmt.Sprint(seen.All)
}

func TestEverySyntaxAndOperationIsCrossed(t *testing.T) {
	for s := kleene.Syntax(0); !strings.HasPrefix(s.String(), "unknown"); s++ {
		if !slices.ContainsFunc(crossedSyntaxes, func(c crossed) bool { return c.syntax == s }) {
			t.Errorf("crossedSyntaxes has no row for %v", s)
		}
	}
	for _, receiver := range []reflect.Type{reflect.TypeFor[*kleene.Simplifier](), reflect.TypeFor[*kleene.Language]()} {
		for i := range receiver.NumMethod() {
			name := receiver.Elem().Name() + "." + receiver.Method(i).Name
			covers := func(o operation) bool { return slices.Contains(strings.Fields(o.methods), name) }
			if !slices.ContainsFunc(operations, covers) {
				t.Errorf("operations has no row for %s", name)
			}
		}
	}
}

func TestEverythingInEveryEngine(t *testing.T) {
	for _, s := range crossedSyntaxes {
		t.Run(s.syntax.String(), func(t *testing.T) {
			t.Parallel()
			c := newCrossing(t, s)
			// Every row is read and printed once, and then they meet at random, in every use.
			for i, row := range c.grammar.EveryRow() {
				c.try(c.framed(row, i), c.framed(row, i), operations[:2])
			}
			for start, i := time.Now(), 0; i < check.Cases()/3 || time.Since(start) < *crossFor; i++ {
				c.use = s.use
				if s.uses != nil && c.random.IntN(3) == 0 {
					c.use = pick(c.random, s.uses)
				}
				pattern, near := c.grammar.Pair(c.random)
				frame := c.random.IntN(100)
				c.try(c.framed(pattern, frame), c.framed(near, frame+c.random.IntN(8)/7), operations)
			}
			for _, o := range operations {
				if c.judged[o.name] == 0 && o.name != s.lacks {
					t.Errorf("no result of %s was judged", o.name)
				}
			}
			t.Logf("judged: %v", c.judged)
		})
	}
}

// A crossing is the test of one syntax.
type crossing struct {
	crossed
	t       *testing.T
	engines *check.Engines
	random  *rand.Rand
	grammar draw.Grammar
	// judged counts the results of each operation that an engine has seen.
	judged   map[string]int
	failures int
}

func newCrossing(t *testing.T, s crossed) *crossing {
	c := &crossing{crossed: s, t: t, engines: check.NewEngines(t), judged: map[string]int{}}
	c.random = rand.New(rand.NewPCG(check.Seed(), uint64(s.syntax)))
	c.grammar = draw.GrammarOf(func(pattern string) bool {
		return !c.engines.Ask(check.Question{Engine: s.engine, Pattern: c.framed(draw.Pattern{Text: pattern}, 0).Text}).Rejected
	})
	return c
}

// framed returns a pattern in one of the frames of its syntax.
func (c *crossing) framed(a draw.Pattern, which int) draw.Pattern {
	if c.frames != nil {
		a.Text = strings.Replace(c.frames[which%len(c.frames)], "%s", a.Text, 1)
	}
	return a
}

// A trial is one pattern, with another that is nearly the same, and what the engine finds with both.
type trial struct {
	*crossing
	operation     string
	pattern, near string
	texts         []string
	seen, nearly  check.Answer
	options       []kleene.Option
	style         kleene.Style
	settings      string // of the options, for messages
}

func (c *crossing) try(pattern, near draw.Pattern, operations []operation) {
	tr := trial{crossing: c, pattern: pattern.Text, near: near.Text, texts: draw.Texts(c.random, pattern, near)}
	tr.seen = tr.ask(c.engine, tr.pattern, tr.texts...)
	if tr.seen.Rejected || c.hasFault(tr.pattern) || c.hasFault(tr.near) {
		_, _ = kleene.Simplify(tr.pattern, kleene.WithSyntax(c.syntax), fewSteps) // it must not panic
		return
	}
	tr.nearly = tr.seen
	if tr.near != tr.pattern {
		tr.nearly = tr.ask(c.engine, tr.near, tr.texts...)
	}
	for _, o := range operations {
		style, effort := kleene.Style(c.random.IntN(3)), kleene.Effort(c.random.IntN(3))
		if c.syntax == kleene.Textbook || c.random.IntN(3) == 0 {
			style = kleene.Shortest
		}
		steps := pick(c.random, []background.Steps{30_000, 1_000_000, 1_000_000, 2_000_000})
		if *crossFor > 0 {
			steps *= background.Steps(1 + c.random.IntN(5))
		}
		tr.operation = o.name
		tr.style = style
		tr.settings = fmt.Sprint(style, ", ", effort, ", ", steps, " steps, ", c.use)
		tr.options = []kleene.Option{
			kleene.WithSyntax(c.syntax), kleene.WithUse(c.use),
			kleene.WithStyle(style), kleene.WithEffort(effort), kleene.WithLimits(kleene.Limits{Steps: steps}),
		}
		before := c.failures
		o.run(tr)
		if c.failures > before {
			return
		}
	}
}

// hasFault reports whether the engine is known to misread a pattern, which we read by the standard.
func (c *crossing) hasFault(pattern string) bool {
	if c.syntax != kleene.POSIX {
		return false
	}
	p, err := written.POSIX.Read(pattern)
	return err == nil && p.Rejected != ""
}

func only[T any](rows []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(rows), func(row T) bool { return !keep(row) })
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

func (tr trial) ask(engine, pattern string, texts ...string) check.Answer {
	return tr.engines.Ask(check.Question{Engine: engine, Pattern: pattern, Texts: texts})
}

func (tr trial) fail(format string, args ...any) {
	tr.t.Helper()
	tr.t.Errorf("%s (%s) on %#.300q: %.600s", tr.operation, tr.settings, tr.pattern, fmt.Sprintf(format, args...))
	tr.failures++
	if tr.failures == 20 {
		tr.t.FailNow()
	}
}

// answered reports whether there is a result. A valid pattern may be refused, but not as invalid.
func (tr trial) answered(err error) bool {
	tr.t.Helper()
	var fault *kleene.SyntaxError
	switch {
	case err == nil:
		tr.judged[tr.operation]++
	case errors.Is(err, kleene.ErrLimit), errors.Is(err, errors.ErrUnsupported):
	case errors.As(err, &fault) && (fault.Text != tr.pattern || fault.Code == parse.TooLarge):
	default:
		tr.fail("%v", err)
	}
	return err == nil
}

// agree fails unless a result compiles in an engine, and each text looks the same to it as to the input.
func (tr trial) agree(want check.Answer, engine, result string, views func(text string, want, got check.Seen) (string, string)) check.Answer {
	tr.t.Helper()
	got := tr.ask(engine, result, tr.texts...)
	if got.Rejected {
		tr.fail("%s rejects %#.300q", engine, result)
		return got
	}
	if got.BetweenHalves && result != tr.pattern && result != tr.near {
		tr.fail("in %s %#.300q matches within a character", engine, result)
	}
	for i, text := range tr.texts {
		if want.Texts[i].Unknown || got.Texts[i].Unknown {
			continue
		}
		if x, y := views(text, want.Texts[i], got.Texts[i]); x != y {
			tr.fail("in %s %#.300q finds %s in %.60q, not %s", engine, result, y, text, x)
			break
		}
	}
	return got
}

// standsIn fails unless a result keeps all that its syntax promises.
func (tr trial) standsIn(result string) check.Answer {
	tr.t.Helper()
	views := func(_ string, want, got check.Seen) (string, string) { return tr.kept(want), tr.kept(got) }
	got := tr.agree(tr.seen, tr.engine, result, views)
	if tr.use == kleene.UseFind && !got.Rejected && !maps.Equal(got.Names, tr.seen.Names) {
		tr.fail("%#q has the names %v", result, got.Names)
	}
	if tr.variant != "" {
		if want := tr.ask(tr.variant, tr.pattern, tr.texts...); !want.Rejected {
			tr.agree(want, tr.variant, result, views)
		}
	}
	return got
}

// sameStrings fails unless a result in some syntax matches the texts that the input does.
func (tr trial) sameStrings(target crossed, result string, counts func(text string) bool) {
	tr.t.Helper()
	tr.agree(tr.seen, target.engine, result, func(text string, want, got check.Seen) (string, string) {
		return fmt.Sprint(counts(text) && tr.has(want)), fmt.Sprint(counts(text) && target.has(got))
	})
}

func everyText(string) bool { return true }

// confirm fails unless the engine agrees about whether a pattern has a word.
func (tr trial) confirm(pattern, word string, want bool) {
	tr.t.Helper()
	// A word beyond these may be in other tables of the engine's Unicode than of Go's.
	if strings.ContainsFunc(word, func(c rune) bool { return c > 0x24f }) {
		return
	}
	if a := tr.ask(tr.engine, pattern, word); !a.Rejected && !a.Texts[0].Unknown && tr.has(a.Texts[0]) != want {
		tr.fail("for %#.200q and %.60q, the engine does not say %v", pattern, word, want)
	}
}
