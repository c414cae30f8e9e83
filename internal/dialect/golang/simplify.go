package golang

import (
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose"
	"github.com/kleene/kleene/internal/propose/efficient"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Simplify implements [dialect.Dialect].
func (d Dialect) Simplify(run *driver.Run, text string) (gate.Result, error) {
	dialect.NotePattern(run, driver.ByInput, text)
	r, err := d.read(text)
	var result gate.Result
	switch {
	case err != nil:
	case r.extended == nil:
		goal := gate.ForPattern(d.Syntax, text)
		result, err = gate.Pass(goal, d.improve(run, goal, text, r.re), run.Work)
	case d.Syntax.Mode == prove.Find:
		result, err = d.inPlace(run, r.extended)
	default:
		result, err = d.Write(run, d.language(r))
	}
	return dialect.FinishPattern(run, text, result, err)
}

// Port implements [dialect.Dialect].
func (d Dialect) Port(run *driver.Run, text string, to dialect.Destination) (gate.Ported, error) {
	r, err := d.readForAnswers(text)
	if err != nil {
		return gate.Ported{}, err
	}
	if d.Syntax.Mode == prove.FullMatch {
		d.Syntax.Mode = prove.Find
		if _, err := d.read("(?:" + text + ")"); err != nil {
			text += `\E` // it ends within \Q
		}
		return d.Port(run, "^(?:"+text+")$", to)
	}
	switch {
	case r.extended != nil:
		return dialect.Port(run, d.Syntax, r.extended, to)
	case to.Engine.IsRegexp:
		return gate.Unchanged(written.ReadGo(text)), nil
	}
	return dialect.Port(run, d.Syntax, written.ReadGo(text), to)
}

// inPlace removes lookaround where no group has to move for that.
func (d Dialect) inPlace(run *driver.Run, p *written.Pattern) (gate.Result, error) {
	ported, err := dialect.Port(run, d.Syntax, p, dialect.Destination{Engine: written.Go, Universe: runeset.Decodable})
	for number, copies := range ported.Groups {
		if !ported.All || !slices.Equal(copies, []int{number}) {
			return gate.Result{}, dialect.Unsupported("without its lookaround the pattern has other groups or later matches; " +
				"Translate says which, and go-match or go-full keep only the strings")
		}
	}
	return ported.Result, err
}

// Write implements [dialect.Dialect].
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (gate.Result, error) {
	return d.writer(run).Language(x)
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a automata.Automaton) (gate.Result, error) {
	return d.writer(run).Automaton(a)
}

func (d Dialect) writer(run *driver.Run) dialect.Writer {
	improve := func(run *driver.Run, goal *gate.Goal, text string) string {
		re, _ := parse.Go(text) // it has passed the gate
		return d.improve(run, goal, text, re)
	}
	return dialect.Writer{Run: run, Syntax: d.Syntax, Lists: listWriter(d.Style), Improve: improve}
}

func listWriter(style propose.Style) lists.Writer {
	switch style {
	case propose.Readable:
		return lists.Writer{Notation: printer.ReadableGo, Form: lists.Listed}
	case propose.Efficient:
		return lists.Writer{Notation: printer.Go, Form: lists.Trie}
	}
	return lists.Writer{Notation: printer.Go}
}

// mostInstructions is the largest program whose rewriting can be proved in a few
// hundred megabytes. In a larger pattern only the lists of words are rewritten.
const mostInstructions = 200_000

// improve returns a text that the goal has accepted, given one that it has and that Go has parsed.
func (d Dialect) improve(run *driver.Run, goal *gate.Goal, text string, re *syntax.Regexp) string {
	provable := goprog.Instructions(re) <= mostInstructions
	if !provable && strings.Count(text, "|") < finite.Fewest-1 {
		run.Stop = driver.OutOfSteps
		return text
	}
	p := written.ReadGo(text)
	if p.TooDeep || p.Root.Has((*written.Node).NamesSurrogate) {
		return text // Go's engines disagree about surrogates
	}
	switch {
	case d.Style == propose.Shortest:
		return d.shorten(run, goal, p, provable)
	case d.Style == propose.Efficient:
		text = d.quicken(run, goal, p, provable)
		dialect.NotePattern(run, driver.ByTidying, text)
		return text
	case provable:
		return dialect.MakeReadable(run, goal, p)
	}
	run.Stop = driver.OutOfSteps
	return text
}

func (d Dialect) shorten(run *driver.Run, goal *gate.Goal, p *written.Pattern, provable bool) string {
	shortener := dialect.Shortener{Run: run, Goal: goal, Effort: d.Effort, Lists: listWriter(propose.Shortest)}
	return shortener.Shorten(p, provable)
}

// quicken streamlines the pattern as it is, and as the shortest style leaves it, which has
// lost whatever is needless.
func (d Dialect) quicken(run *driver.Run, goal *gate.Goal, p *written.Pattern, provable bool) string {
	tries, listed := listWriter(propose.Efficient).Rewrite(goal, p, run.Work)
	if listed == 0 && !provable {
		run.Stop = driver.OutOfSteps
	}
	if listed > lists.MostRegrouped || !provable {
		return tries // a trie of so many words needs no weighing
	}
	chooser := efficient.NewChooser(p, goal.Syntax().Mode, run.Work)
	chooser.Streamline(tries, goal)
	if len(p.Text)-listed > listed {
		explain := run.Explain
		run.Explain = false
		chooser.Streamline(d.shorten(run, goal, p, provable), goal)
		run.Explain = explain
	}
	return chooser.Choice()
}
