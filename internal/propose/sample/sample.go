// Package sample draws random words of a language. It only chooses among the steps that a
// [lang.Walker] has shown to lead to a word, so a fault here makes samples dull, not wrong.
package sample

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Draw returns a word of from least to most runes, in printable ASCII if any such word
// is. It favours variety over a uniform draw, in which rare forms would never show.
func Draw(w *lang.Walker, source *random.Source, least, most int) (word string, found bool, err error) {
	x := w.Intersect(w.Language, w.Repeat(w.Printable, 0, lang.Unbounded))
	shortest := w.NextLength(x, least, most)
	if shortest < 0 {
		x = w.Language
		shortest = w.NextLength(x, least, most)
	}
	if shortest < 0 {
		return "", false, w.Err()
	}
	// A length that no word has gives way to the next that one has, or else to a lower draw.
	_, longest := w.Lengths(x)
	length := -1
	for most = min(most, longest); length < 0 && w.Err() == nil; {
		drawn := shortest + source.Below(most-shortest+1)
		length = w.NextLength(x, drawn, most)
		most = drawn - 1
	}
	var runes []rune
	for at := w.OfLength(x, length, length); len(runes) < length && w.Err() == nil; {
		next := drawStep(w, source, at)
		runes = append(runes, next.reads)
		at = next.to
	}
	if err := w.Err(); err != nil {
		return "", false, err
	}
	return string(runes), true, nil
}

type step struct {
	reads rune
	to    lang.Term
}

// heaviestEdge caps how much likelier a wide class is than a single rune.
const heaviestEdge = 4

// drawStep draws a rune that leads on to a word, a printable one if there is any.
func drawStep(w *lang.Walker, source *random.Source, x lang.Term) step {
	edges := w.KnownEdges(x)
	for _, allowed := range []runeset.Set{runeset.Printable, runeset.Any} {
		var lots []step
		for _, e := range edges {
			runes := w.Runes(e.On).Intersect(allowed)
			for range min(runes.Len(), heaviestEdge) {
				lots = append(lots, step{drawRune(source, runes), e.To})
			}
		}
		random.Shuffle(source, lots)
		for _, lot := range lots {
			if w.HasWord(lot.to) {
				return lot
			}
		}
	}
	return step{} // the Table has failed
}

// drawRune tries a few times for a rune that can be seen, since most are unassigned.
func drawRune(source *random.Source, set runeset.Set) (r rune) {
	const tries = 32
	for range tries {
		r = set.At(source.Below(set.Len()))
		if unicode.IsPrint(r) {
			break
		}
	}
	return r
}

// Among yields words of a list with from least to most runes without end, in printable ASCII if any is.
func Among(words []string, source *random.Source, least, most int) iter.Seq[string] {
	var fitting, printable []string
	for _, word := range words {
		if length := utf8.RuneCountInString(word); length < least || length > most {
			continue
		}
		fitting = append(fitting, word)
		if runeset.IsPrintable(word) {
			printable = append(printable, word)
		}
	}
	if printable != nil {
		fitting = printable
	}
	return func(yield func(string) bool) {
		for fitting != nil && yield(fitting[source.Below(len(fitting))]) {
		}
	}
}
