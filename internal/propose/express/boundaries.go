package express

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// An assertion only asks what the runes on its two sides are, so its neighbours can say that
// instead. With the dot for any rune, .*\bif\b.* becomes (|.*\W)if(|\W.*), and the rest keeps its shape.

// A side is what an assertion allows next to it: a rune of a set, and perhaps the end of the text.
type side struct {
	runes runeset.Set
	orEnd bool
}

// sides has, for each assertion, the pairs of what comes before and after it.
var sides = func() map[syntax.EmptyOp][][2]side {
	word, other := side{runeset.Word, false}, side{runeset.Word.Complement(), true}
	end, line, anything := side{nil, true}, side{runeset.Of('\n'), true}, side{runeset.Any, true}
	return map[syntax.EmptyOp][][2]side{
		syntax.EmptyBeginText:      {{end, anything}},
		syntax.EmptyEndText:        {{anything, end}},
		syntax.EmptyBeginLine:      {{line, anything}},
		syntax.EmptyEndLine:        {{anything, line}},
		syntax.EmptyWordBoundary:   {{word, other}, {other, word}},
		syntax.EmptyNoWordBoundary: {{word, word}, {other, other}},
	}
}()

// An absorber takes assertions into their neighbours. To it nil is the Expr that has no word.
type absorber struct {
	budget background.Budget
	failed bool
}

// absorbSteps allows for a few dozen copies of a pattern, beyond which solving is better.
const absorbSteps background.Steps = 40

// withoutAssertions returns a plain Expr that has none, or nil if x has one in a loop, or more than Go's.
func withoutAssertions(x *lang.Expr, budget background.Budget) *lang.Expr {
	if x.Kind != lang.KindScope || !x.Parts[0].FitsGo || !x.Parts[0].Looks {
		return nil
	}
	a := absorber{budget: budget.Within(1000 + absorbSteps*background.Steps(x.Size()))}
	if plain := a.absorb(x.Parts[0]); !a.failed {
		return plain
	}
	return nil
}

func flatten(x *lang.Expr) (factors []*lang.Expr) {
	if x.Kind != lang.KindConcat {
		return []*lang.Expr{x}
	}
	for _, part := range x.Parts {
		factors = append(factors, flatten(part)...)
	}
	return factors
}

func sequence(parts ...*lang.Expr) *lang.Expr {
	if slices.Contains(parts, nil) {
		return nil
	}
	return lang.Concat(flatten(lang.Concat(parts...))...)
}

// absorb is for the whole text, and starts with its first assertion.
func (a *absorber) absorb(x *lang.Expr) *lang.Expr {
	if x == nil || !x.Looks {
		return x
	}
	factors := flatten(x)
	at := slices.IndexFunc(factors, func(factor *lang.Expr) bool { return factor.Looks })
	before, looking, after := lang.Concat(factors[:at]...), factors[at], lang.Concat(factors[at+1:]...)
	var ways []*lang.Expr
	switch {
	case a.failed || !a.budget.Spend(len(factors)), looking.Kind == lang.KindRepeat && looking.Max != 1:
		a.failed = true
	case looking.Kind == lang.KindAssert:
		for _, pair := range sides[looking.Assertion] {
			ways = append(ways, a.absorb(sequence(a.restrict(before, lang.Back, pair[0]), a.restrict(after, lang.Front, pair[1]))))
		}
	default:
		var plain []*lang.Expr
		if looking.Kind == lang.KindRepeat && looking.Min == 0 {
			plain = append(plain, lang.Empty)
		}
		for _, branch := range looking.Parts {
			if branch.Looks {
				ways = append(ways, a.absorb(sequence(before, branch, after)))
			} else {
				plain = append(plain, branch)
			}
		}
		ways = append(ways, a.absorb(sequence(before, lang.Either(plain...), after)))
	}
	return sharingEnds(ways)
}

