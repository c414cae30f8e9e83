// Package growth decides how the time of a backtracking search grows with its text.
//
// The time is the number of paths that the engine tries. In ^(a|a)*b a text of n letters a has
// 2ⁿ paths, because one state has two different loops on one word. In ^a*a*b it has n, each n
// long, because two loops, and the way from the first to the second, share a word. These are the
// only two causes (Weber and Seidl, "On the degree of ambiguity of finite automata", 1991), and
// a chain of k pairs of the second kind takes time nᵏ⁺¹. A search is one more loop in front.
//
// But a path is tried only if all that are preferred to it fail: without the b, both patterns are
// linear. So a state also knows which instructions can match the rest of the text. That is a
// deterministic automaton over the text read backwards, and the paths of the product are just
// the ones that are tried.
//
// A pattern with neither cause is linear only if the ways that are open at once are shown to be few.
package growth

import (
	"fmt"
	"math"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/written"
)

// A Degree is the power of a text's length to which the time is proportional at worst.
type Degree int

// The ends of the scale.
const (
	Linear      Degree = 1
	Exponential Degree = math.MaxInt32
	// AnyPolynomial is above all but Exponential.
	AnyPolynomial = Exponential - 1
)

func (d Degree) String() string {
	switch d {
	case 0:
		return "unknown"
	case Linear:
		return "linear"
	case 2:
		return "quadratic"
	case 3:
		return "cubic"
	case Exponential:
		return "exponential"
	}
	return fmt.Sprintf("degree-%d", int(d))
}

// A Verdict is a Degree with, unless it is linear, the texts that take that long: each Prefix
// and then many copies of its Word, and last the Suffix.
type Verdict struct {
	Degree
	Pumps  []Pump
	Suffix string
	// Crowded, unless "", is the one slow text of a pattern in which no count can be taken for a loop.
	// Its only Pump has no Word.
	Crowded string
	// OfLoops is the Degree if bounded counts are taken at their word.
	OfLoops Degree
	// OnRetry is set where only a search for all matches is slow, when it tries again after an empty one.
	OnRetry bool
}

// Bounded reports whether the time stops growing so once the text is longer than some counts.
func (v Verdict) Bounded() bool { return v.OfLoops < v.Degree }

// Span returns the part of the pattern from the first loop at fault to the last.
func (v Verdict) Span() written.Span {
	var loops []*written.Node
	for _, pump := range v.Pumps {
		loops = append(loops, pump.Loops...)
	}
	return Pump{Loops: loops}.Span()
}

// Span is that of [Verdict] for one pump.
func (p Pump) Span() (span written.Span) {
	for _, loop := range p.Loops {
		switch {
		case loop == nil:
		case span.End == 0:
			span = loop.Span
		default:
			span = written.Span{Start: min(span.Start, loop.Start), End: max(span.End, loop.End)}
		}
	}
	return span
}

// Pumped returns the slow text with that many copies of each Word.
func (v Verdict) Pumped(copies int) string {
	var text strings.Builder
	text.WriteString(v.Crowded)
	for _, pump := range v.Pumps {
		text.WriteString(pump.Prefix + strings.Repeat(pump.Word, copies))
	}
	return text.String() + v.Suffix
}

// A Pump is a word that can be read in too many ways.
type Pump struct {
	Prefix, Word string
	// Loops has the parts of the pattern that read it: two that share it, or one that is
	// exponential. Nil stands for the search, which starts again at every place.
	Loops []*written.Node
}

// Of returns the verdict on a tree that [backtrack.Machine.Add] takes. The error is the
// budget's or wraps [background.ErrLimit] too, or it wraps [errors.ErrUnsupported].
func Of(root *written.Node, engine *written.Engine, budget background.Budget) (Verdict, error) {
	return subject{root, engine, budget}.judge(Linear)
}

// AtMost reports whether the time grows no faster than by a Degree. That can take far fewer steps.
func AtMost(limit Degree, root *written.Node, engine *written.Engine, budget background.Budget) (bool, error) {
	if limit == Exponential {
		return true, nil
	}
	v, err := subject{root, engine, budget}.judge(limit)
	return err == nil && v.Degree <= limit, err
}
