package goprog

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
	"github.com/kleene/kleene/internal/read/runeset"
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

// holds asks Go whether an assertion holds between runes of two kinds.
func holds(assertion int32, before, after kind) bool {
	example := [kinds]rune{-1, ' ', 'a', '\n'}
	return syntax.EmptyOp(assertion)&^syntax.EmptyOpContext(example[before], example[after]) == 0
}

// An alphabet is the [runeset.Alphabet] of a Graph. Where there are assertions, the
// runes of a letter are of one kind too.
type alphabet struct {
	examples  []rune
	kindOf    []kind
	kinds     []kind      // those that the assertions tell apart, edge first
	ofClass   []nfa.Label // by classID
	all       nfa.Label
	printable nfa.Label
}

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
	if !budget.Spend(runeset.AlphabetSteps(sets)) {
		return nil, budget.Err()
	}
	partition := runeset.NewAlphabet(sets)
	for _, example := range partition.Examples {
		a.add(example)
	}
	a.ofClass = make([]nfa.Label, len(g.classes))
	for id := range a.ofClass {
		for _, l := range partition.Letters[id] {
			a.ofClass[id].Add(background.Letter(l))
		}
	}
	g.letters = a
	return a, nil
}

func (a *alphabet) add(example rune) {
	l := background.Letter(len(a.examples))
	k := other
	if example == '\n' && slices.Contains(a.kinds, newline) {
		k = newline
	} else if syntax.IsWordChar(example) && slices.Contains(a.kinds, word) {
		k = word
	}

	a.examples = append(a.examples, example)
	a.kindOf = append(a.kindOf, k)
	a.all.Add(l)
	if ' ' <= example && example <= '~' {
		a.printable.Add(l)
	}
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
