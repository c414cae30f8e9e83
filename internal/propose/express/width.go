package express

import (
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A width estimates the characters of a term as a branch, as a factor, and under a count.
type width struct{ alone, among, repeated int }

// tooWide is where widths stop, since sharing lets them grow exponentially.
const tooWide = 1 << 28

func (s *solver) width(x lang.Term) int { return s.measure(x).alone }

func (s *solver) byWidth(x, y lang.Term) int { return s.width(x) - s.width(y) }

// narrower prefers x on a tie, and to none.
func (s *solver) narrower(x, y lang.Term) lang.Term {
	if y != none && s.width(y) < s.width(x) {
		return y
	}
	return x
}

func (s *solver) measure(x lang.Term) width {
	if known, ok := s.widths[x]; ok {
		return known
	}
	var w width
	switch s.Kind(x) {
	case lang.KindNothing, lang.KindEmpty:
	case lang.KindClass:
		w = classWidth(s.Runes(x).AcrossSurrogates())
	case lang.KindConcat:
		total := 0
		for _, factor := range s.parts(x) {
			total = min(total+s.measure(factor).among, tooWide)
		}
		w = s.sequenceWidth(total)
	case lang.KindUnion:
		total := -1
		for _, branch := range s.Members(x) {
			total = min(total+s.width(branch)+1, tooWide)
		}
		w = s.choiceWidth(total)
	case lang.KindRepeat:
		body, least, most := s.Counted(x)
		w = s.sequenceWidth(min(s.measure(body).repeated+countWidth(least, most), tooWide))
	default:
		w = width{tooWide, tooWide, tooWide}
	}
	s.widths[x] = w
	return w
}

func (s *solver) sequenceWidth(n int) width { return width{n, n, n + s.GroupWidth} }
func (s *solver) choiceWidth(n int) width   { return width{n, n + s.GroupWidth, n + s.GroupWidth} }

func countWidth(least, most int) int {
	return len(written.Count{Min: least, Max: most}.String())
}

func classWidth(set runeset.Set) width {
	listed := func(set runeset.Set) (n int) {
		for _, r := range set {
			n += min(int(r.Hi-r.Lo)+1, len("a-z"))
		}
		return n
	}
	switch {
	case set.Len() == 1, runeset.NotLine.Within(set):
		return width{1, 1, 1}
	case set.Len() == 2:
		return width{len("a|b"), len("[ab]"), len("[ab]")}
	}
	n := len("[]") + min(listed(set), len(`^\`)+listed(set.Complement()))
	return width{n, n, n}
}
