package backtrack

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
)

// Each engine has a rule that ends a loop whose round reads nothing. To keep such rules out
// of the instructions, a node is compiled for two ways on: one if nothing has been read since
// the round began, and one if something has. So the body of (?:a|)* goes back to the loop after
// a, and after its empty branch goes on to what follows, or in JavaScript fails.

// Options say how a pattern is compiled.
type Options struct {
	Engine *written.Engine
	// Captures is whether groups note their places.
	Captures bool
	// SlotOf, unless nil, gives the slot that stands for each of the pattern's own, if any does.
	SlotOf func(Slot) (Slot, bool)
	// Count, unless nil, returns the count to use for a Repeat.
	Count func(*written.Node) written.Count
	// Cautious keeps a Count that is wider than the real one from hiding a failure. The ways that it
	// adds can be taken, but never make an instruction live.
	Cautious bool
}

// ways is where to go on, if nothing has been read in this round of a loop and if something has.
type ways struct{ empty, read PC }

func either(out PC) ways { return ways{out, out} }

type compiler struct {
	*Machine
	Options
	done     map[compiled]PC
	nullable map[*written.Node]bool
	classes  map[*written.Node]classID
}

type compiled struct {
	n *written.Node
	ways
}

// Add compiles a tree without backreferences, conditions and atomic groups. It returns where
// a match starts.
func (m *Machine) Add(root *written.Node, options Options) PC {
	c := compiler{
		Machine: m, Options: options,
		done: map[compiled]PC{}, nullable: map[*written.Node]bool{}, classes: map[*written.Node]classID{},
	}
	if !options.Captures {
		return c.compile(root, either(Match))
	}
	return c.save(0, c.compile(root, either(c.save(1, Match))))
}

func (o Options) slotOf(own Slot) (Slot, bool) {
	if o.SlotOf == nil {
		return own, true
	}
	return o.SlotOf(own)
}

func (c compiler) save(own Slot, out PC) PC {
	if slot, kept := c.slotOf(own); kept {
		return c.Machine.save(slot, out)
	}
	return out
}

func (c compiler) isNullable(n *written.Node) bool {
	nullable, known := c.nullable[n]
	switch {
	case known:
	case n.ReadsRune():
		return false
	case n.Kind == written.Alternation:
		nullable = slices.ContainsFunc(n.Parts, c.isNullable)
	default:
		reads := slices.ContainsFunc(n.Parts, func(part *written.Node) bool { return !c.isNullable(part) })
		nullable = !reads || n.Kind.Looks() || n.Kind == written.Repeat && n.Count.Min == 0
	}
	c.nullable[n] = nullable
	return nullable
}

func (c compiler) compile(n *written.Node, then ways) PC {
	if n.ReadsRune() {
		return c.add(Instruction{Kind: KindRune, class: c.classAt(n), Out: then.read, Source: n})
	}
	if !c.isNullable(n) {
		then.empty = then.read
	}
	start, known := c.done[compiled{n, then}]
	if !known && c.Spend(20) {
		start = c.compileAfresh(n, then)
		c.done[compiled{n, then}] = start
	}
	return start
}

func (c compiler) classAt(n *written.Node) classID {
	id, known := c.classes[n]
	if !known {
		id = c.class(c.image(portable.Class{Set: n.Runes(), Recipe: n.Recipe()}))
		c.classes[n] = id
	}
	return id
}

// before returns the ways into n, given those after it.
func (c compiler) before(n *written.Node, then ways) ways {
	read := c.compile(n, either(then.read))
	if then.empty == then.read || !c.isNullable(n) {
		return either(read)
	}
	return ways{c.compile(n, then), read}
}

// each applies a change to both ways.
func (w ways) each(change func(PC) PC) ways {
	if w.empty == w.read {
		return either(change(w.read))
	}
	return ways{change(w.empty), change(w.read)}
}

