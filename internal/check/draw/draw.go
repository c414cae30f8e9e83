// Package draw makes patterns from the products of its tables, which have each construct of each
// engine. Only tests import it.
package draw

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/check"
)

// A Grammar is the rows of the tables that one engine compiles.
type Grammar struct {
	plainAtoms, atoms, lists, wrappers []Pattern
	plainCounts, counts                []count
	openings                           []string
	// group is the plainest wrapper.
	group Pattern
}

func only[T any](rows []T, keep func(T) bool) (kept []T) {
	for _, row := range rows {
		if keep(row) {
			kept = append(kept, row)
		}
	}
	return kept
}

// GrammarOf returns the rows that pass a test.
func GrammarOf(compiles func(pattern string) bool) Grammar {
	isAtom := func(a Pattern) bool { return compiles(strings.ReplaceAll(a.Text, "%s", "a")) }
	isCount := func(c count) bool { return compiles("a" + c.text) }
	g := Grammar{
		plainAtoms: only(plainAtoms, isAtom), atoms: only(atoms, isAtom), lists: only(lists, isAtom), wrappers: only(wrappers, isAtom),
		plainCounts: only(plainCounts, isCount), counts: only(counts, isCount),
		openings: only(openings, func(opening string) bool { return compiles(opening + "a") }),
	}
	g.group = g.wrappers[0]
	return g
}

// Sample returns any of the samples, counting round.
func (a Pattern) Sample(i int) string {
	if len(a.Samples) == 0 {
		return ""
	}
	return a.Samples[i%len(a.Samples)]
}

// mostSamples is how many of all the products of their parts' samples a pattern keeps.
const mostSamples = 9

func joined(text string, count int, sample func(i int) string) Pattern {
	a := Pattern{Text: text}
	for i := range min(mostSamples, count) {
		a.Samples = append(a.Samples, sample(i))
	}
	return a
}

func (a Pattern) then(b Pattern) Pattern {
	return joined(a.Text+b.Text, max(1, len(a.Samples))*max(1, len(b.Samples)), func(i int) string { return a.Sample(i) + b.Sample(i+i/2) })
}

func (a Pattern) or(b Pattern) Pattern {
	return joined(a.Text+"|"+b.Text, len(a.Samples)+len(b.Samples), func(i int) string { return []Pattern{a, b}[i%2].Sample(i / 2) })
}

func (a Pattern) in(wrapper Pattern) Pattern {
	return joined(strings.ReplaceAll(wrapper.Text, "%s", a.Text), max(len(a.Samples), len(wrapper.Samples)), func(i int) string {
		return strings.ReplaceAll(wrapper.Sample(i), "%s", a.Sample(i))
	})
}

func (a Pattern) under(c count) Pattern {
	const longest = 2500
	return joined(a.Text+c.text, max(len(a.Samples), len(c.rounds)), func(i int) string {
		word := a.Sample(i)
		return strings.Repeat(word, min(c.rounds[i%len(c.rounds)], longest/max(1, len(word))))
	})
}

// EveryRow returns a pattern for each, with a needless part that makes Simplify print it.
func (g Grammar) EveryRow() (patterns []Pattern) {
	a := g.plainAtoms[0]
	slack := a.in(g.group).in(g.group).under(count{"?", []int{0, 0, 1}})
	patterns = slices.Clone(g.atoms)
	for i, wrapper := range g.wrappers {
		patterns = append(patterns, a.or(Pattern{"b", []string{"b"}}).in(wrapper), g.lists[i%len(g.lists)].in(wrapper))
	}
	for _, c := range g.counts {
		patterns = append(patterns, a.under(c), a.or(Pattern{}).in(g.wrappers[min(1, len(g.wrappers)-1)]).under(c).then(Pattern{"b", []string{"b"}}))
	}
	for i, opening := range g.openings {
		probe := Pattern{`^k\w. é$`, []string{"ka- é", "\u212Aé\n É\n", "-\nKa-é"}}
		patterns = append(patterns, Pattern{Text: opening}.then(probe), Pattern{Text: opening}.then(g.lists[i%len(g.lists)].in(g.group)))
	}
	for i := range patterns {
		patterns[i] = patterns[i].then(slack)
	}
	return patterns
}

// A drawing makes the same choices as another with its seed, but for one.
type drawing struct {
	Grammar
	random       *rand.Rand
	made, differ int
	earlier      []Pattern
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

// Pair returns a pattern, and one that differs from it in one choice.
func (g Grammar) Pair(random *rand.Rand) (pattern, near Pattern) {
	seed := random.Uint64()
	first := drawing{Grammar: g, random: rand.New(rand.NewPCG(seed, 0))}
	pattern = first.pattern()
	second := drawing{Grammar: g, random: rand.New(rand.NewPCG(seed, 0)), differ: 1 + random.IntN(first.made)}
	return pattern, second.pattern()
}

func (d *drawing) pattern() Pattern {
	var opening Pattern
	if d.choose(3) == 0 && len(d.openings) > 0 {
		opening.Text = chooseFrom(d, d.openings)
	}
	body := d.choice(1 + d.choose(2))
	if d.choose(4) == 0 && slices.ContainsFunc(d.atoms, func(a Pattern) bool { return a.Text == "$" }) {
		body = Pattern{Text: "^"}.then(body.in(d.group)).then(Pattern{Text: "$"})
	}
	return opening.then(body)
}

func (d *drawing) choice(depth int) Pattern {
	if d.choose(40) == 0 {
		return chooseFrom(d, d.lists)
	}
	a := d.branch(depth)
	for d.choose(3) == 0 {
		a = a.or(d.branch(depth))
	}
	return a
}

func (d *drawing) branch(depth int) Pattern {
	a := d.factor(depth)
	for range d.choose(3) {
		a = a.then(d.factor(depth))
	}
	return a
}

func (d *drawing) factor(depth int) (a Pattern) {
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
	if len(a.Text) < 20 {
		d.earlier = append(d.earlier, a)
	}
	switch kind := d.choose(12); {
	case kind < 4 && !strings.ContainsAny(a.Text[len(a.Text)-1:], "*}"):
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

// Texts returns the samples of some patterns, and near misses of them.
func Texts(random *rand.Rand, pattern, near Pattern) []string {
	texts := slices.Concat(everydayTexts, pattern.Samples, near.Samples)
	for i := range 16 {
		word := []rune(pattern.Sample(i))
		at := random.IntN(len(word) + 1)
		before, after, extra := string(word[:at]), string(word[at:]), awkward[random.IntN(len(awkward))]
		misses := []string{
			before + extra + after, before, after, extra + string(word), string(word) + extra, string(word) + "\n",
			strings.ToUpper(string(word)), string(word) + pattern.Sample(i+1),
		}
		texts = append(texts, misses[random.IntN(len(misses))])
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}
