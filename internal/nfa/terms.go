package nfa

import (
	"github.com/kleene/kleene/background"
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
	extra  [][]Move
}

type term struct {
	expr     background.ID
	then     State
	move     Move  // that reads the letters at the top of expr, once made
	extra    int32 // 1 + the index of the moves of a boolean operator, once made
	seen     uint32
	nullable bool
}

const end State = 0

// Reset empties t, keeping its memory. The expressions to come use only letters
// of alphabet. Derivatives is called for boolean operators alone, and may be nil
// if there are none.
func (t *Terms) Reset(b *background.Background, alphabet background.LetterMask, derivatives func(background.ID) []background.Term) {
	t.Automaton.Reset(t)
	t.b, t.alphabet, t.derivatives = b, alphabet, derivatives
	t.states = append(t.states[:0], term{expr: background.One, nullable: true})
	t.extra, t.round = t.extra[:0], 0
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
		t.states = append(t.states, term{expr: e, then: then, nullable: t.b.Nullable(e) && t.states[then].nullable})
		t.index.Set(key, s)
		t.work += 4
	}
	return s
}

// Unfold implements [Source].
func (t *Terms) Unfold(start State) {
	b := t.b
	t.round++
	stack := append(t.stack[:0], start)
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; t.states[s].seen == t.round {
			continue
		}
		t.states[s].seen = t.round
		t.work += 2
		e, then := t.states[s].expr, t.states[s].then
		switch b.Op(e) {
		case background.OpZero:
		case background.OpOne:
			t.Offer(Accept)
		case background.OpLetter:
			t.offerLetters(s, []background.ID{e}, then)
		case background.OpConcat:
			head, tail := b.Operands(e)
			if rest := t.state(tail, then); b.Op(head) == background.OpLetter {
				t.offerLetters(s, []background.ID{head}, rest)
			} else {
				stack = append(stack, t.state(head, rest))
			}
		case background.OpStar:
			if t.states[s].nullable && t.alphabet.Within(b.Singles(e)) {
				t.Offer(Everything)
			}
			stack = append(stack, then, t.state(b.Body(e), s))
		case background.OpUnion:
			t.offerLetters(s, b.Members(e), then)
			for _, member := range b.Members(e) {
				if t.work++; b.Op(member) != background.OpLetter {
					stack = append(stack, t.state(member, then))
				}
			}
		default:
			if t.offerBoolean(s); b.Nullable(e) {
				stack = append(stack, then)
			}
		}
	}
	t.stack = stack
}

// offerLetters offers one move for all the letters among the branches of s.
func (t *Terms) offerLetters(s State, branches []background.ID, then State) {
	state := &t.states[s]
	if state.move == 0 {
		var label Label
		for _, e := range branches {
			if t.b.Op(e) == background.OpLetter {
				label.Add(t.b.LetterOf(e))
			}
		}
		if label.Empty() {
			return
		}
		state.move = t.NewMove(label, then)
	}
	t.Offer(state.move)
}

func (t *Terms) offerBoolean(s State) {
	if t.states[s].extra == 0 {
		var moves []Move
		for _, d := range t.derivatives(t.states[s].expr) {
			var label Label
			label.Add(d.Letter)
			moves = append(moves, t.NewMove(label, t.state(d.Next, t.states[s].then)))
		}
		t.extra = append(t.extra, moves)
		t.states[s].extra = int32(len(t.extra))
	}
	for _, m := range t.extra[t.states[s].extra-1] {
		t.Offer(m)
	}
}
