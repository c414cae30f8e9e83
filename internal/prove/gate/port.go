package gate

import (
	"cmp"
	"slices"
	"sync"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Port is the Goal of finding, with one engine, what a pattern of another does.
type Port struct {
	Source submatch.Side
	// Target is the syntax of the result. Of its methods only the search is kept.
	Target Syntax
	// Tables says which tables of Unicode the proof takes as unknown, and which as they are today.
	Tables   portable.Engine
	Universe runeset.Set

	pattern *written.Pattern
	// sourceGrowth returns the limit on backtracking that the source sets.
	sourceGrowth func() growth.Degree
}

// ForPort returns the Port of a pattern of s into an engine, for texts over some runes.
// The error is a [*parse.Error].
func ForPort(s Syntax, p *written.Pattern, to *written.Engine, universe runeset.Set, budget background.Budget) (Port, error) {
	port := Port{Target: Of(to, prove.Find), Tables: PortTables(to), Universe: universe, pattern: p}
	port.Source.Tree = submatch.Tree{Root: s.Run(p), Engine: p.Engine}
	port.Target.Methods = written.Methods{}
	if p.Engine.IsRegexp && s.Mode != prove.FullMatch && compiles(p.Text) {
		port.Source.Go = p
	}
	port.sourceGrowth = sync.OnceValue(func() growth.Degree { return limitFrom(s.Run(p), p.Engine, budget) })
	if !p.Engine.Units {
		return port, nil
	}
	var half *written.Node
	port.Source.Root, half = written.InRunes(port.Source.Root)
	if half != nil && !universe.Within(runeset.ASCII) {
		const message = "without the flag u this is half of a character, which no other engine can match"
		return port, &parse.Error{Text: p.Text, Offset: half.Start, Message: message, Unsupported: true}
	}
	return port, nil
}

// PortTables returns the Tables of a Port into an engine. Engines differ in which runes are cases of one
// another, so the proof goes by today's cases. It leaves out lone surrogates, which most engines' texts lack.
func PortTables(to *written.Engine) portable.Engine {
	tables := Of(to, prove.Find).Portable()
	tables.Surrogates = false
	tables.TodaysCases = true
	return tables
}

func compiles(text string) bool {
	_, err := parse.Go(text)
	return err == nil
}

// A Ported is a Result whose groups stand for those of a Port.
type Ported struct {
	Result
	// Groups has, for each group of the source, those of which the first that is set stands for it.
	Groups [][]int
	// Names has the name of each named group of the source, by number.
	Names map[int]string
	// All is whether the later matches are the same too.
	All bool
}

// Pass is [Pass] for a pattern that is to have the first match and the groups of the source.
func (port Port) Pass(text string, groups [][]int, budget background.Budget) (Ported, error) {
	g := newGoal(port.Target)
	g.isPort = true
	var found submatch.Verdict
	g.equals = func(text string, budget background.Budget) error {
		p, err := g.read(text)
		if err != nil || p.TooDeep || len(groups) != 1+port.pattern.Groups || !port.readsAsRunes(p) {
			return cmp.Or(unreadable(text, err), ErrWrong)
		}
		checked := submatch.Port{Source: port.Source, Target: submatch.SideOf(p), Groups: groups, Universe: port.Universe}
		if !port.Universe.Within(runeset.ASCII) {
			checked.Letters, err = port.Tables.AlphabetFor(submatch.Classes(port.Source.Root, checked.Target.Root), budget)
		}
		if err == nil {
			found, err = checked.Check(budget.Within(budget.Left() - readingSteps*background.Steps(len(text))))
		}
		if found.First {
			g.mostGrowth.search = port.limitFor(p, budget) // for the guarantees, which Pass checks next
		}
		return verdict(found.First, err)
	}
	result, err := Pass(g, text, budget)
	if err != nil {
		return Ported{}, err
	}
	return Ported{result, groups, port.pattern.Names(), found.All && !port.pattern.Sticky}, nil
}

// Improved returns ported with the text that improve gives, if the Goal of being the same in the
// target's engine has accepted that. What is the same there stands for the source in the same way.
func (port Port) Improved(ported Ported, improve func(*Goal) string) Ported {
	g := ForPattern(port.Target, ported.Text())
	if text := improve(g); g.passed[text] {
		ported.Result = Result{text}
	}
	return ported
}

// limitFor returns the Degree that a result may have.
func (port Port) limitFor(p *written.Pattern, budget background.Budget) growth.Degree {
	switch {
	case !port.Source.Engine.Backtracks || !p.Engine.Backtracks:
		return growth.AnyPolynomial
	case !port.pattern.Sticky && (shapes{port.Universe, budget}).alike(port.pattern.Root, p.Root):
		return growth.Exponential // whatever it is, it is the input's
	}
	return port.sourceGrowth()
}

// readsAsRunes reports whether every version of the target searches for p as its tree says. An engine over units
// does if it can neither read half of a rune nor match between two halves.
func (port Port) readsAsRunes(p *written.Pattern) bool {
	if p.Sticky || slices.ContainsFunc(port.Target.Variants, func(v written.Variant) bool { return v.Concerns(p.Text) }) {
		return false
	}
	if !p.Engine.Units || port.Universe.Within(runeset.ASCII) {
		return true
	}
	seesHalves := func(n *written.Node) bool { return n.ReadsRune() && n.Runes().Meets(written.BeyondOneUnit) }
	return !p.Regular().MayReadNothing() && !p.Regular().Has(seesHalves)
}

// Unchanged returns a pattern that its engine compiles as its own port.
func Unchanged(p *written.Pattern) Ported {
	return Ported{Result: Result{p.Text}, Groups: InPlace(p), Names: p.Names(), All: true}
}

// InPlace returns the Groups of a port in which none of those of p has moved.
func InPlace(p *written.Pattern) (groups [][]int) {
	for number := range 1 + p.Groups {
		groups = append(groups, []int{number})
	}
	return groups
}