func (c compiler) compileAfresh(n *written.Node, then ways) PC {
	switch n.Kind {
	case written.Assertion:
		if n.GoAssertion() == 0 {
			return c.compile(n.AsLookaround(), then)
		}
		return c.assertion(n.Assertion, then.empty)
	case written.Branch:
		for _, factor := range slices.Backward(n.Parts) {
			then = c.before(factor, then)
		}
		return then.empty
	case written.Alternation:
		start := Fail
		for i, branch := range slices.Backward(n.Parts) {
			if i == len(n.Parts)-1 {
				start = c.compile(branch, then)
			} else {
				start = c.split(c.compile(branch, then), start)
			}
		}
		return start
	case written.Repeat:
		return c.repeat(n, then)
	case written.Mark:
		return c.mark(n, then.empty)
	case written.Group:
		return c.compile(n.Body(), then)
	case written.Capture:
		return c.capture(n, then)
	}
	return c.lookaround(n, then.empty)
}

func (c compiler) mark(n *written.Node, out PC) PC {
	slot := Slot(2 * n.Number)
	if n.Closes {
		slot++
	}
	if !c.Captures {
		return out
	}
	return c.save(slot, out)
}

// afresh returns a body that first clears its groups, as a round does in JavaScript.
func (r repetition) afresh(start PC) PC {
	if !r.Captures || !r.Engine.ClearsGroups || r.count.Max < 2 {
		return start
	}
	for n := range r.body.All() {
		for end := 0; n.SetsGroup() && end < 2; end++ {
			if slot, kept := r.slotOf(Slot(2*n.Number + end)); kept {
				start = r.add(Instruction{Kind: KindSave, Negated: true, Slot: slot, Out: start})
			}
		}
	}
	return start
}

func (c compiler) capture(n *written.Node, then ways) PC {
	if !c.Captures {
		return c.compile(n.Body(), then)
	}
	slot := Slot(2 * n.Number)
	closed := then.each(func(out PC) PC { return c.save(slot+1, out) })
	return c.save(slot, c.compile(n.Body(), closed))
}

// repeat writes a count out, from its last round back.
func (c compiler) repeat(n *written.Node, exit ways) PC {
	r := repetition{compiler: c, body: n.Body(), count: c.countOf(n)}
	r.doubtsRounds = c.Cautious && r.count.Max > n.Count.Max
	if c.Cautious && r.count.Min < n.Count.Min {
		exit = exit.each(r.doubt)
	}
	then, required := exit, r.count.Min
	if r.count.Max == written.Unbounded {
		var round ways
		then, round = r.loop(exit)
		// PCRE ends a loop after its last required round too, if that is empty.
		if required > 0 && !r.doubtsRounds && (c.Engine.EmptyRound == written.EndsLoop || !c.isNullable(r.body)) {
			then = round
			required--
		}
	} else {
		for left := r.count.Max - r.count.Min; left > 0 && c.Spend(0); left-- {
			then = r.optional(exit, then)
		}
	}
	for ; required > 0 && c.Spend(1); required-- {
		then = c.before(r.body, then).each(r.afresh)
	}
	return then.empty
}

func (c compiler) countOf(n *written.Node) written.Count {
	if c.Count == nil {
		return n.Count
	}
	return c.Count(n)
}

func (c compiler) isWidened(n *written.Node) bool {
	return n.Kind == written.Repeat && c.countOf(n) != n.Count
}

type repetition struct {
	compiler
	body  *written.Node
	count written.Count
	// doubtsRounds is set where the real count may forbid an optional round.
	doubtsRounds bool
}

func (r repetition) doubt(out PC) PC {
	return r.add(Instruction{Kind: KindAhead, Doubtful: true, Other: Match, Out: out, Source: r.body.Look(written.Ahead, r.body)})
}

// round returns the way into one that is optional. If it reads nothing, JavaScript fails, and
// Python leaves by exit. PCRE does so in a loop, but writes a bounded count out and tests nothing.
func (r repetition) round(exit PC, next ways) PC {
	switch {
	case r.Engine.EmptyRound == written.Fails:
		next.empty = Fail
	case r.Engine.EmptyRound == written.EndsCount || r.count.Max == written.Unbounded:
		next.empty = exit
	}
	start := r.afresh(r.compile(r.body, next))
	if r.doubtsRounds {
		return r.doubt(start)
	}
	return start
}

