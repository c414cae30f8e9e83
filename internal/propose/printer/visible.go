package printer

import (
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

// lookAlikes has runes that are easily taken for ASCII, for another rune, or for nothing.
var lookAlikes = runeset.Set{
	{Lo: 0x02B0, Hi: 0x02FF},   // modifier letters
	{Lo: 0x1D00, Hi: 0x1DBF},   // small capitals
	{Lo: 0x1F71, Hi: 0x1F7D},   // Greek with oxia, which is also there with tonos
	{Lo: 0x1FBB, Hi: 0x1FFE},   // more of those, and loose accents
	{Lo: 0x2010, Hi: 0x2027},   // dashes, quotes and dots
	{Lo: 0x2032, Hi: 0x2044},   // primes and slashes
	{Lo: 0x2100, Hi: 0x217F},   // letterlike symbols and Roman numerals
	{Lo: 0x2212, Hi: 0x2217},   // minus, slashes and asterisk
	{Lo: 0xA4D0, Hi: 0xA4FF},   // Lisu
	{Lo: 0xF900, Hi: 0xFB06},   // compatibility ideographs and ligatures
	{Lo: 0xFE50, Hi: 0xFE6F},   // small forms
	{Lo: 0xFF00, Hi: 0xFFFF},   // wide forms, and the replacement character
	{Lo: 0x1D400, Hi: 0x1D7FF}, // mathematical letters and digits
}.Union(runeset.Of([]rune("\u00B5\u00B4\u0131\u017F\u01C0\u01C3\u0251\u0261\u037E\u0387\u2223\u2236\u223C\u2800" +
	"\u0391\u0392\u0395\u0396\u0397\u0399\u039A\u039C\u039D\u039F\u03A1\u03A4\u03A5\u03A7\u03B9\u03BD\u03BF\u03F2\u03F3" + // Greek
	"\u0405\u0406\u0408\u0410\u0412\u0415\u041A\u041C\u041D\u041E\u0420\u0421\u0422\u0423\u0425" + // Cyrillic
	"\u0430\u0435\u043E\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04BB\u04C0\u0501")...))

// standsRaw reports whether c is written as itself: if it can be seen for what it is, or
// if the input had it so.
func (sp *Speller) standsRaw(c rune) bool {
	switch {
	case unicode.IsControl(c):
		return false
	case c < utf8.RuneSelf || sp.Raw[c]:
		return true
	case sp.notation.keepsEscapes:
		return false
	}
	return unicode.IsPrint(c) && !unicode.In(c, unicode.M, unicode.Other_Default_Ignorable_Code_Point) && !lookAlikes.Has(c)
}

// mostTrimmed bounds the search for an end of a range that is like its start.
const mostTrimmed = 256

// alikeEnd returns the last rune up to hi that a range from lo may end with. One from a
// letter to a symbol, or the other way, hides what it takes in, unless the input had it.
func (sp *Speller) alikeEnd(lo, hi rune) rune {
	isWordLike := func(c rune) bool { return unicode.In(c, unicode.L, unicode.M, unicode.N) }
	if lo < utf8.RuneSelf || !unicode.IsGraphic(lo) || sp.RangeEnds[lo] && sp.RangeEnds[hi] {
		return hi
	}
	for end := hi; end >= max(lo, hi-mostTrimmed); end-- {
		if !unicode.IsGraphic(end) || isWordLike(end) == isWordLike(lo) {
			return end
		}
	}
	return hi
}
