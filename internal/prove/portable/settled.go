package portable

import (
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// cased has the runes that have another case. Unicode never parts such a pair, and never
// joins two of them.
var cased = sync.OnceValue(func() runeset.Set {
	var runes []rune
	for _, span := range unicode.CaseRanges {
		for r := rune(span.Lo); r <= rune(span.Hi); r++ {
			if other := unicode.SimpleFold(r); other != r {
				runes = append(runes, r, other)
			}
		}
	}
	return runeset.Of(runes...)
})

// settled has the runes that we take to stay in the tables where they are: those with
// another case, the separators, and some blocks that are full and in daily use. Any other may move, as ʕ
// did from Ll to Lo in Unicode 17.
var settled = sync.OnceValue(func() runeset.Set {
	return cased().Union(runeset.FromTable(unicode.Z)).Union(runeset.Set{
		{Lo: 0, Hi: 0x9F},        // ASCII and the controls after it, of which Python's \s has one
		{Lo: 0xC0, Hi: 0xFF},     // the letters of Latin-1, with × and ÷
		{Lo: 0x130, Hi: 0x131},   // İ and ı, which Python takes for cases of i
		{Lo: 0x3041, Hi: 0x3096}, // Hiragana
		{Lo: 0x30A1, Hi: 0x30FA}, // Katakana
		{Lo: 0x4E00, Hi: 0x9FFF}, // the first block of Chinese
		{Lo: 0xAC00, Hi: 0xD7A3}, // Korean syllables
		runeset.Surrogates[0],
	})
})
