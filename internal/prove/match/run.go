package match

import "unicode/utf8"

// noGoal is a state that readUntil stops at anyway.
const noGoal = unknown

// A skip pays if it passes over skipCost bytes. Where stops are close together, skipping ends
// once it has lost firstCredit.
const skipCost, firstCredit = 12, 200

// readLong is readUntil for a whole text, with skipping.
func (t *table) readLong(text string) state {
	s := t.initial
	if s < firstRow { // it has no row to make a skipper from
		return s
	}
	k := t.skipper.Load()
	if k == nil {
		k = t.newSkipper()
		t.skipper.Store(k)
	}
	rest, credit := k.rest, firstCredit
	for s >= firstRow {
		if s == rest {
			skipped := k.skip(text)
			text = text[skipped:]
			credit += skipped - skipCost
			if credit < 0 {
				rest = noGoal
			}
		}
		s, text = t.readUntil(rest, s, text)
	}
	return s
}

// readUntil reads a text from a state until it comes to the goal. If it does not, it returns accepts
// or rejects, or unknown where the text leaves a table that is full.
func (t *table) readUntil(goal, s state, text string) (_ state, left string) {
	if s < firstRow {
		return s, ""
	}
	cells := *t.cells.Load()
	for i := 0; i < len(text); i++ {
		next := cells[s+t.columns[text[i]]].Load()
		// While the state stays, no load waits for the one before it.
		for next == s {
			i++
			if i == len(text) {
				return cells[s+final].Load(), ""
			}
			next = cells[s+t.columns[text[i]]].Load()
		}
		if next == unknown {
			column := t.columns[text[i]]
			if column == wide {
				var size int
				column, size = t.decode(text[i:])
				i += size - 1
			}
			if next = cells[s+column].Load(); next == unknown {
				next = t.fill(s, column)
				cells = *t.cells.Load()
			}
		}
		if next < firstRow || next == goal {
			return next, text[i+1:]
		}
		s = next
	}
	return cells[s+final].Load(), ""
}

// startsWithPair reports whether a text begins with a valid rune of two bytes.
func startsWithPair(text string) bool {
	return len(text) > 1 && 0xc2 <= text[0] && text[0] <= 0xdf && !utf8.RuneStart(text[1])
}

// decode returns the column and the length of the first rune of a text, which is beyond ASCII.
func (t *table) decode(text string) (column uint32, size int) {
	if pairs := t.pairs.Load(); pairs != nil && startsWithPair(text) {
		return pairs[int(text[0]&0x1f)<<6|int(text[1]&0x3f)], 2
	}
	r, size := utf8.DecodeRuneInString(text)
	if size == 2 && len(text) >= shortestPaired {
		t.pairs.Store(t.newPairColumns())
	}
	return t.columnOf(r), size
}

// shortestPaired spares the 8 KB of pairColumns where texts are a few characters.
const shortestPaired = 32
