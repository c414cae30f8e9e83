package kleene_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/check"
)

// A grammar is the rows of the tables that one engine compiles.
type grammar struct {
	plainAtoms, atoms, lists, wrappers []atom
	plainCounts, counts                []count
	openings                           []string
	// group is the plainest wrapper.
	group atom
}

func only[T any](rows []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(rows), func(row T) bool { return !keep(row) })
}

func grammarOf(compiles func(pattern string) bool) grammar {
	isAtom := func(a atom) bool { return compiles(strings.ReplaceAll(a.text, "%s", "a")) }
	isCount := func(c count) bool { return compiles("a" + c.text) }
	g := grammar{
		plainAtoms: only(plainAtoms, isAtom), atoms: only(atoms, isAtom), lists: only(lists, isAtom), wrappers: only(wrappers, isAtom),
		plainCounts: only(plainCounts, isCount), counts: only(counts, isCount),
		openings: only(openings, func(opening string) bool { return compiles(opening + "a") }),
	}
	g.group = g.wrappers[0]
	return g
}

func (a atom) sample(i int) string {
	if len(a.samples) == 0 {
		return ""
	}
	return a.samples[i%len(a.samples)]
}

// mostSamples is how many of all the products of their parts' samples a pattern keeps.
const mostSamples = 9

func joined(text string, count int, sample func(i int) string) atom {
	a := atom{text: text}
	for i := range min(mostSamples, count) {
		a.samples = append(a.samples, sample(i))
	}
	return a
}

func (a atom) then(b atom) atom {
	return joined(a.text+b.text, max(1, len(a.samples))*max(1, len(b.samples)), func(i int) string { return a.sample(i) + b.sample(i+i/2) })
}

func (a atom) or(b atom) atom {
	return joined(a.text+"|"+b.text, len(a.samples)+len(b.samples), func(i int) string { return []atom{a, b}[i%2].sample(i / 2) })
}

func (a atom) in(wrapper atom) atom {
	return joined(strings.ReplaceAll(wrapper.text, "%s", a.text), max(len(a.samples), len(wrapper.samples)), func(i int) string {
		return strings.ReplaceAll(wrapper.sample(i), "%s", a.sample(i))
	})
}

func (a atom) under(c count) atom {
	const longest = 2500
	return joined(a.text+c.text, max(len(a.samples), len(c.rounds)), func(i int) string {
		word := a.sample(i)
		return strings.Repeat(word, min(c.rounds[i%len(c.rounds)], longest/max(1, len(word))))
	})
}

// everyRow returns a pattern for each, with a needless part that makes Simplify print it.
func (g grammar) everyRow() (patterns []atom) {
	a := g.plainAtoms[0]
	slack := a.in(g.group).in(g.group).under(count{"?", []int{0, 0, 1}})
	patterns = slices.Clone(g.atoms)
	for i, wrapper := range g.wrappers {
		patterns = append(patterns, a.or(atom{"b", []string{"b"}}).in(wrapper), g.lists[i%len(g.lists)].in(wrapper))
	}
	for _, c := range g.counts {
		patterns = append(patterns, a.under(c), a.or(atom{}).in(g.wrappers[min(1, len(g.wrappers)-1)]).under(c).then(atom{"b", []string{"b"}}))
	}
	for i, opening := range g.openings {
		probe := atom{`^k\w. é$`, []string{"ka- é", "\u212Aé\n É\n", "-\nKa-é"}}
		patterns = append(patterns, atom{text: opening}.then(probe), atom{text: opening}.then(g.lists[i%len(g.lists)].in(g.group)))
	}
	for i := range patterns {
		patterns[i] = patterns[i].then(slack)
	}
	return patterns
}

// A drawing makes the same choices as another with its seed, but for one.
type drawing struct {
	grammar
	random       *rand.Rand
	made, differ int
	earlier      []atom
}

func (d *drawing) choose(n int) int {
	choice := int(d.random.Uint32())
	d.made++
	if d.made == d.differ {
		choice++
	}
	return choice % n
}

func chooseFrom[T any](d *drawing, rows []T) T { return rows[d.choose(len(rows))] }

// drawPair returns a pattern, and one that differs from it in one choice.
func (c *crossing) drawPair() (pattern, near atom) {
	seed := c.random.Uint64()
	first := drawing{grammar: c.grammar, random: rand.New(rand.NewPCG(seed, 0))}
	pattern = first.pattern()
	second := drawing{grammar: c.grammar, random: rand.New(rand.NewPCG(seed, 0)), differ: 1 + c.random.IntN(first.made)}
	return pattern, second.pattern()
}

func (d *drawing) pattern() atom {
	var opening atom
	if d.choose(3) == 0 && len(d.openings) > 0 {
		opening.text = chooseFrom(d, d.openings)
	}
	body := d.choice(1 + d.choose(2))
	if d.choose(4) == 0 && slices.ContainsFunc(d.atoms, func(a atom) bool { return a.text == "$" }) {
		body = atom{text: "^"}.then(body.in(d.group)).then(atom{text: "$"})
	}
	return opening.then(body)
}

func (d *drawing) choice(depth int) atom {
	if d.choose(40) == 0 {
		return chooseFrom(d, d.lists)
	}
	a := d.branch(depth)
	for d.choose(3) == 0 {
		a = a.or(d.branch(depth))
	}
	return a
}

func (d *drawing) branch(depth int) atom {
	a := d.factor(depth)
	for range d.choose(3) {
		a = a.then(d.factor(depth))
	}
	return a
}

func (d *drawing) factor(depth int) (a atom) {
	switch kind := d.choose(10); {
	case kind < 2 && len(d.earlier) > 0:
		a = chooseFrom(d, d.earlier)
	case kind < 3 && depth > 0:
		a = d.choice(depth - 1).in(chooseFrom(d, d.wrappers))
	case kind < 4 && depth > 0:
		a = d.choice(depth - 1).in(chooseFrom(d, d.wrappers[:min(2, len(d.wrappers))]))
	case kind < 7:
		a = chooseFrom(d, d.plainAtoms)
	default:
		a = chooseFrom(d, d.atoms)
	}
	if len(a.text) < 20 {
		d.earlier = append(d.earlier, a)
	}
	switch kind := d.choose(12); {
	case kind < 4 && !strings.ContainsAny(a.text[len(a.text)-1:], "*}"):
		return a.under(chooseFrom(d, d.plainCounts))
	case kind == 4 && len(d.counts) > 0:
		return a.under(chooseFrom(d, d.counts))
	}
	return a
}

var (
	everydayTexts = slices.Concat(check.Words("ab-", 2), []string{"aab", "aba", "abab", "aaaa", "a\n", "\na"})
	awkward       = []string{"a", "b", "-", "A", "\n", "\r", " ", "é", "_", "7", "\u212a", "😀"}
)

// textsFor returns the samples of some patterns, and near misses of them.
func (c *crossing) textsFor(pattern, near atom) []string {
	texts := slices.Concat(everydayTexts, pattern.samples, near.samples)
	for i := range 16 {
		word := []rune(pattern.sample(i))
		at := c.random.IntN(len(word) + 1)
		before, after, extra := string(word[:at]), string(word[at:]), pick(c.random, awkward)
		texts = append(texts, pick(c.random, []string{
			before + extra + after, before, after, extra + string(word), string(word) + extra, string(word) + "\n",
			strings.ToUpper(string(word)), string(word) + pattern.sample(i+1),
		}))
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}
