package written

import (
	"math"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

var (
	pcreAssertions = map[rune]syntax.EmptyOp{
		'A': syntax.EmptyBeginText, 'z': syntax.EmptyEndText, 'b': syntax.EmptyWordBoundary, 'B': syntax.EmptyNoWordBoundary,
	}
	verticalSpace   = runeset.Of('\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029)
	horizontalSpace = runeset.Of('\t', ' ', 0xA0, 0x1680, 0x180E, 0x202F, 0x205F, 0x3000).Union(runeset.Set{{Lo: 0x2000, Hi: 0x200A}})
	pcreRefusals    = map[rune]string{
		'G': `\G depends on where the program starts its search; for the start of the text, write \A`,
		'X': `\X is not supported, since Go has no tables of grapheme clusters`,
		'C': `\C reads one byte of a character, and Go reads whole characters`,
	}
)

func (r *perlReader) pcreEscape(start int) *Node {
	switch c := r.next(); {
	case pcreAssertions[c] != 0:
		return r.assertion(start, pcreAssertions[c])
	case pcreRefusals[c] != "":
		r.refuse(start, "%s", pcreRefusals[c])
		return nil
	case c == 'Z':
		return r.lastLineEnd(start)
	case c == 'K':
		return r.node(Mark, start).Marking(0, false)
	case c == 'R':
		n := r.node(Atomic, start)
		both := n.Sequence(n.Class(runeset.Of('\r')), n.Class(runeset.Of('\n')))
		n.Parts, n.Detail = []*Node{n.Choice(both, n.Sequence(n.Class(verticalSpace)))}, &Detail{}
		return n
	case c == 'N' && !r.sees("{U+"):
		if _, _, isCount := cutCount(strings.TrimPrefix(r.rest(), "{"), true); r.sees("{") && !isCount {
			r.fail(start, `PCRE has no names of characters; write \N{U+ and the code`)
		}
		return r.outside(start, r.named(start, runeset.NotLine, false))
	case c == 'g' || c == 'k':
		return r.pcreReference(start, c)
	case '1' <= c && c <= '9':
		r.at--
		if number, _ := r.number(10, math.MaxInt); number < 10 || c >= '8' || number <= r.groups {
			return r.refer(r.node(Backreference, start), number, "")
		}
	}
	r.at = start + len(`\`)
	return r.outside(start, r.pcreMember(start))
}

func (r *perlReader) pcreReference(start int, letter rune) *Node {
	number, name := 0, ""
	switch braced := r.take("{"); {
	case letter == 'g' && r.seesNumber():
		number = r.groupNumber()
		if braced && !r.take("}") {
			r.fail(r.at, "expected } after the number of a group")
		}
	case braced:
		name = r.name("}")
	case letter == 'g' && (r.sees("<") || r.sees("'")):
		r.refuse(start, noCall)
	case letter == 'k' && r.take("<"):
		name = r.name(">")
	case letter == 'k' && r.take("'"):
		name = r.name("'")
	default:
		r.fail(start, `expected a group after \%c`, letter)
	}
	return r.refer(r.node(Backreference, start), number, name)
}

// pcreMember reads what follows a backslash, if it can stand in a class.
func (r *perlReader) pcreMember(start int) member {
	if value, digits := r.number(8, len("777")); digits > 0 {
		if r.variant == Bytes && value > 0xFF {
			r.fail(start, "this code needs UTF mode")
		}
		return member{c: rune(value)}
	}
	c := r.next()
	switch lower := c | 0x20; {
	case c == '_' || c == '8' || c == '9' || c == 'g' || !runeset.Word.Has(c):
		return member{c: c}
	case asciiClasses[lower] != nil:
		return r.named(start, asciiClasses[lower], c != lower)
	case lower == 'h':
		return r.named(start, horizontalSpace, c != lower)
	case lower == 'v':
		return r.named(start, verticalSpace, c != lower)
	case lower == 'p':
		return r.pcreProperty(start, c != lower)
	case c == 'e':
		return member{c: 0x1B}
	case strings.ContainsRune(ControlLetters, c):
		return member{c: rune(ControlRunes[strings.IndexRune(ControlLetters, c)])}
	case c == 'c' && !r.done() && runeset.Printable.Has(rune(r.rest()[0])):
		return member{c: unicode.ToUpper(r.next()) ^ 0x40}
	case c == 'x' && r.take("{"), c == 'N' && r.take("{U+"):
		return r.bracedCode(start, 16)
	case c == 'o' && r.take("{"):
		return r.bracedCode(start, 8)
	case c == 'x':
		value, _ := r.number(16, 2)
		return member{c: rune(value)}
	case c == 'u':
		r.fail(start, `\u is not an escape of PCRE; write \x{…}`)
	default:
		r.fail(start, `\%c is not an escape of PCRE in this place`, c)
	}
	return member{}
}

func (r *perlReader) bracedCode(start, base int) member {
	value, digits := r.number(base, math.MaxInt)
	if r.variant == Bytes && (value > 0xFF || r.text[start+1] == 'N') {
		r.fail(start, "this code needs UTF mode")
	}
	if digits == 0 || !r.take("}") || !utf8.ValidRune(rune(value)) {
		r.fail(start, "expected the code of a character, and then }")
		return member{}
	}
	return member{c: rune(value)}
}

func (r *perlReader) pcreProperty(start int, negated bool) member {
	var name string
	switch {
	case !r.take("{"):
		name = string(r.next())
	case strings.Contains(r.rest(), "}"):
		negated = negated != r.take("^")
		name = r.until("}")
	}
	loose := strings.ToLower(strings.NewReplacer(" ", "", "_", "", "-", "", "=", ":").Replace(name))
	switch loose {
	case "any":
		return r.named(start, runeset.Any, negated)
	case "l&", "lc":
		return r.tables(start, negated, "Lu", "Ll", "Lt")
	case "xan":
		return r.tables(start, negated, "L", "N")
	}
	if r.variant == Later && r.flags&FlagFold != 0 && (loose == "lu" || loose == "ll" || loose == "lt") {
		return r.tables(start, negated, "Lu", "Ll", "Lt")
	}
	for _, category := range slices.Concat(strings.Fields("L M N P S Z C"), GeneralCategories) {
		if strings.EqualFold(category, loose) {
			return r.tables(start, negated, category)
		}
	}
	for script, table := range unicode.Scripts {
		switch spelled := strings.ToLower(strings.ReplaceAll(script, "_", "")); loose {
		case "sc:" + spelled, "script:" + spelled:
			return r.table(start, negated, &Table{Name: script, Kind: Script, Runes: runeset.FromTable(table)})
		case spelled:
			r.refuse(start, `PCRE's \p{%s} also has the signs that the script shares with others, which Go's tables lack; `+
				`for the script alone, write \p{sc:%[1]s}`, script)
		}
	}
	r.refuse(start, "the property %.40q is unknown, or Go's Unicode tables do not have it", name)
	return member{}
}

// posixName returns what stands in [:…:], [.….] or [=…=] if the "[" of that has just been read.
func (r *perlReader) posixName() (name string, found bool) {
	rest := r.rest()
	if rest == "" || !strings.Contains(":.=", rest[:1]) {
		return "", false
	}
	for i := 1; i+1 < len(rest); i++ {
		switch pair := rest[i : i+2]; {
		case pair == `\]` || pair == `\\`:
			i++
		case pair == "["+rest[:1] || rest[i] == ']':
			return "", false
		case pair == rest[:1]+"]":
			return rest[1:i], true
		}
	}
	return "", false
}

// posixMember reads what follows a "[" within a class.
func (r *perlReader) posixMember(start int) member {
	name, found := r.posixName()
	if !found {
		return member{c: '['}
	}
	isClass := r.sees(":")
	r.at += len(name) + len("::]")
	name, negated := strings.CutPrefix(name, "^")
	if r.flags&FlagFold != 0 && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	var set runeset.Set
	if isClass && name != "" && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz") == "" {
		set = GoClass("[[:"+name+":]]", false)
	}
	if set == nil {
		r.fail(start, "expected the name of a class, as in [:alpha:]")
	}
	return r.named(start, set, negated)
}

// pcreBracket reads what follows a "[" that opens no class, or returns nil.
func (r *perlReader) pcreBracket(start int) *Node {
	if r.python {
		return nil
	}
	if _, found := r.posixName(); found {
		r.fail(start, "a name such as [:alpha:] belongs within a class")
	}
	side := Ahead
	if !r.take("[:<:]]") {
		side = Behind
		if !r.take("[:>:]]") {
			return nil
		}
	}
	n := r.assertion(start, syntax.EmptyWordBoundary)
	n.Detail = &Detail{Meaning: n.Sequence(r.assertion(start, syntax.EmptyWordBoundary), n.Look(side, n.Class(runeset.Word)))}
	return n
}
