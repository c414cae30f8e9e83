package match

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A state is the offset of its row among the cells, so that a step is one addition and one load.
type state = uint32

// These are below the first row.
const (
	unknown state = iota
	rejects
	accepts
	firstRow
)

// A row has a cell for each letter, after these.
const (
	// wide is the column of the bytes beyond ASCII. It stays unknown, which sends them to the slow path.
	wide = iota
	// final accepts or rejects a text that ends here.
	final
	firstLetter
)

// A table is a deterministic automaton. Readers take no lock: a cell is set only after the row that
// it names, and a larger copy replaces the cells whole.
type table struct {
	columns [256]uint32
	spans   []span // the runes beyond ASCII, sorted
	initial state
	cells   atomic.Pointer[[]atomic.Uint32]
	full    atomic.Bool
	// These are made when a text first needs them. Goroutines that do so at once make the same.
	pairs   atomic.Pointer[pairColumns]
	skipper atomic.Pointer[skipper]

	mu        sync.Mutex // guards what follows
	terms     *lang.Table
	stride    uint32
	rows      []lang.Term
	states    intmap.Map[state] // by term
	mostCells int
	failure   error // why it is full
}

type span struct {
	hi     rune
	column uint32
}

func (t *table) start(x *lang.Expr, budget background.Budget, mostCells int) error {
	terms, lowered, err := lang.Lower(budget, x)
	if err != nil {
		t.full.Store(true)
		return err
	}
	t.terms, t.mostCells = terms, mostCells
	for l, class := range terms.Letters() {
		for _, r := range class {
			for c := r.Lo; c <= min(r.Hi, utf8.RuneSelf-1); c++ {
				t.columns[c] = uint32(firstLetter + l)
			}
			if r.Hi >= utf8.RuneSelf {
				t.spans = append(t.spans, span{r.Hi, uint32(firstLetter + l)})
			}
		}
	}
	slices.SortFunc(t.spans, func(x, y span) int { return int(x.hi - y.hi) })
	t.stride = uint32(firstLetter + len(terms.Letters()))
	const firstRows = 8
	cells := make([]atomic.Uint32, firstRow+firstRows*t.stride)
	t.cells.Store(&cells)
	t.initial = t.stateOf(lowered[0])
	return t.failure
}

var errFull = fmt.Errorf("%w: too many states", background.ErrLimit)

// stateOf returns unknown if there is no room.
func (t *table) stateOf(x lang.Term) state {
	s, known := t.states.Get(intmap.Key(x))
	switch {
	case t.terms.Err() != nil || !known && (len(t.rows)+1)*int(t.stride) > t.mostCells:
		t.failure = cmp.Or(t.terms.Err(), errFull)
		t.full.Store(true)
		t.release()
		return unknown
	case x == lang.Nothing:
		return rejects
	case x == lang.AnyWord:
		return accepts
	case known:
		return s
	}
	s = firstRow + uint32(len(t.rows))*t.stride
	t.rows = append(t.rows, x)
	t.states.Set(intmap.Key(x), s)
	cells := *t.cells.Load()
	if int(s+t.stride) > len(cells) {
		larger := make([]atomic.Uint32, min(3*len(cells), int(firstRow)+t.mostCells))
		for i := range cells {
			if cell := cells[i].Load(); cell != unknown {
				larger[i].Store(cell)
			}
		}
		t.cells.Store(&larger)
		cells = larger
	}
	cells[s+final].Store(rejects)
	if t.terms.Nullable(x) {
		cells[s+final].Store(accepts)
	}
	return s
}

// fill returns what a cell holds, or unknown if the table is full.
func (t *table) fill(from state, column uint32) state {
	if t.full.Load() {
		return unknown
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.full.Load() {
		return unknown
	}
	to := t.stateOf(t.terms.Derive(t.rows[(from-firstRow)/t.stride], lang.Letter(column-firstLetter)))
	(*t.cells.Load())[from+column].Store(to)
	return to
}

// release drops what only filling needs.
func (t *table) release() {
	t.terms = nil
	t.rows = nil
	t.states = intmap.Map[state]{}
}

// isHopeless reports whether the rows filled so far show that the table cannot be completed cheaply: the next has
// only words too long for it, or the derivatives take far more room than the cells that they fill.
func (t *table) isHopeless(row int) bool {
	const trialRows, spareBytes, bytesPerCell = 4096, 32 << 20, 256
	shortest, _ := t.terms.Lengths(t.rows[row])
	return row > trialRows && shortest > t.mostCells/int(t.stride) || t.terms.Bytes() > spareBytes+bytesPerCell*(row+1)*int(t.stride)
}

func (t *table) complete() error {
	for row := 0; row < len(t.rows); row++ {
		from := firstRow + uint32(row)*t.stride
		if t.isHopeless(row) {
			return errFull
		}
		for column := uint32(firstLetter); column < t.stride; column++ {
			if t.fill(from, column) == unknown {
				return t.failure
			}
		}
	}
	t.release()
	return nil
}

// step returns where a column leads from a state, or unknown if the table is full.
func (t *table) step(from state, column uint32) state {
	if to := (*t.cells.Load())[from+column].Load(); to != unknown {
		return to
	}
	return t.fill(from, column)
}

func (t *table) columnOf(r rune) uint32 {
	low, high := 0, len(t.spans)-1
	for low < high {
		if middle := (low + high) / 2; t.spans[middle].hi < r {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return t.spans[low].column
}

// pairColumns has the column of each rune of two bytes, as those of Greek, Cyrillic and Arabic are.
type pairColumns [0x800]uint32

func (t *table) newPairColumns() *pairColumns {
	pairs := new(pairColumns)
	for r := rune(utf8.RuneSelf); r < rune(len(pairs)); r++ {
		pairs[r] = t.columnOf(r)
	}
	return pairs
}
