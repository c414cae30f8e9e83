package lang

import (
	"unicode"

	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Sample draws a word of from least to most runes, in printable ASCII if any such word
// is. It favours variety over a uniform draw, in which rare forms would never show.
func (w *Walker) Sample(source *random.Source, least, most int) (word string, found bool, err error) {
	x := w.And(w.language, w.Loop(w.printable, 0, Infinite))
	shortest := w.nextLength(x, least, most)
	if shortest < 0 {
		x = w.language
		shortest = w.nextLength(x, least, most)
	}
	if shortest < 0 {
		return "", false, w.Err()
	}
	// A length that no word has gives way to the next that one has, or else to a lower draw.
	length := -1
	for most = min(most, int(w.nodes[x].longest)); length < 0 && w.Err() == nil; {
		drawn := shortest + source.Below(most-shortest+1)
		length = w.nextLength(x, drawn, most)
		most = drawn - 1
	}
	var runes []rune
	for at := w.ofLength(x, length, length); len(runes) < length && w.Err() == nil; {
		var r rune
		r, at = w.drawStep(source, at)
		runes = append(runes, r)
	}
	if err := w.Err(); err != nil {
		return "", false, err
	}
	return string(runes), true, nil
}

// heaviestEdge caps how much likelier a wide class is than a single rune.
const heaviestEdge = 4

// drawStep draws a rune that leads on to a word, a printable one if there is any.
func (w *Walker) drawStep(source *random.Source, x Term) (rune, Term) {
	edges := w.Edges(x)
	for _, allowed := range []runeset.Set{runeset.Printable, runeset.Any} {
		var lots []step
		for _, e := range edges {
			runes := w.Runes(e.On).Intersect(allowed)
			for range min(runes.Len(), heaviestEdge) {
				lots = append(lots, step{runeset.Range{Lo: drawRune(source, runes)}, e.To})
			}
		}
		random.Shuffle(source, lots)
		for _, lot := range lots {
			if w.hasWord(lot.to) {
				return lot.Lo, lot.to
			}
		}
	}
	return 0, Nothing // the Table has failed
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
