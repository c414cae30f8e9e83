package gate

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// guarantees checks what a syntax promises about a result beyond its meaning. Most promises
// are to add no fault, so they go by the input, where there is one.
type guarantees struct {
	syntax    Syntax
	inputText string
	// input returns the tree of inputText. It is nil unless the goal is a pattern.
	input func() *written.Pattern
	// isClass is set where the result is no whole pattern, and so has no Frame.
	isClass bool
	// isPort is set where the input is for another engine, so that the result has groups and a Frame of its own.
	isPort bool
	// mostGrowth has the limits on backtracking, in a search and in matching all of a text. Each is 0
	// until it is known.
	mostGrowth struct{ search, whole growth.Degree }
	// unjudged counts the texts that have got no verdict.
	unjudged int
}

func (g *guarantees) setInput(text string) {
	g.inputText = text
	g.input = sync.OnceValue(func() *written.Pattern {
		if g.syntax.Engine.IsRegexp {
			return written.ReadGo(text)
		}
		p, _ := g.syntax.Read(text) // the caller has checked it
		return p
	})
}

func broken(promise string) error {
	return fmt.Errorf("%w: every pattern that was found %s", background.ErrLimit, promise)
}

// readingSteps is what reading one byte of a pattern costs.
const readingSteps = 10

func (g *guarantees) check(text string, budget background.Budget) error {
	if g.syntax.IsTextbook() {
		return nil
	}
	if !budget.Spend(readingSteps * len(text)) {
		return budget.Err()
	}
	p, err := g.read(text)
	if err != nil {
		return unreadable(text, err)
	}
	isNewControl := func(c rune) bool { return unicode.IsControl(c) && !strings.ContainsRune(g.inputText, c) }
	switch {
	case strings.ContainsFunc(text, isNewControl) && p.Engine.Spelling.Code != nil:
		return broken("has a raw control character")
	case p.Groups > 0 && !g.isPort && (g.input == nil || p.Groups > g.input().Groups):
		return broken("has a capture group too many")
	case p.Lenient && (g.input == nil || !g.input().Lenient):
		return broken("has what only some engines of its syntax read")
	case p.Modifiers && (g.input == nil || !g.input().Modifiers):
		return broken("needs the flags of ES2025")
	case p.NeedsU && g.input != nil && g.input().Lenient && !g.input().NeedsU:
		return broken("needs the u flag, which the input cannot have")
	case p.Engine.Spelling.OldParsers && g.addsMisfactoring(p):
		return broken("is misread by Go 1.23")
	case g.syntax.Engine.IsRegexp:
		return nil
	}
	if err := g.checkCompiles(p); err != nil {
		return err
	}
	return g.checkGrowth(p, budget)
}

// checkCompiles refuses what the engine would reject, or run in another mode than the input.
func (g *guarantees) checkCompiles(p *written.Pattern) error {
	frame := g.syntax.ResultFrame()
	most := p.Engine.MostBulk
	bulk := p.Bulk()
	if g.input != nil {
		frame = g.input().Frame
	}
	if g.input != nil && (bulk.Depth > most.Depth || bulk.Size > most.Size) {
		given := g.input().Bulk() // its user's engine takes that much
		most = written.Bulk{Depth: max(most.Depth, given.Depth), Size: max(most.Size, given.Size)}
	}
	switch {
	case p.Frame != frame && !g.isPort:
		return broken("sets another mode than the input")
	case p.Rejected != "":
		return broken(p.Rejected)
	case bulk.Depth > most.Depth:
		return broken(fmt.Sprintf("nests more than the %d groups that its engine takes", most.Depth))
	case bulk.Size > most.Size:
		return broken(fmt.Sprintf("is too large for %s, which compiles to at most %d KiB", p.Engine.Name, most.Size>>10))
	}
	return nil
}

// read also refuses a Go pattern about which Go's engines disagree.
func (g *guarantees) read(text string) (*written.Pattern, error) {
	if g.isClass {
		return g.syntax.ReadClass(text)
	}
	if !g.syntax.Engine.IsRegexp {
		return g.syntax.Read(text)
	}
	re, err := parse.Go(text)
	if err != nil {
		return nil, err
	}
	return written.ReadGo(text), g.syntax.Predictable(text, re)
}

func (g *guarantees) addsMisfactoring(p *written.Pattern) bool {
	pairs := portable.Misfactored(p)
	if pairs == nil || g.input == nil {
		return pairs != nil
	}
	given := portable.Misfactored(g.input())
	return slices.ContainsFunc(pairs, func(pair [2]string) bool { return !slices.Contains(given, pair) })
}
