package backtrack

import (
	"cmp"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

// A Letter is a class of runes that no instruction tells apart. Lower ones read better.
type Letter int32

// End stands for the next letter where the text has none.
const End Letter = -1

type alphabet struct {
	// Examples has a rune of each letter.
	Examples []rune
	members  [][]bool // by class and letter
	letters  [][]int  // by class
	// tested has, for each instruction, the classes that a step from it may try on the next letter.
	tested map[PC][]classID
	// always has the classes that contexts depend on.
	always []classID
}

// Seal fixes the letters, for texts over some runes.
func (m *Machine) Seal(universe runeset.Set) {
	if !m.Spend(runeset.AlphabetSteps(m.classes)) {
		return
	}
	partition := runeset.NewAlphabetOver(universe, m.classes)
	m.Examples = partition.Examples
	m.letters = partition.Letters
	m.tested = map[PC][]classID{}
	for _, letters := range partition.Letters {
		members := make([]bool, len(m.Examples))
		for _, l := range letters {
			members[l] = true
		}
		m.members = append(m.members, members)
		if !m.Spend(len(members) / 4) {
			return
		}
	}
	m.startContexts()
}

func (m *Machine) has(class classID, l Letter) bool { return l != End && m.members[class][l] }

// Reads reports whether an instruction of KindRune reads a letter.
func (m *Machine) Reads(at PC, l Letter) bool { return m.has(m.Code[at].class, l) }

// Spell returns a text with those letters.
func (m *Machine) Spell(word []Letter) string {
	runes := make([]rune, len(word))
	for i, l := range word {
		runes[i] = m.Examples[l]
	}
	return textOf(runes)
}

// textOf joins the halves of a rune. One that is alone is written as WTF-8 has it, since UTF-8 cannot.
func textOf(runes []rune) string {
	var text []byte
	for i := 0; i < len(runes); i++ {
		c := runes[i]
		switch {
		case !utf16.IsSurrogate(c):
			text = utf8.AppendRune(text, c)
		case i+1 < len(runes) && utf16.DecodeRune(c, runes[i+1]) != utf8.RuneError:
			text = utf8.AppendRune(text, utf16.DecodeRune(c, runes[i+1]))
			i++
		default:
			text = append(text, 0xED, 0x80|byte(c>>6)&0x3F, 0x80|byte(c)&0x3F)
		}
	}
	return string(text)
}

// walk visits each instruction that can be reached from one without reading, or also by reading.
func (m *Machine) walk(start PC, reading bool, visit func(*Instruction)) {
	seen := map[PC]bool{Fail: true, Match: true}
	for todo := []PC{start}; len(todo) > 0 && m.Spend(6); {
		at := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if seen[at] {
			continue
		}
		seen[at] = true
		inst := &m.Code[at]
		visit(inst)
		if inst.Kind != KindRune || reading {
			todo = append(todo, inst.Out)
		}
		if inst.Kind == KindSplit || inst.Kind == KindAhead {
			todo = append(todo, inst.Other)
		}
	}
}

func (m *Machine) testedFrom(at PC) []classID {
	if m.Code[at].Kind == KindRune {
		return []classID{m.Code[at].class}
	}
	classes, known := m.tested[at]
	if known {
		return classes
	}
	m.walk(at, false, func(inst *Instruction) {
		if inst.Kind == KindRune || inst.Kind == KindNext {
			classes = append(classes, inst.class)
		}
	})
	slices.Sort(classes)
	m.tested[at] = slices.Compact(classes)
	return m.tested[at]
}

// Alike returns, for each letter, the first that steps from some instructions just as it does.
func (m *Machine) Alike(from ...PC) []Letter {
	classes := slices.Clone(m.always)
	for _, at := range from {
		classes = append(classes, m.testedFrom(at)...)
	}
	slices.Sort(classes)
	// Letters of one colour are in the same classes so far. Each class splits the colours that it meets.
	colours := make([]int, len(m.Examples))
	split := []int{0}
	for _, class := range slices.Compact(classes) {
		fresh := len(split)
		for _, l := range m.letters[class] {
			if split[colours[l]] < fresh {
				split[colours[l]] = len(split)
				split = append(split, 0)
			}
			colours[l] = split[colours[l]]
		}
		m.Spend(1 + len(m.letters[class])/4)
	}
	first := make([]Letter, len(colours))
	clear(split) // now 1 more than the first letter of each colour
	for l, colour := range colours {
		split[colour] = cmp.Or(split[colour], l+1)
		first[l] = Letter(split[colour] - 1)
	}
	m.Spend(10 + len(first)/2)
	return first
}
