package growth

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/written"
)

// Between two letters an engine walks through choices and tests, and does not remember where it
// has been: (?:\b|^){3}x comes to its x in eight ways. No such walk is a circle, so they can be counted.

// A visit is an instruction that is reached under a condition.
type visit struct {
	at    backtrack.PC
	tried backtrack.Condition
}

// A counted is a visit with the ways to it.
type counted struct {
	visit
	ways ways
	next [2]int32 // the visits that it leads to, or nowhere
}

const nowhere int32 = -1

// A walk is the room in which they are counted.
type walk struct {
	visits []counted
	index  map[visit]int32
	// finished has each visit after those that it leads to.
	finished []int32
}

// visits returns those from a place before a letter, which last until the next call, and the most
// ways to one of them.
func (a *automaton) visits(from place, l backtrack.Letter) (visits []counted, most ways) {
	w := &a.walk
	w.visits, w.finished = w.visits[:0], w.finished[:0]
	if w.index == nil {
		w.index = map[visit]int32{}
	}
	if a.enter(visit{from.at, backtrack.True}, from.context, l) == nowhere {
		return nil, 1
	}
	w.visits[0].ways = 1
	for _, i := range slices.Backward(w.finished) {
		v := &w.visits[i]
		delete(w.index, v.visit)
		for _, next := range v.next {
			if next != nowhere {
				w.visits[next].ways = w.visits[next].ways.plus(v.ways)
			}
		}
		most = max(most, v.ways)
		if inst := &a.Code[v.at]; inst.Kind == backtrack.KindBehind {
			most = max(most, v.ways.times(waysThrough(inst.Source.Body())))
		}
	}
	return w.visits, most
}

func (a *automaton) enter(v visit, c backtrack.Context, l backtrack.Letter) int32 {
	inst := &a.Code[v.at]
	dead := v.at <= backtrack.Match || v.tried == backtrack.False || inst.Kind == backtrack.KindRune && !a.Reads(v.at, l)
	if !a.Spend(10) || dead {
		return nowhere
	}
	w := &a.walk
	i, known := w.index[v]
	if known {
		return i
	}
	i = int32(len(w.visits))
	w.index[v] = i
	w.visits = append(w.visits, counted{visit: v})
	next := [2]int32{nowhere, nowhere}
	switch inst.Kind {
	case backtrack.KindRune:
	case backtrack.KindSplit:
		next[0] = a.enter(visit{inst.Other, a.Unless(v.tried, a.Live(inst.Out, c, l))}, c, l)
		next[1] = a.enter(visit{inst.Out, v.tried}, c, l)
	default:
		if inst.Kind == backtrack.KindAhead && !inst.Source.Implied {
			next[0] = a.enter(visit{inst.Other, v.tried}, c, l)
		}
		next[1] = a.enter(visit{inst.Out, a.And(v.tried, a.Passes(v.at, c, l))}, c, l)
	}
	w.visits[i].next = next
	w.finished = append(w.finished, i)
	return i
}

// waysThrough bounds the ways in which an engine tries the body of a lookbehind, on any text.
func waysThrough(n *written.Node) ways {
	switch {
	case n.Kind == written.Alternation:
		var sum ways
		for _, branch := range n.Parts {
			sum = sum.plus(waysThrough(branch))
		}
		return sum
	case n.Kind == written.Repeat:
		var sum ways
		body := waysThrough(n.Body())
		for rounds, each := 0, ways(1); rounds <= n.Count.Max && sum < countless; rounds++ {
			if rounds >= n.Count.Min {
				sum = sum.plus(each)
			}
			each = each.times(body)
		}
		return sum
	}
	product := ways(1)
	for _, part := range n.Parts {
		product = product.times(waysThrough(part))
	}
	return product
}
