package written

import (
	"fmt"
	"regexp"
	"slices"
	"sync"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// Real schemas have much that the u flag forbids, and that ECMAScript without it reads by
// Annex B of the standard: [\w-.], a bare { or ], \012, (?!x)+. We read these where Java,
// Python and Go agree or refuse, and fail where one of them would read something else.
//
// Such a pattern runs only without the flag. There \p{L} is the text p{L}, and a rune
// beyond U+FFFF is two surrogates, so a pattern that has both kinds has no one meaning.

// lastUnit is the last rune that is one unit of UTF-16.
const lastUnit = 0xFFFF

// legacy is what the reader knows about the two kinds.
type legacy struct {
	// firstLegacy is the error that the u flag gives, or nil.
	firstLegacy *parse.Error
	// openBracket is whether other engines take the last class as not yet closed.
	openBracket bool
}

// allowLegacy notes something that is valid only without the u flag, and what to write for it.
func (r *ecmaReader) allowLegacy(offset int, advice string) {
	if r.grammar == strict {
		r.fail(offset, "%s", advice)
	}
	if r.grammar != forgiving {
		return
	}
	r.pattern.Lenient = true
	if r.firstLegacy == nil {
		r.firstLegacy = &parse.Error{Text: r.text, Offset: offset, Message: advice}
	}
}

// noteListed is for runes that the pattern lists.
func (r *ecmaReader) noteListed(listed runeset.Range) {
	if listed.Hi > lastUnit || runeset.Surrogates.Meets(runeset.Set{listed}) {
		r.pattern.NeedsU = true
	}
}

func (r *ecmaReader) checkLegacy() {
	if r.firstLegacy != nil && r.pattern.NeedsU {
		r.fail(r.firstLegacy.Offset, "%s (it is valid only without the u flag, which other parts of the pattern need)",
			r.firstLegacy.Message)
	}
}

// countElsewhere matches the braces that some engine takes as a count: {,3} or { 1, 2 }.
var countElsewhere = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\{[ \t]*(?:\d+[ \t]*,?|,)[ \t]*\d*[ \t]*\}`)
})

// checkBare is for a {, } or ] that comes next, and is no part of a count or a class.
func (r *ecmaReader) checkBare(c byte) {
	advice := fmt.Sprintf(`a %c that is no part of a count or a class must be written \%[1]c`, c)
	_, _, isCount := cutCount(r.rest()[1:], true)
	switch {
	case r.grammar == annexB && c == '{' && isCount:
		r.fail(r.at, "nothing to repeat before {")
	case r.grammar == annexB:
	case c == '{' && countElsewhere().MatchString(r.rest()):
		r.fail(r.at, "%s; a count follows what it repeats, and has a first number and no spaces", advice)
	case c == ']' && r.openBracket:
		r.fail(r.at, "%s; ECMAScript has no class within a class, no [:name:], and closes a class at its first ]", advice)
	default:
		r.allowLegacy(r.at, advice)
	}
}

// noteBracket is for the members of a class that has just been read. Elsewhere []a] and
// [[:alpha:]] are one class each.
func (r *ecmaReader) noteBracket(items []Item) {
	opens := func(item Item) bool { return r.text[item.Start] == '[' }
	r.openBracket = len(items) == 0 || slices.ContainsFunc(items, opens)
}

// checkHyphen is for a hyphen that has a name on one side, once the member after it has been
// read. In [\w-a-z], Java sees the range a-z, and ECMAScript does not.
func (r *ecmaReader) checkHyphen(first Item) {
	if r.seesRange() && r.grammar != annexB {
		r.fail(first.Start, badRange)
	}
	r.allowLegacy(first.Start, badRange)
}

// octal reads the digits after \0. Java takes three of them, and the others two.
func (r *ecmaReader) octal(start int) (c rune) {
	const advice = `an octal escape is not valid with the u flag; write \x and two hexadecimal digits`
	digits := r.leading("01234567")
	if len(digits) == 0 || len(digits) > 2 {
		r.fail(start, advice)
		return 0
	}
	r.allowLegacy(start, advice)
	for range digits {
		c = 8*c + r.next() - '0'
	}
	return c
}
