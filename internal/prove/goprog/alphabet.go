package goprog

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
	"github.com/kleene/kleene/internal/runeset"
)

// A kind is all that an assertion can see of the rune on one side.
type kind uint8

const (
	edge kind = iota // no rune: the start or the end of the text
	other
	word
	newline
	kinds
)

func holds(assertion int32, before, after kind) bool {
	example := [kinds]rune{-1, ' ', 'a', '\n'}
	return syntax.EmptyOp(assertion)&^syntax.EmptyOpContext(example[before], example[after]) == 0
}

// An alphabet is the coarsest partition of the runes that the patterns of a Graph
// cannot see through. Its letters are sorted by how well their examples read.
type alphabet struct {
	sets      []runeset.Set
	examples  []rune
	kindOf    []kind
	kinds     []kind      // those that the assertions tell apart, edge first
	ofClass   []nfa.Label // by classID
	all       nfa.Label
	printable nfa.Label
}

// A string never yields a surrogate: invalid UTF-8 is read as U+FFFD.
var decodable = runeset.Set{{Lo: 0, Hi: 0xD7FF}, {Lo: 0xE000, Hi: unicode.MaxRune}}

func (g *Graph) alphabet(budget background.Budget) (*alphabet, error) {
	if g.letters != nil {
		return g.letters, nil
	}
	a := &alphabet{kinds: []kind{edge, other}}
	sets := slices.Clip(g.classes)
	if g.assertions&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		sets = append(sets, runeset.Word)
		a.kinds = append(a.kinds, word)
	}
	if g.assertions&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		sets = append(sets, runeset.Of('\n'))
		a.kinds = append(a.kinds, newline)
	}
	ranges, wide := 0, 0
	for _, set := range sets {
		ranges += len(set)
		if set.Len() > 2*len(set) {
			wide++
		}
	}
	if !budget.Spend(ranges * (20 + wide)) {
		return nil, budget.Err()
	}
	classes, within := runeset.Partition(decodable, sets)
	order := make([]int, len(classes))
	ranks := make([]int, len(classes))
	examples := make([]rune, len(classes))
	for i, class := range classes {
		order[i] = i
		examples[i], ranks[i] = example(class)
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(ranks[i]-ranks[j], int(examples[i]-examples[j])) })
	letterOf := make([]background.Letter, len(classes))
	for l, i := range order {
		letterOf[i] = background.Letter(l)
		a.add(classes[i], examples[i])
	}
	a.ofClass = make([]nfa.Label, len(g.classes))
	for id := range a.ofClass {
		letters := make([]background.Letter, len(within[id]))
		for n, i := range within[id] {
			letters[n] = letterOf[i]
		}
		slices.Sort(letters)
		for _, l := range letters {
			a.ofClass[id].Add(l)
		}
	}
	g.letters = a
	return a, nil
}

func (a *alphabet) add(set runeset.Set, example rune) {
	l := background.Letter(len(a.sets))
	k := other
	if example == '\n' && slices.Contains(a.kinds, newline) {
		k = newline
	} else if syntax.IsWordChar(example) && slices.Contains(a.kinds, word) {
		k = word
	}
	a.sets = append(a.sets, set)
	a.examples = append(a.examples, example)
	a.kindOf = append(a.kindOf, k)
	a.all.Add(l)
	if ' ' <= example && example <= '~' {
		a.printable.Add(l)
	}
}

// example returns the rune of a class that reads best, and a rank that is lower
// the better it reads.
func example(class runeset.Set) (rune, int) {
	preferred := [...]runeset.Range{
		{Lo: 'a', Hi: 'z'}, {Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '!', Hi: '~'}, {Lo: ' ', Hi: ' '},
		{Lo: '\t', Hi: '\n'}, {Lo: '¡', Hi: unicode.MaxRune},
	}
	for rank, p := range preferred {
		for _, r := range class {
			if lo := max(r.Lo, p.Lo); lo <= min(r.Hi, p.Hi) {
				return lo, rank
			}
		}
	}
	return class[0].Lo, len(preferred)
}

func (a *alphabet) spell(letters nfa.Word) string {
	runes := make([]rune, len(letters))
	for i, l := range letters {
		runes[i] = a.examples[l]
	}
	return string(runes)
}

// ofKind returns the letters of a label that are of kind k.
func (a *alphabet) ofKind(label nfa.Label, k kind) (part nfa.Label) {
	if len(a.kinds) == 2 {
		return label
	}
	for l := range label.All() {
		if a.kindOf[l] == k {
			part.Add(l)
		}
	}
	return part
}
