package lang

import (
	"cmp"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Lowering turns an Expr over runes into terms over a few letters. [a-z]+|if tells apart
// only i, f, the other small letters and the rest, so it gets four. No word is lost, since
// a term treats all runes of a letter alike. Assertions become lookaround: $ is "the rest
// is empty".

const (
	// deepestExpr keeps the recursion over terms far from the end of the stack.
	deepestExpr = 200_000
	// sharedSize is the size from which an Expr is looked up before it is visited again.
	// One that is used in several places can be exponentially larger as a tree.
	sharedSize = 200
)

var (
	errDepth = fmt.Errorf("%w: a language may be nested %d levels deep", background.ErrLimit, deepestExpr)
	errCount = fmt.Errorf("%w: a count must be below %d", background.ErrLimit, written.HugeCount)
	newline  = runeset.Of('\n')
)

// Lower returns a Table with the closed terms of the exprs.
func Lower(budget background.Budget, exprs ...*Expr) (*Table, []Term, error) {
	l := lowerer{budget: budget}
	return l.lowerAll(exprs...)
}

func (l *lowerer) lowerAll(exprs ...*Expr) (*Table, []Term, error) {
	budget := l.budget
	for _, x := range exprs {
		if x.depth > deepestExpr {
			return nil, nil, errDepth
		}
		l.collect(x)
	}
	if l.err != nil || !budget.Spend(runeset.AlphabetSteps(l.sets)) {
		return nil, nil, cmp.Or(l.err, budget.Err())
	}
	l.Table = newTable(runeset.NewAlphabet(l.sets), budget)
	l.classes = make([]Term, len(l.sets))
	set := l.NoLetters()
	for i, letters := range l.alphabet.Letters {
		clear(set)
		for _, letter := range letters {
			set.add(Letter(letter))
		}
		l.classes[i] = l.Class(set)
	}
	terms := make([]Term, len(exprs))
	for i, x := range exprs {
		terms[i] = l.Close(l.lower(x, EmptyWord))
	}
	return l.Table, terms, l.Err()
}

// A lowerer first collects the sets of runes, which fix the alphabet, and then builds terms.
type lowerer struct {
	*Table
	budget background.Budget
	err    error
	// allowsHuge takes [written.HugeCount] at its word, in place of an error. That is exact
	// for shorter words.
	allowsHuge bool

	sets    []runeset.Set
	classes []Term // by index in sets
	// These hold 1 more than an index in sets.
	ascii  [utf8.RuneSelf]int32
	byHash intmap.Map[int32]

	shared map[*Expr]Term
}

// index returns the place of a set among those collected, adding it if it is new.
func (l *lowerer) index(set runeset.Set) int {
	hash := intmap.Key(len(set))
	for _, r := range set {
		hash = (hash ^ hash>>29 ^ intmap.Pair(r.Lo, r.Hi)) * 0xBF58476D1CE4E5B9
	}
	l.budget.Spend(2 + len(set)/2)
	for ; ; hash++ {
		i, taken := l.byHash.Get(hash)
		if !taken {
			l.sets = append(l.sets, set)
			l.byHash.Set(hash, int32(len(l.sets)))
			return len(l.sets) - 1
		}
		if slices.Equal(l.sets[i-1], set) {
			return int(i - 1)
		}
	}
}

func (l *lowerer) runeIndex(r rune) int {
	if r >= utf8.RuneSelf {
		return l.index(runeset.Set{{Lo: r, Hi: r}})
	}
	if l.ascii[r] == 0 {
		l.ascii[r] = int32(1 + l.index(runeset.Set{{Lo: r, Hi: r}}))
	}
	return int(l.ascii[r] - 1)
}

func (l *lowerer) collect(x *Expr) {
	if _, seen := l.shared[x]; seen || !l.budget.Spend(2+len(x.Text)) {
		return
	}
	if x.size >= sharedSize {
		if l.shared == nil {
			l.shared = map[*Expr]Term{}
		}
		l.shared[x] = unlowered
	}
	switch {
	case (x.Min == written.HugeCount || x.Max == written.HugeCount) && !l.allowsHuge:
		l.err = errCount
	case x.Kind == KindClass:
		l.index(x.Set)
	case x.Assertion&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0:
		l.index(runeset.Word)
	case x.Assertion&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0:
		l.index(newline)
	}
	for _, r := range x.Text {
		l.runeIndex(r)
	}
	for _, part := range x.Parts {
		l.collect(part)
	}
}

const unlowered Term = -1

// lower returns the term of x followed by tail. Building from the back keeps nested
// concatenations linear.
func (l *lowerer) lower(x *Expr, tail Term) Term {
	switch {
	case !l.spend(2):
		return Nothing
	case x.Kind == KindText:
		for text := x.Text; text != "" && l.Table.err == nil; {
			r, width := utf8.DecodeLastRuneInString(text)
			text = text[:len(text)-width]
			tail = l.prepend(l.classes[l.runeIndex(r)], tail)
		}
		return tail
	case x.Kind == KindConcat, x.Kind == KindScope && !x.Parts[0].Looks:
		for i := len(x.Parts) - 1; i >= 0; i-- {
			tail = l.lower(x.Parts[i], tail)
		}
		return tail
	case x.size < sharedSize:
		return l.concat(l.alone(x), tail)
	}
	if l.shared[x] == unlowered {
		l.shared[x] = l.alone(x)
	}
	return l.concat(l.shared[x], tail)
}

// alone returns the term of an x that is no concatenation.
func (l *lowerer) alone(x *Expr) Term {
	switch x.Kind {
	case KindClass:
		return l.classes[l.index(x.Set)]
	case KindAssert:
		return l.assertion(x.Assertion)
	case KindUnion:
		return l.Union(l.operands(nil, x)...)
	case KindIntersect:
		return l.Intersect(l.operands(nil, x)...)
	case KindAhead:
		return l.ahead(l.negatedIf(x.Negated, l.lower(x.Parts[0], AnyWord)))
	}
	body := l.lower(x.Parts[0], EmptyWord)
	switch {
	case x.Kind == KindBehind:
		return l.behind(l.negatedIf(x.Negated, l.concat(AnyWord, body)))
	case x.Kind == KindNot:
		return l.Not(body)
	case x.Kind == KindScope:
		return l.Close(body)
	}
	return l.Repeat(body, x.Min, x.Max)
}

// operands appends the terms of the parts of x. It sees through a first part with the
// same operator, which is what folding a list makes, so that this stays linear.
func (l *lowerer) operands(terms []Term, x *Expr) []Term {
	for i, part := range x.Parts {
		if i == 0 && part.Kind == x.Kind {
			terms = l.operands(terms, part)
		} else {
			terms = append(terms, l.lower(part, EmptyWord))
		}
	}
	return terms
}

func (l *lowerer) negatedIf(negated bool, x Term) Term {
	if negated {
		return l.Not(x)
	}
	return x
}

// assertion writes one of Go's as lookaround.
func (l *lowerer) assertion(op syntax.EmptyOp) Term {
	switch op {
	case syntax.EmptyBeginText:
		return l.behind(EmptyWord)
	case syntax.EmptyEndText:
		return l.ahead(EmptyWord)
	case syntax.EmptyBeginLine:
		return l.behind(l.Union(EmptyWord, l.concat(AnyWord, l.classes[l.index(newline)])))
	case syntax.EmptyEndLine:
		return l.ahead(l.Union(EmptyWord, l.concat(l.classes[l.index(newline)], AnyWord)))
	}
	word := l.classes[l.index(runeset.Word)]
	between := func(wordBefore, wordAfter bool) Term {
		before := l.negatedIf(!wordBefore, l.concat(AnyWord, word))
		after := l.negatedIf(!wordAfter, l.concat(word, AnyWord))
		return l.concat(l.behind(before), l.ahead(after))
	}
	boundary := op == syntax.EmptyWordBoundary
	return l.Union(between(true, !boundary), between(false, boundary))
}