func (r repetition) choice(round, exit PC) Instruction {
	if r.count.Lazy {
		return Instruction{Kind: KindSplit, Out: exit, Other: round}
	}
	return Instruction{Kind: KindSplit, Out: round, Other: exit}
}

// optional returns the ways into the choice between one more round and the exit.
func (r repetition) optional(exit, next ways) ways {
	read := r.add(r.choice(r.round(exit.read, either(next.read)), exit.read))
	if exit.empty == exit.read {
		return either(read)
	}
	return ways{r.add(r.choice(r.round(exit.empty, next), exit.empty)), read}
}

// loop returns the ways into the choice of an unbounded count, and those into its round.
func (r repetition) loop(exit ways) (choice, round ways) {
	choice = either(r.split(Fail, Fail))
	round = either(r.round(exit.read, choice))
	if !r.Spend(0) {
		return choice, round
	}
	r.Code[choice.read] = r.choice(round.read, exit.read)
	if exit.empty != exit.read {
		round.empty = r.round(exit.empty, choice)
		choice.empty = r.add(r.choice(round.empty, exit.empty))
	}
	return choice, round
}

func (c compiler) lookaround(n *written.Node, out PC) PC {
	negated := n.Kind == written.NotAhead || n.Kind == written.NotBehind
	ahead := n.Kind == written.Ahead || n.Kind == written.NotAhead
	if class := n.Body().OnlyRune(); class != nil {
		kind := KindPrevious
		if ahead {
			kind = KindNext
		}
		return c.add(Instruction{Kind: kind, Negated: negated, class: c.classAt(class), Out: out})
	}
	if c.Captures && !negated && n.Has((*written.Node).SetsGroup) {
		return c.lookaroundWithCaptures(n, out)
	}
	inner := c
	inner.Captures = false
	inner.done = map[compiled]PC{}
	body := inner.compile(n.Body(), either(Match))
	if ahead {
		doubtful := c.Cautious && n.Has(c.isWidened)
		return c.add(Instruction{Kind: KindAhead, Negated: negated, Doubtful: doubtful, Other: body, Out: out, Source: n})
	}
	return c.add(Instruction{Kind: KindBehind, Negated: negated, Other: body, Out: out, Source: n})
}

// lookaroundWithCaptures can do only a lookahead that ends the pattern, where the match may as
// well be noted first and the body read like any other part.
func (c compiler) lookaroundWithCaptures(n *written.Node, out PC) PC {
	var moved []Instruction
	for ; c.Code[out].Kind == KindSave && !c.Code[out].Negated || c.Code[out].Kind == KindNext; out = c.Code[out].Out {
		moved = append(moved, c.Code[out])
	}
	// The saves are moved before the body, so that must not write the same slots.
	overwrites := func(part *written.Node) bool {
		if !part.SetsGroup() {
			return false
		}
		end, kept := c.slotOf(Slot(2*part.Number + 1))
		return kept && slices.ContainsFunc(moved, func(inst Instruction) bool { return inst.Kind == KindSave && inst.Slot == end })
	}
	if n.Kind != written.Ahead || out != Match || n.Has(overwrites) {
		c.err = cmp.Or(c.err, error(&Unsupported{n.Span, "a group in a lookaround can be kept only where that is a lookahead at the very end"}))
		return Fail
	}
	start := c.compile(n.Body(), either(Match))
	for _, inst := range moved {
		inst.Out = start
		start = c.add(inst)
	}
	return start
}

// Unsupported reports a part of a pattern that the model cannot run.
type Unsupported struct {
	written.Span
	Reason string
}

func (e *Unsupported) Error() string { return e.Reason }

// Unwrap returns [errors.ErrUnsupported].
func (e *Unsupported) Unwrap() error { return errors.ErrUnsupported }
