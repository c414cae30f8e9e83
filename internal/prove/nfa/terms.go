package nfa

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
)

// Terms is the automaton of the partial derivatives of expressions. A state is
// an expression followed by another state, and is created once, so expressions
// that end alike share their states. Plain expressions add nothing to their
// Background.
type Terms struct {
	Automaton
	b           *background.Background
	derivatives func(background.ID) []background.Term
	alphabet    background.LetterMask

	states []term
	index  intmap.Map[State]
	stack  []State
	round  uint32
	exits  []exit
}

type term struct {
	expr     background.ID
	then     State
	from, to int32  // its exits
	seen     uint32 // the last round of Unfold to reach it
	nullable bool
}

const end State = 0

// Reset empties t, keeping its memory. The expressions to come use only letters
// of alphabet. Derivatives is called for boolean operators alone, and may be nil
// if there are none.
func (t *Terms) Reset(
	b *background.Background, alphabet background.LetterMask, derivatives func(background.ID) []background.Term,
) {
	t.Automaton.Reset(t)
	t.b, t.alphabet, t.derivatives = b, alphabet, derivatives
	t.states = append(t.states[:0], term{expr: background.One, nullable: true})
	t.exits, t.round = t.exits[:0], 0
	t.index.Clear()
}

// Start returns the set that accepts the language of e.
func (t *Terms) Start(e background.ID) Set { return t.Moves(t.state(e, end)) }

func (t *Terms) state(e background.ID, then State) State {
	if e == background.One {
		return then
	}
	key := intmap.Pair(e, then)
	s, found := t.index.Get(key)
	if !found {
		s = State(len(t.states))
		t.states = grow.Append(t.states, term{expr: e, then: then, nullable: t.b.Nullable(e) && t.states[then].nullable})
		t.index.Set(key, s)
		t.work += 6
	}
	return s
}

// Unfold implements [Source].
func (t *Terms) Unfold(start State) {
	t.round++
	stack := append(t.stack[:0], start)
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if t.states[s].seen == t.round {
			continue
		}
		if t.states[s].seen == 0 {
			from := len(t.exits)
			t.expand(s)
			t.states[s].from, t.states[s].to = int32(from), int32(len(t.exits))
		}
		state := &t.states[s]
		state.seen = t.round
		for _, exit := range t.exits[state.from:state.to] {
			t.work++
			if exit < 0 {
				t.Offer(Move(^exit))
			} else {
				stack = append(stack, State(exit))
			}
		}
	}
	t.stack = stack
}

// An exit is a State reached by the empty word or, complemented, a Move.
type exit int32

func (t *Terms) skipTo(s State) { t.exits = append(t.exits, exit(s)) }
func (t *Terms) allow(m Move)   { t.exits = append(t.exits, ^exit(m)) }

// expand lists the exits of s.
func (t *Terms) expand(s State) {
	b, e, then := t.b, t.states[s].expr, t.states[s].then
	switch b.Op(e) {
	case background.OpZero:
	case background.OpOne:
		t.allow(Accept)
	case background.OpLetter:
		t.allowLetters([]background.ID{e}, then)
	case background.OpConcat:
		head, tail := b.Operands(e)
		if rest := t.state(tail, then); b.Op(head) == background.OpLetter {
			t.allowLetters([]background.ID{head}, rest)
		} else {
			t.skipTo(t.state(head, rest))
		}
	case background.OpStar:
		if t.states[s].nullable && t.alphabet.Within(b.Singles(e)) {
			t.allow(Everything)
		}
		t.skipTo(then)
		t.skipTo(t.state(b.Body(e), s))
	case background.OpUnion:
		t.allowLetters(b.Members(e), then)
		for _, member := range b.Members(e) {
			t.work++
			if b.Op(member) != background.OpLetter {
				t.skipTo(t.state(member, then))
			}
		}
	default:
		for _, d := range t.derivatives(e) {
			var label Label
			label.Add(d.Letter)
			t.allow(t.NewMove(label, t.state(d.Next, then)))
		}
		if b.Nullable(e) {
			t.skipTo(then)
		}
	}
}

// allowLetters makes one move for all the letters among the branches.
func (t *Terms) allowLetters(branches []background.ID, then State) {
	var label Label
	for _, e := range branches {
		if t.b.Op(e) == background.OpLetter {
			label.Add(t.b.LetterOf(e))
		}
	}
	if !label.Empty() {
		t.allow(t.NewMove(label, then))
	}
}
