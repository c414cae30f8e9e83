package golang

import (
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/efficient"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/readable"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Simplify implements [dialect.Dialect].
func (d Dialect) Simplify(run *driver.Run, text string) (dialect.Result, error) {
	dialect.NotePattern(run, driver.ByInput, text)
	r, err := d.read(text)
	var result string
	switch {
	case err != nil:
	case r.extended == nil:
		result = d.improve(run, text, r.re)
	case d.Mode == prove.Find:
		err = errNoSpans
	default:
		result, err = d.Write(run, d.language(r))
	}
	if err != nil {
		return dialect.Result{}, err
	}
	return dialect.PatternResult(text, result), run.Finish()
}

// Write implements [dialect.Dialect]. A language has no spans, so Find is Match here.
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (string, error) {
	d.Lookaround = false
	if d.Mode == prove.Find {
		d.Mode = prove.Match
	}
	target := compose.Target{Writer: d.listWriter(), Mode: d.Mode}
	target.Language = func(text string) (*lang.Expr, error) { return d.Language(run, text) }
	text, isLongList, err := compose.Write(x, target, run.Work)
	if err != nil {
		return "", err
	}
	dialect.NotePattern(run, driver.BySolving, text)
	if isLongList && len(text) > dialect.LongList {
		return text, nil
	}
	re, err := parse.Go(text)
	if err != nil {
		return "", err
	}
	return d.improve(run, text, re), nil
}

func (d Dialect) listWriter() lists.Writer {
	w := lists.Writer{Notation: printer.Go, Read: readValid}
	switch d.Style {
	case dialect.Readable:
		w.Notation = printer.PlainGo
		w.Form = lists.Listed
	case dialect.Efficient:
		w.Form = lists.Trie
	}
	return w
}

func readValid(text string) *written.Pattern {
	p, _ := readWritten(text) // nil if it is invalid
	return p
}

// mostInstructions is the largest program whose rewriting can be proved in a few
// hundred megabytes. In a larger pattern only the lists of words are rewritten.
const mostInstructions = 200_000

// improve returns a proved equivalent of a pattern that Go has parsed.
func (d Dialect) improve(run *driver.Run, text string, re *syntax.Regexp) string {
	provable := goprog.Instructions(re) <= mostInstructions
	if !provable && strings.Count(text, "|") < lists.Fewest-1 {
		run.Stop = driver.OutOfSteps
		return text
	}
	p := written.ReadGo(text)
	if p.TooDeep || p.Root.Has((*written.Node).NamesSurrogate) {
		return text // Go's engines disagree about surrogates
	}
	verifier := portable.New(goprog.NewVerifier(d.Mode))
	note := func(text string) { dialect.NotePattern(run, driver.ByTidying, text) }
	switch {
	case d.Style == dialect.Shortest:
		return d.shorten(run, p, verifier, provable)
	case d.Style == dialect.Efficient:
		text = d.quicken(run, p, verifier, provable)
		note(text)
		return text
	case provable:
		onImprove := func(_, text string) { note(text) }
		return readable.Improve(text, readable.Options{Mode: d.Mode, Verifier: verifier, OnImprove: onImprove}, run.Work)
	}
	run.Stop = driver.OutOfSteps
	return text
}

func (d Dialect) shorten(run *driver.Run, p *written.Pattern, verifier prove.Verifier, provable bool) string {
	d.Style = dialect.Shortest
	options := rewrite.Options{Mode: d.Mode, Notation: printer.Go, Verifier: verifier}
	return dialect.Shortener{Run: run, Options: options, Effort: d.Effort, Lists: d.listWriter()}.Shorten(p, provable)
}

// quicken streamlines the pattern as it is, and as the shortest style leaves it, which has
// lost whatever is needless.
func (d Dialect) quicken(run *driver.Run, p *written.Pattern, verifier prove.Verifier, provable bool) string {
	tries, listed := d.listWriter().Rewrite(p, d.Mode, run.Work)
	if listed == 0 && !provable {
		run.Stop = driver.OutOfSteps
	}
	if listed > lists.MostRegrouped || !provable {
		return tries // a trie of so many words needs no weighing
	}
	chooser := efficient.NewChooser(p, d.Mode, run.Work)
	chooser.Streamline(tries, verifier)
	if len(p.Text)-listed > listed {
		explain := run.Explain
		run.Explain = false
		chooser.Streamline(d.shorten(run, p, verifier, provable), verifier)
		run.Explain = explain
	}
	return chooser.Choice()
}
