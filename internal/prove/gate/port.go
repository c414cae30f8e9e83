package gate

import (
	"cmp"
	"regexp/syntax"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Port is the Goal of finding, with Go, what a pattern of another syntax does.
type Port struct {
	Source submatch.Tree
	// sticky is set where each later match must start at the end of the last.
	sticky   bool
	groups   int
	universe runeset.Set
}

// PortEngine is what a Port goes by. Each engine has its own idea of case, so only today's is known.
var PortEngine = portable.Engine{Lacks: written.Go.Lacks, TodaysCases: true}

// ForPort returns the Port of a pattern of s, for texts over some runes.
// The error is a [*parse.Error].
func ForPort(s Syntax, p *written.Pattern, universe runeset.Set) (Port, error) {
	port := Port{Source: submatch.Tree{Root: s.Run(p), Engine: p.Engine}, groups: p.Groups, universe: universe, sticky: p.Sticky}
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

// A Ported is a Result whose groups stand for those of a Port.
type Ported struct {
	Result
	// Groups has, for each group of the source, those of which the first that is set stands for it.
	Groups [][]int
	// All is whether the later matches are the same too.
	All bool
}

// Pass is [Pass] for a Go pattern that is to have the first match and the groups of the source.
func (port Port) Pass(text string, groups [][]int, budget background.Budget) (Ported, error) {
	g := newGoal(Syntax{Engine: written.Go, Mode: prove.Find})
	g.anyCaptures = true
	var found submatch.Verdict
	g.equals = func(text string, budget background.Budget) error {
		p, err := g.syntax.Read(text)
		if err != nil || p.TooDeep || len(groups) != 1+port.groups {
			return cmp.Or(unreadable(text, err), ErrWrong)
		}
		checked := submatch.Port{Source: port.Source, Text: text, Groups: groups, Universe: port.universe}
		if !port.universe.Within(runeset.ASCII) {
			checked.Letters, err = PortEngine.AlphabetFor(submatch.Classes(port.Source.Root, p.Root), budget)
		}
		if checked.Letters != nil {
			checked.Text = checked.Letters.EncodeText(p)
		}
		if err == nil {
			found, err = checked.Check(budget.Within(budget.Left() - readingSteps*background.Steps(len(text))))
		}
		return verdict(found.First, err)
	}
	result, err := Pass(g, text, budget)
	if err != nil {
		return Ported{}, err
	}
	return Ported{result, groups, found.All && !port.sticky}, nil
}

// Unchanged returns a pattern that Go has parsed as its own port.
func Unchanged(text string, re *syntax.Regexp) Ported {
	ported := Ported{Result: Result{text}, All: true}
	for number := range 1 + re.MaxCap() {
		ported.Groups = append(ported.Groups, []int{number})
	}
	return ported
}
