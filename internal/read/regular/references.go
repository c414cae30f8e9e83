package regular

import (
	"maps"
	"slices"
	"strconv"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Going from left to right, we know what each group holds. Where a choice decides that, all that
// follows up to the last reference is copied into each of its branches, which keeps their order.

// groupSet has a bit for each group that something refers to.
type groupSet uint64

type state uint8

const (
	unset   state = iota
	holding       // its text is known
	set           // to some text
	unknown       // a loop or a lookaround may have set it
)

type group struct {
	state
	text string
	// recording is set between its two ends, if a backreference will ask for what is read.
	recording bool
	read      string
}

// groups is copied when it changes.
type groups map[int]group

func (gs groups) with(number int, g group) groups {
	gs = maps.Clone(gs)
	gs[number] = g
	return gs
}

// A use is which groups a node sets, refers to, and asks the text of.
type use struct{ sets, refers, quotes groupSet }

type expander struct {
	*rewriter
	bits map[int]groupSet
	uses map[*written.Node]use
	// quoting has a backreference for each way in which they compare.
	quoting []*written.Node
}

func (r *rewriter) withoutReferences(root *written.Node) *written.Node {
	e := expander{rewriter: r, bits: map[int]groupSet{}, uses: map[*written.Node]use{}}
	for n := range root.All() {
		comparesAlike := func(m *written.Node) bool { return m.IgnoresCase() == n.IgnoresCase() && m.ASCII == n.ASCII }
		if n.Kind == written.Backreference && !slices.ContainsFunc(e.quoting, comparesAlike) {
			e.quoting = append(e.quoting, n)
		}
		if refers := n.Kind == written.Backreference || n.Kind == written.Condition; refers && e.bits[n.Number] == 0 {
			if len(e.bits) == 64 {
				return r.refuse(n, tooLarge)
			}
			e.bits[n.Number] = 1 << len(e.bits)
		}
	}
	return e.alone(root, groups{})
}

func (e expander) useOf(nodes ...*written.Node) (all use) {
	for _, n := range nodes {
		u, known := e.uses[n]
		if !known {
			u = e.useOf(n.Parts...)
			switch {
			case n.Kind == written.Capture || n.Kind == written.Mark && n.Closes:
				u.sets |= e.bits[n.Number]
			case n.Kind == written.Backreference:
				u.refers, u.quotes = e.bits[n.Number], e.bits[n.Number]
			case n.Kind == written.Condition:
				u.refers |= e.bits[n.Number]
			case n.Kind == written.NotAhead || n.Kind == written.NotBehind:
				u.sets = 0
			}
			e.uses[n] = u
		}
		all = use{all.sets | u.sets, all.refers | u.refers, all.quotes | u.quotes}
	}
	return all
}

func (e expander) forget(gs groups, which groupSet) groups { return e.change(gs, which, unknown) }

func (e expander) change(gs groups, which groupSet, to state) groups {
	for number, bit := range e.bits {
		if which&bit != 0 {
			g := gs[number]
			g.state = to
			gs = gs.with(number, g)
		}
	}
	return gs
}

func (e expander) recorded(gs groups) (which groupSet) {
	for number, g := range gs {
		if g.recording {
			which |= e.bits[number]
		}
	}
	return which
}

// alone expands a node whose groups nothing after it refers to.
func (e expander) alone(n *written.Node, gs groups) *written.Node {
	switch {
	case e.useOf(n).refers == 0 || !e.goesOn(n):
		return n
	case n.Kind == written.Backreference || n.Kind == written.Condition:
		return e.alone(e.resolve(n, gs), gs)
	case n.Kind == written.Branch:
		return n.With(e.sequence(n.Parts, gs)...)
	case n.Kind == written.Behind || n.Kind == written.NotBehind:
		if u := e.useOf(n.Body()); u.sets&u.refers != 0 {
			return e.refuse(n, "a lookbehind that refers to a group of its own is not supported")
		}
	case n.Kind == written.Repeat && n.Count.Max > 1 && e.engine.ClearsGroups:
		gs = e.change(gs, e.useOf(n).sets, unset)
	case n.Kind == written.Repeat && n.Count.Max > 1:
		gs = e.forget(gs, e.useOf(n).sets)
	}
	return mapParts(n, func(part *written.Node) *written.Node { return e.alone(part, gs) })
}

// resolve returns what a reference comes to.
func (e expander) resolve(n *written.Node, gs groups) *written.Node {
	g := gs[n.Number]
	switch {
	case g.state == unknown || g.state == set && n.Kind == written.Backreference:
		return e.refuse(n, "a reference to a group that a loop or a lookaround sets is supported only within the same round or lookaround")
	case n.Kind == written.Condition && g.state == unset:
		return n.Sequence(n.Body().Parts[1:]...)
	case n.Kind == written.Condition:
		return n.Body().Parts[0]
	case g.state == unset && e.engine.UnsetMatches:
		return n.Sequence()
	case g.state == unset:
		return n.Class(nil)
	}
	var runes []*written.Node
	for _, c := range g.text {
		class, known := e.takenFor(n, c)
		if !known {
			return e.refuse(n, "a backreference that ignores the case of "+strconv.QuoteRune(c)+" is not supported")
		}
		runes = append(runes, n.Class(class))
	}
	return n.Sequence(runes...)
}

// takenFor returns the runes that a backreference matches where its group has c. Beyond the cases of
// ASCII's letters, the versions of an engine compare in different ways.
func (e expander) takenFor(reference *written.Node, c rune) (runes runeset.Set, known bool) {
	cases := runeset.Orbit(c)
	switch {
	case !reference.IgnoresCase() || reference.ASCII && c > unicode.MaxASCII:
		return runeset.Of(c), true
	case reference.ASCII:
		return cases.Intersect(runeset.ASCII), true
	}
	return e.engine.ReferenceCases(c), cases.Len() == 1 || cases.Meets(runeset.ASCII)
}

// kindsOf splits a class into the runes that every backreference takes alike, in order.
func (e expander) kindsOf(class runeset.Set) (kinds []runeset.Set) {
	for len(class) > 0 {
		kind := class
		for _, reference := range e.quoting {
			runes, _ := e.takenFor(reference, class[0].Lo) // an unknown one is refused where it is met
			kind = kind.Intersect(runes)
		}
		kinds = append(kinds, kind)
		class = class.Minus(kind)
	}
	return kinds
}

func (e expander) sequence(factors []*written.Node, gs groups) (done []*written.Node) {
	for len(factors) > 0 && e.goesOn(factors[0]) {
		n, rest := factors[0], factors[1:]
		e.made += len(rest) / 64
		later, recording := e.useOf(rest...), e.recorded(gs)
		factors = rest
		switch ways := e.waysOf(n, gs, e.useOf(n).sets&later.refers != 0, recording != 0); {
		case n.Kind == written.Mark:
			gs = e.mark(n, gs, later)
			done = append(done, n)
		case ways == nil && n.ReadsRune():
			gs = record(gs, n)
			done = append(done, n)
		case ways == nil:
			done = append(done, e.alone(n, silent(gs)))
			gs = e.forget(gs, e.useOf(n).sets)
		case len(ways) == 1 && ways[0].Kind == written.Branch:
			factors = slices.Concat(ways[0].Parts, rest)
		case len(ways) == 1:
			factors = slices.Concat(ways, rest)
		default:
			reach := e.reach(e.useOf(n).sets|recording, rest)
			for i, way := range ways {
				ways[i] = n.Sequence(e.sequence(slices.Concat([]*written.Node{way}, rest[:reach]), gs)...)
			}
			done = append(done, n.Choice(ways...))
			gs = e.forget(silent(gs), e.useOf(n).sets|e.useOf(rest[:reach]...).sets)
			factors = rest[reach:]
		}
	}
	return done
}

// mostRunes is the largest class in a group whose text is asked for.
const mostRunes = 40

const manyTexts = "a backreference asks for the text of this part, and a pattern can remember only one of a few texts"

// waysOf takes a node apart if a later reference depends on the way through it. Otherwise it returns nil.
func (e expander) waysOf(n *written.Node, gs groups, isReferred, recording bool) []*written.Node {
	switch {
	case !isReferred && !recording || n.Kind.Looks():
	case n.Kind == written.Backreference || n.Kind == written.Condition:
		return []*written.Node{e.resolve(n, gs)}
	case n.Kind == written.Branch:
		return []*written.Node{n}
	case n.Kind == written.Capture:
		return []*written.Node{n.Sequence(n.Marking(n.Number, false), n.Body(), n.Marking(n.Number, true))}
	case n.Kind == written.Alternation || n.Kind == written.Group:
		return slices.Clone(n.Parts)
	case n.Kind == written.Repeat && e.canCopyRounds(n):
		return firstRound(n)
	case n.Kind == written.Repeat && recording, n.ReadsRune() && (n.Runes().Len() > mostRunes || n.Recipe() != nil || n.Runes().Meets(runeset.Surrogates)):
		return []*written.Node{e.refuse(n, manyTexts)}
	case n.ReadsRune():
		var ways []*written.Node
		for _, kind := range e.kindsOf(n.Runes()) {
			ways = append(ways, n.Class(kind))
		}
		if len(ways) > 1 {
			return ways
		}
	}
	return nil
}

// mostCopies is the rounds of a count that are written out for the sake of a reference.
const mostCopies = 6

// canCopyRounds is false where the engine does something between rounds that copies of them would not.
func (e expander) canCopyRounds(n *written.Node) bool {
	fails := e.engine.EmptyRound == written.Fails && n.Body().MayReadNothing() && !n.Count.Fixed()
	clears := e.engine.ClearsGroups && n.Count.Max > 1 && n.Captures()
	return n.Count.Max <= mostCopies && !hasEmptyRounds(n) && !fails && !clears
}

func (e expander) mark(n *written.Node, gs groups, later use) groups {
	g := gs[n.Number]
	switch {
	case e.bits[n.Number] == 0:
		return gs
	case !n.Closes:
		g.recording, g.read = later.quotes&e.bits[n.Number] != 0, ""
	case g.recording:
		g = group{state: holding, text: g.read}
	default:
		g = group{state: set}
	}
	return gs.with(n.Number, g)
}

// record is for a node that reads one kind of rune, or none, if any group is being recorded.
func record(gs groups, n *written.Node) groups {
	for number, g := range gs {
		if g.recording && len(n.Runes()) > 0 {
			g.read += string(n.Runes()[0].Lo)
			gs = gs.with(number, g)
		}
	}
	return gs
}

// silent returns gs with nothing being recorded.
func silent(gs groups) groups {
	for number, g := range gs {
		if g.recording {
			g.recording = false
			gs = gs.with(number, g)
		}
	}
	return gs
}

// reach returns how many factors depend on some groups, or on others that those factors set.
func (e expander) reach(live groupSet, factors []*written.Node) (count int) {
	for i := 0; i < len(factors); i++ {
		u := e.useOf(factors[i])
		if closes := factors[i].Kind == written.Mark && u.sets&live != 0; u.refers&live != 0 || closes {
			live |= e.useOf(factors[count : i+1]...).sets
			count = i + 1
		}
	}
	return count
}
