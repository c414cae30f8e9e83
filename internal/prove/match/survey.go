package match

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

const (
	// mostInstructions bounds the memory, and the time for one rune.
	mostInstructions = 500_000
	// mostRereading bounds how often lookarounds read one rune.
	mostRereading = 5000
	// longRun is the count from which one instruction counts the rounds of a class.
	longRun = 32
)

// simulationCost returns the most instructions that the fallback runs for one rune, and whether
// it can run x within its bounds.
func simulationCost(x *lang.Expr) (cost int64, ok bool) {
	s := newSurvey(x)
	room := s.left
	ok = x.Size() <= 20*mostInstructions && s.formula(x, 0)
	return int64(room-s.left) * int64(s.rereading), ok
}

// A survey has the instructions left, and the most rereading so far.
type survey struct{ left, rereading int }

func newSurvey(x *lang.Expr) *survey { return &survey{left: mostInstructions + x.Size(), rereading: 1} }

// deepest keeps the stack small, and is above what the 10,000 groups that a pattern may nest come to.
const deepest = 40_000

func (s *survey) formula(x *lang.Expr, depth int) bool {
	switch {
	case depth > deepest:
		return false
	case isFormula(x):
		return !slices.ContainsFunc(x.Parts, func(part *lang.Expr) bool { return !s.formula(part, depth+1) })
	}
	_, ok := s.streams(x, depth)
	return ok
}

// noStream is a kind that no lookaround has.
const noStream = lang.KindClass

// streams returns the kind of lookaround that must be streamed for a pattern to stay within the bounds.
func (s *survey) streams(x *lang.Expr, depth int) (kind lang.Kind, ok bool) {
	for _, kind := range []lang.Kind{noStream, lang.KindBehind, lang.KindAhead} {
		at := place{copies: 1, rereading: 1, depth: depth, streams: kind}
		if kind == lang.KindAhead {
			at.offset = lang.Unbounded // from the end, every place may be reached
		}
		trial := *s
		if _, ok := trial.pattern(unscoped(x), at); ok {
			*s = trial
			return kind, true
		}
	}
	return noStream, false
}

func unscoped(x *lang.Expr) *lang.Expr {
	if x.Kind == lang.KindScope {
		return x.Parts[0]
	}
	return x
}

// A place is where a part stands.
type place struct {
	// offset is the most runes between the start of the text and it, or Unbounded.
	offset int
	// copies is how many the counts around it make, and rereading how often each rune may be read there.
	copies, rereading, depth int
	// streams is the kind of lookaround that is streamed there.
	streams lang.Kind
}

// pattern also returns the most runes that x reads.
func (s *survey) pattern(x *lang.Expr, at place) (longest int, ok bool) {
	at.depth++
	s.left -= written.Product(at.copies, 1+len(x.Text))
	switch {
	case s.left < 0 || at.depth > deepest || x.Kind == lang.KindIntersect || x.Kind == lang.KindNot:
		return 0, false
	case x.Kind == lang.KindScope && x.Parts[0].Looks:
		return 0, false
	case x.Kind == lang.KindClass:
		return 1, true
	case x.Kind == lang.KindAhead || x.Kind == lang.KindBehind:
		return 0, s.lookaround(x, at)
	case x.Kind == lang.KindRepeat:
		if x.Max > 1 {
			at.offset = lang.Unbounded
		}
		if x.Parts[0].Kind == lang.KindClass {
			at.copies = written.Product(at.copies, x.Min+min(x.Max-x.Min, longRun)/8+1)
		} else {
			at.copies = written.Product(at.copies, max(1, written.Count{Min: x.Min, Max: x.Max}.Largest()))
		}
		longest, ok = s.pattern(x.Parts[0], at)
		return written.Product(longest, x.Max), ok
	}
	longest = len(x.Text)
	for _, part := range x.Parts {
		inner := at
		if x.Kind != lang.KindUnion {
			inner.offset = written.Sum(at.offset, longest)
		}
		length, ok := s.pattern(part, inner)
		switch {
		case !ok:
			return 0, false
		case x.Kind == lang.KindUnion:
			longest = max(longest, length)
		default:
			longest = written.Sum(longest, length)
		}
	}
	return longest, true
}

func (s *survey) lookaround(x *lang.Expr, at place) bool {
	// Its copies share one program. Nothing within it is taken to be near the start.
	inner := place{offset: lang.Unbounded, copies: 1, rereading: at.rereading, depth: at.depth, streams: noStream}
	if x.Kind == at.streams {
		inner.streams = at.streams
		_, ok := s.pattern(x.Parts[0], inner)
		return ok
	}
	measure := survey{left: s.left}
	length, ok := measure.plainLength(x.Parts[0])
	inner.rereading = written.Product(at.rereading, min(written.Sum(length, 1), written.Sum(at.offset, 1)))
	if !ok || inner.rereading > mostRereading {
		return false
	}
	s.rereading = max(s.rereading, inner.rereading)
	_, ok = s.pattern(x.Parts[0], inner)
	return ok
}

// plainLength returns the most runes that x reads, without a look into its own lookarounds.
func (s *survey) plainLength(x *lang.Expr) (longest int, ok bool) {
	s.left--
	switch {
	case s.left < 0:
		return 0, false
	case x.Kind == lang.KindClass:
		return 1, true
	case x.Kind == lang.KindAhead || x.Kind == lang.KindBehind:
		return 0, true
	}
	longest = len(x.Text)
	for _, part := range x.Parts {
		length, ok := s.plainLength(part)
		switch {
		case !ok:
			return 0, false
		case x.Kind == lang.KindUnion:
			longest = max(longest, length)
		case x.Kind == lang.KindRepeat:
			longest = written.Product(length, x.Max)
		default:
			longest = written.Sum(longest, length)
		}
	}
	return longest, true
}
