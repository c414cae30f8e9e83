// Package port drafts Go patterns that find what a pattern with lookaround does, group by group.
// It only proposes, and many of its steps are guesses about the order of preference.
//
// Lookaheads are pushed to the right through the pattern, and lookbehinds, in a mirror, to the left.
// What they still ask at an end is read outside a new group: (?<=id=)\d+(?=;) becomes id=(\d+);.
package port

import (
	"iter"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Source is what is ported.
type Source struct {
	Pattern *written.Pattern
	// Root is its tree, with nothing in it but lookaround that Go lacks.
	Root *written.Node
	// Universe has the runes of the texts that matter.
	Universe runeset.Set
	// Engine is what Go can tell apart.
	Engine portable.Engine
}

// A Draft is an unproved Go pattern. Groups has the copies of each group of the source.
type Draft struct {
	Text   string
	Groups [][]int
	// Shorter, unless "", is meant to be the same as Text, and is easier to prove against that than against the source.
	Shorter string
}

type porter struct {
	Source
	*forest
	// letters is nil unless the source names tables of Unicode, and then sets are of its letters.
	letters     *portable.Alphabet
	universe    runeset.Set
	names       map[int]string
	ignoresCase bool
	speller     *printer.Speller
	spellings   map[*node]spelling
	passes      map[passKey]pass
}

func newPorter(source Source, budget background.Budget) (*porter, error) {
	vocabulary := tree.NewVocabulary(budget)
	vocabulary.LearnRaw(source.Pattern.Text)
	vocabulary.Tables = []written.Table{*written.CategoryTable("Z")} // for Python's \s
	p := &porter{
		Source: source, forest: newForest(budget), universe: source.Universe, names: source.Pattern.Names(),
		speller: printer.NewSpeller(vocabulary, printer.ReadableGo), spellings: map[*node]spelling{}, passes: map[passKey]pass{},
	}
	p.ignoresCase = source.Root.Has((*written.Node).IgnoresCase)
	if source.Universe.Within(runeset.ASCII) {
		return p, nil
	}
	var err error
	p.letters, err = source.Engine.AlphabetFor(submatch.Classes(source.Root), budget)
	return p, err
}

func (p *porter) lettersOf(n *written.Node) runeset.Set {
	if p.letters == nil {
		return n.Runes().Intersect(p.universe)
	}
	return p.letters.Image(portable.Class{Set: n.Runes(), Recipe: n.Recipe()}).Intersect(p.universe)
}

// Drafts yields texts as long as the budget lasts: first those that read no more than the match,
// and among equals the shorter.
func Drafts(source Source, budget background.Budget) iter.Seq[Draft] {
	return func(yield func(Draft) bool) {
		p, err := newPorter(source, budget)
		if err != nil {
			return
		}
		seen := map[string]bool{}
		for _, tier := range tiers {
			for _, loose := range []bool{true, false} {
				for _, d := range p.drafts(p.load(loose), tier) {
					if !seen[d.Text] && !yield(d) {
						return
					}
					seen[d.Text] = true
				}
			}
		}
	}
}

// A plan says what becomes of the guards at the start and at the end.
type plan struct {
	start, end ending
	// readsAll reads even what an assertion could say, which changes less before it.
	readsAll bool
	// readsLast reads a lookahead that ends the pattern as it is written.
	readsLast bool
}

var tiers = [][]plan{
	{{}},
	{{end: shared}, {start: apart}, {start: apart, end: shared}},
	{{end: shared, readsAll: true}, {start: apart, readsAll: true}, {start: apart, end: shared, readsAll: true}},
	{{readsLast: true}, {start: apart, readsLast: true}},
	{{end: apart}, {start: apart, end: apart}},
	{{end: inOrder}, {start: apart, end: inOrder}},
}

func (p *porter) drafts(root *node, plans []plan) (drafts []Draft) {
	for _, form := range slices.Compact([]*node{root, p.withoutEmptyRounds(root, p.Pattern.Engine)}) {
		forms := []*node{form}
		if form.looksAhead {
			forms = append(forms, p.possessive(form, false), p.possessive(form, true), p.untempered(form), p.assertingOutside(form))
		}
		if form.looksBehind {
			forms = append(forms, p.peeled(form))
		}
		for i, form := range forms {
			if slices.Contains(forms[:i], form) {
				continue
			}
			for _, plan := range plans {
				drafts = append(drafts, p.draftsOf(form, plan)...)
			}
		}
	}
	p.tooLarge = false
	slices.SortStableFunc(drafts, func(x, y Draft) int { return len(x.Text) - len(y.Text) })
	return drafts
}

// draftsOf follows a plan, and once more through hubs if a loop has had any.
func (p *porter) draftsOf(form *node, how plan) (drafts []Draft) {
	for _, shares := range []bool{false, true} {
		if shares && !p.mayShare {
			break
		}
		p.shares, p.tooLarge = shares, false
		if d, ok := p.printFitted(p.withoutLooks(form, how)); ok && p.goesOn(0) {
			drafts = append(drafts, d)
		}
	}
	return drafts
}

// A pass is a tree whose lookaheads have been pushed to its ends.
type pass struct {
	*guards
	tree, inlined *node
	failed        bool
}

type passKey struct {
	n      *node
	shares bool
}

func (p *porter) pass(n *node) pass {
	done, known := p.passes[passKey{n, p.shares}]
	if !known {
		done = pass{guards: newGuards(p.forest, n, p.universe), tree: p.never}
		if done.guards != nil {
			done.tree = pusher{done.guards, map[task]*node{}}.push(n, lang.AnyWord, done.anything)
			done.inlined = done.inline(done.tree)
		}
		done.failed = done.guards == nil || p.tooLarge
		p.passes[passKey{n, p.shares}] = done
	}
	p.tooLarge = p.tooLarge || done.failed
	return done
}

func (done pass) under(how plan) *node {
	if how.readsAll {
		return done.tree
	}
	return done.inlined
}

// mostPasses is in each direction. The second is for what the assertions of the first have added.
const mostPasses = 2

func (p *porter) withoutLooks(n *node, how plan) *node {
	if how != (plan{}) {
		n = p.asGroup(n, how.readsLast)
	}
	for range mostPasses {
		if n.looksAhead {
			if forwards := p.pass(n); p.goesOn(0) {
				n = forwards.finish(forwards.under(how), how.end)
			}
		}
		if !n.looksBehind {
			break
		}
		switch backwards := p.pass(p.mirror(n)); {
		case !p.goesOn(0):
		case how.start == dropped:
			n = p.mirror(backwards.finish(backwards.under(how), dropped))
		default:
			n = p.mirror(backwards.finishEvenly(backwards.under(how)))
		}
	}
	return n
}

// asGroup puts the match into group 0. It starts at a \K, and a last lookahead with groups is read after it.
func (p *porter) asGroup(n *node, readsLast bool) *node {
	factors := n.factors()
	start, end := 0, len(factors)
	for i, factor := range factors {
		if factor.kind == mark && factor.number == 0 {
			start = i + 1
		}
	}
	after := p.empty
	if last := factors[max(0, end-1):]; end > 0 && last[0].kind == look && !last[0].behind && !last[0].negated && (last[0].captures || readsLast) {
		end--
		after = last[0].body()
	}
	return p.sequence(p.sequence(factors[:max(0, start-1)]...), p.capture(0, p.sequence(factors[start:end]...)), after)
}
