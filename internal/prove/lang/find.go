package lang

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Find looks for any word of x.
func Find(x *Expr, budget background.Budget) (prove.Witness, error) { return find(x, false, budget) }

// Shortest looks for a shortest word of x, in printable ASCII if one that short is.
func Shortest(x *Expr, budget background.Budget) (prove.Witness, error) {
	w, err := find(x, true, budget)
	if runeset.IsPrintable(w.Word) {
		return w, err
	}
	length := utf8.RuneCountInString(w.Word)
	printable, err := Find(Intersect(x, Repeat(Class(runeset.Printable), length, length)), budget)
	if err != nil || printable.Found {
		return printable, err
	}
	return w, nil
}

// Equal reports whether x and y have the same words.
func Equal(x, y *Expr, budget background.Budget) (bool, error) {
	t, terms, err := Lower(budget, x, y)
	if err != nil {
		return false, err
	}
	if t.equalByParts(terms[0], terms[1]) && t.Err() == nil {
		return true, nil
	}
	for i := range terms {
		_, found, err := t.findWord(t.Intersect(terms[i], t.Not(terms[1-i])), false)
		if found || err != nil {
			return false, err
		}
	}
	return true, nil
}

// A search through a count takes a turn for each round, so from manyRounds on the bodies are
// compared first, within bodySteps.
const (
	manyRounds                  = 100
	bodySteps  background.Steps = 200_000
)

// equalByParts reports whether x and y differ only in how they write the bodies of large
// counts, as -(ab|ac){900} and -(a[bc]){900} do.
func (t *Table) equalByParts(x, y Term) bool {
	for x != y {
		var heads [2]Term
		heads[0], x = t.Split(x)
		heads[1], y = t.Split(y)
		if heads[0] != heads[1] && !t.equalRounds(heads[0], heads[1]) {
			return false
		}
	}
	return true
}

func (t *Table) equalRounds(x, y Term) bool {
	v, w := t.nodes[x], t.nodes[y]
	large := v.min >= manyRounds || v.max >= manyRounds && v.max != Unbounded
	if v.kind != KindRepeat || w.kind != KindRepeat || v.min != w.min || v.max != w.max || !large || v.looks || w.looks {
		return false
	}
	return t.ProvesEmpty(t.Intersect(v.a, t.Not(w.a)), bodySteps) && t.ProvesEmpty(t.Intersect(w.a, t.Not(v.a)), bodySteps)
}

// fewExcluded is the most excluded operands that a search takes in from the start.
const fewExcluded = 6

func find(x *Expr, shortest bool, budget background.Budget) (prove.Witness, error) {
	var f formula
	f.admit(x, 0)
	if len(f.excluded) <= fewExcluded {
		return findWhole(x, shortest, budget)
	}
	w, _, err := findOutside(Intersect(f.admitted...), f.excluded, shortest, budget)
	return w, err
}

func findWhole(x *Expr, shortest bool, budget background.Budget) (prove.Witness, error) {
	t, terms, err := Lower(budget, x)
	if err != nil {
		return prove.Witness{}, err
	}
	word, found, err := t.findWord(terms[0], shortest)
	return prove.Witness{Word: t.spell(word), Found: found}, err
}

// A formula is the strings of all the admitted operands that are in no excluded one.
type formula struct{ admitted, excluded []*Expr }

// mostOperands bounds how far a formula is taken apart, which sharing can make endless.
const mostOperands = 100_000

func (f *formula) full(depth int) bool {
	return depth > mostOperands || len(f.admitted)+len(f.excluded) > mostOperands
}

func (f *formula) admit(x *Expr, depth int) {
	switch {
	case x.Kind == KindIntersect && len(x.Parts) > 0 && !f.full(depth):
		for _, part := range x.Parts {
			f.admit(part, depth+1)
		}
	case x.Kind == KindNot:
		f.exclude(x.Parts[0], depth+1)
	default:
		f.admitted = append(f.admitted, x)
	}
}

func (f *formula) exclude(x *Expr, depth int) {
	if x.Kind != KindUnion || len(x.Parts) == 0 || f.full(depth) {
		f.excluded = append(f.excluded, x)
		return
	}
	for _, part := range x.Parts {
		f.exclude(part, depth+1)
	}
}

// mostRounds is how many operands are taken in one by one, before all the rest are.
const mostRounds = 24

// findOutside looks for a word of x that is in none of many excluded operands. Most
// have no bearing on it, so it leaves them out, and takes in only one that turns out
// to have the word found. It also returns those taken in, by index.
func findOutside(x *Expr, excluded []*Expr, shortest bool, budget background.Budget) (prove.Witness, []int, error) {
	var taken []int
	for {
		w, err := findWhole(Minus(x, unionAt(excluded, taken)), shortest, budget)
		if err != nil || !w.Found || len(taken) == len(excluded) {
			return w, taken, err
		}
		holder, err := firstWith(excluded, w.Word, budget)
		switch {
		case err != nil:
			return prove.Witness{}, nil, err
		case holder < 0:
			return w, taken, nil
		case len(taken) < mostRounds:
			taken = append(taken, holder)
			continue
		}
		taken = taken[:0]
		for i := range excluded {
			taken = append(taken, i)
		}
	}
}

func unionAt(exprs []*Expr, indices []int) *Expr {
	return Union(each(indices, func(i int) *Expr { return exprs[i] })...)
}

// firstWith returns the index of the first of the exprs that has a word, or -1.
func firstWith(exprs []*Expr, word string, budget background.Budget) (int, error) {
	for i, x := range exprs {
		has, err := x.Contains(word, budget)
		if has || err != nil {
			return i, err
		}
	}
	return -1, nil
}

// Cover looks for a word of x that none of the others has. If there is none, it returns
// in order the indices of some that cover x, of which none can be spared as far as the
// budget can tell.
func Cover(x *Expr, others []*Expr, budget background.Budget) (prove.Witness, []int, error) {
	w, needed, err := findOutside(x, others, false, budget)
	if err != nil || w.Found {
		return w, nil, err
	}
	slices.Sort(needed)
	for i := len(needed) - 1; i >= 0 && budget.Left() > 0; i-- {
		fewer := slices.Concat(needed[:i], needed[i+1:])
		w, err := Find(Minus(x, unionAt(others, fewer)), budget.Within(budget.Left()/4))
		if err == nil && !w.Found {
			needed = fewer
		}
	}
	return prove.Witness{}, needed, nil
}