// sharingEnds is [lang.Either] with the factors that all ways start or end with taken out.
func sharingEnds(ways []*lang.Expr) *lang.Expr {
	var lists [][]*lang.Expr
	for _, way := range ways {
		if way != nil {
			lists = append(lists, flatten(way))
		}
	}
	var shared [2][]*lang.Expr
	for i, e := range []lang.End{lang.Front, lang.Back} {
		// With i = 0 the outermost factor of a list is its first, and with i = 1 its last.
		outermost := func(list []*lang.Expr) int { return i * (len(list) - 1) }
		differs := func(list []*lang.Expr) bool {
			return len(list) == 0 || list[outermost(list)] != lists[0][outermost(lists[0])]
		}
		for len(lists) > 1 && !slices.ContainsFunc(lists, differs) {
			shared[i] = flatten(e.Join(lang.Concat(shared[i]...), lists[0][outermost(lists[0])]))
			for j, list := range lists {
				lists[j] = list[1-i : len(list)-i]
			}
		}
	}
	var middles []*lang.Expr
	for _, list := range lists {
		middles = append(middles, lang.Concat(list...))
	}
	return sequence(lang.Concat(shared[0]...), lang.Either(middles...), lang.Concat(shared[1]...))
}

// restrict returns the words of x that suit a side at one of their ends.
func (a *absorber) restrict(x *lang.Expr, e lang.End, s side) *lang.Expr {
	if s.orEnd && runeset.Any.Within(s.runes) {
		return x
	}
	reading, empty := a.split(x, e, s.runes)
	if !s.orEnd {
		return reading
	}
	return lang.Either(empty, reading)
}

// split returns the words of x with a rune of a set at one end, and the ways in which it reads nothing.
func (a *absorber) split(x *lang.Expr, e lang.End, runes runeset.Set) (reading, empty *lang.Expr) {
	a.failed = a.failed || !a.budget.Spend(1)
	switch {
	case a.failed:
	case x.Kind == lang.KindAssert, x.Kind == lang.KindText && x.Text == "", x.Kind == lang.KindConcat && len(x.Parts) == 0:
		empty = x
	case x.Kind == lang.KindText:
		if text := []rune(x.Text); e == lang.Front && runes.Has(text[0]) || e == lang.Back && runes.Has(text[len(text)-1]) {
			reading = x
		}
	case x.Kind == lang.KindClass && x.Set.Within(runes):
		reading = x
	case x.Kind == lang.KindClass && x.Set.Meets(runes):
		reading = lang.Class(x.Set.Intersect(runes))
	case x.Kind == lang.KindConcat:
		return a.splitSequence(x, e, runes)
	case x.Kind == lang.KindRepeat:
		return a.splitRounds(x, e, runes)
	case x.Kind == lang.KindUnion, x.Kind == lang.KindScope:
		var readings, empties []*lang.Expr
		for _, part := range x.Parts {
			reading, empty := a.split(part, e, runes)
			readings, empties = append(readings, reading), append(empties, empty)
		}
		if slices.Equal(readings, x.Parts) && len(readings) > 0 {
			return x, nil
		}
		return lang.Either(readings...), lang.Either(empties...)
	}
	return reading, empty
}

// join is [lang.End.Join] for parts that may be nil.
func join(e lang.End, outer, inner *lang.Expr) *lang.Expr {
	if e == lang.Back {
		return sequence(inner, outer)
	}
	return sequence(outer, inner)
}

func (a *absorber) splitSequence(x *lang.Expr, e lang.End, runes runeset.Set) (reading, empty *lang.Expr) {
	at := e.Factor(x)
	rest := lang.Concat(slices.Delete(slices.Clone(x.Parts), at, at+1)...)
	first, skipped := a.split(x.Parts[at], e, runes)
	switch {
	case skipped == nil && first == x.Parts[at]:
		return x, nil
	case skipped == nil:
		return join(e, first, rest), nil
	}
	reading, empty = a.split(rest, e, runes)
	return sharingEnds([]*lang.Expr{join(e, first, rest), join(e, skipped, reading)}), join(e, skipped, empty)
}

func (a *absorber) splitRounds(x *lang.Expr, e lang.End, runes runeset.Set) (reading, empty *lang.Expr) {
	if x.Max == 0 {
		return nil, lang.Empty
	}
	body := x.Parts[0]
	first, skipped := a.split(body, e, runes)
	a.failed = a.failed || skipped != nil && body.Looks && x.Max != 1
	least := x.Min
	if least == 0 {
		empty = lang.Empty
	} else if skipped != nil {
		least, empty = 0, skipped
	}
	if first == body && skipped == nil && least > 0 {
		return x, nil
	}
	most := x.Max
	if most != lang.Unbounded {
		most--
	}
	return join(e, first, lang.Repeat(body, max(0, least-1), most)), empty
}
