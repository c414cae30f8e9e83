package gopattern

import (
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/runeset"
)

type flags uint8

const (
	flagFold flags = 1 << iota
	flagLines
	flagDotAll
	flagUngreedy
	flagStates = 1 << iota

	flagLetters = "imsU"
)

// A reader parses a pattern that Go accepts. Go's own tree will not do, since it
// has regrouped the branches and forgotten how classes were written.
type reader struct {
	*forest
	rest   string
	flags  flags
	groups int
	folded []rune
}

func (f *forest) read(pattern string) *node {
	r := reader{forest: f, rest: pattern}
	n := r.group()
	f.cased = string(r.folded)
	return n
}

func (r *reader) take(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

func (r *reader) until(end string) (text string) {
	text, r.rest, _ = strings.Cut(r.rest, end)
	return text
}

func (r *reader) group() *node {
	var branches, factors []*node
	for r.rest != "" && !r.take(")") && r.budget.Spend(4) {
		if r.take("|") {
			branches = append(branches, r.concat(factors...))
			factors = nil
		} else if c, found := r.quantifier(); found {
			factors[len(factors)-1] = r.repeat(factors[len(factors)-1], c)
		} else {
			factors = r.appendAtoms(factors)
		}
	}
	return r.alternation(append(branches, r.concat(factors...))...)
}

func (r *reader) quantifier() (c count, found bool) {
	switch {
	case r.take("*"):
		c = count{min: 0, max: unbounded}
	case r.take("+"):
		c = count{min: 1, max: unbounded}
	case r.take("?"):
		c = optional
	case r.rest[0] == '{':
		rest, ok := "", false
		c, rest, ok = cutCount(r.rest[1:])
		if !ok {
			return c, false
		}
		r.rest = rest
	default:
		return c, false
	}
	c.lazy = r.take("?") != (r.flags&flagUngreedy != 0)
	return c, true
}

// cutCount reads what follows the brace of {n}, {n,} or {n,m}.
func cutCount(text string) (c count, rest string, ok bool) {
	number := func() (int, bool) {
		digits := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
		text = text[len(digits):]
		n, _ := strconv.Atoi(digits) // Go rejects one that overflows
		return n, len(digits) == 1 || len(digits) > 1 && digits[0] != '0'
	}
	c.min, ok = number()
	if !ok {
		return c, "", false
	}
	c.max = c.min
	if strings.HasPrefix(text, ",}") {
		c.max, text = unbounded, text[1:]
	} else if strings.HasPrefix(text, ",") {
		text = text[1:]
		c.max, ok = number()
	}
	rest, closed := strings.CutPrefix(text, "}")
	return c, rest, ok && closed
}

func (r *reader) appendAtoms(factors []*node) []*node {
	anchor := func(line, text syntax.EmptyOp) []*node {
		if r.flags&flagLines != 0 {
			text = line
		}
		return append(factors, r.assert(text))
	}
	switch {
	case r.take("("):
		if n := r.parenthesized(); n != nil {
			return append(factors, n)
		}
		return factors
	case r.take("^"):
		return anchor(syntax.EmptyBeginLine, syntax.EmptyBeginText)
	case r.take("$"):
		return anchor(syntax.EmptyEndLine, syntax.EmptyEndText)
	case r.take(`\A`):
		return append(factors, r.assert(syntax.EmptyBeginText))
	case r.take(`\z`):
		return append(factors, r.assert(syntax.EmptyEndText))
	case r.take(`\b`):
		return append(factors, r.assert(syntax.EmptyWordBoundary))
	case r.take(`\B`):
		return append(factors, r.assert(syntax.EmptyNoWordBoundary))
	case r.take(`\Q`):
		for _, c := range r.until(`\E`) {
			factors = append(factors, r.literal(c))
		}
		return factors
	case r.take("."):
		if r.flags&flagDotAll != 0 {
			return append(factors, r.use(runeset.Any))
		}
		return append(factors, r.use(runeset.NotLine))
	}
	start := r.rest
	if r.take("[") {
		r.skipBracket()
	} else if c, single := r.member(); single {
		return append(factors, r.literal(c))
	}
	text := start[:len(start)-len(r.rest)]
	fold := r.flags&flagFold != 0
	n := r.use(r.meaning(text, fold))
	n.class.offer(text, fold)
	return append(factors, n)
}

// parenthesized reads what follows "(". It returns nil for a change of flags.
func (r *reader) parenthesized() *node {
	outer := r.flags
	capture := node{kind: kindCapture}
	if r.take("?P<") || r.take("?<") {
		capture.name = r.until(">")
	} else if r.take("?") {
		for on := true; !r.take(":"); r.rest = r.rest[1:] {
			switch i := strings.IndexByte(flagLetters, r.rest[0]); {
			case r.take(")"):
				return nil
			case i < 0:
				on = false
			case on:
				r.flags |= 1 << i
			default:
				r.flags &^= 1 << i
			}
		}
		body := r.group()
		r.flags = outer
		return body
	}
	r.groups++
	capture.group = r.groups
	capture.parts = []*node{r.group()}
	r.flags = outer
	return r.intern(capture)
}

func (r *reader) use(set runeset.Set) *node {
	n := r.oneOf(set)
	n.class.uses++
	return n
}

func (r *reader) literal(c rune) *node {
	if r.flags&flagFold == 0 {
		return r.use(runeset.Set{{Lo: c, Hi: c}})
	}
	r.folded = append(r.folded, c)
	return r.use(runeset.Orbit(c))
}

func (r *reader) skipBracket() {
	r.take("^")
	for first := true; first || !r.take("]"); first = false {
		if strings.HasPrefix(r.rest, "[:") && strings.Contains(r.rest[2:], ":]") {
			r.rest = r.rest[2:]
			r.until(":]")
		} else if lo, single := r.member(); single && !strings.HasPrefix(r.rest, "-]") && r.take("-") {
			hi, _ := r.member()
			r.noteRange(runeset.Range{Lo: lo, Hi: hi})
		}
	}
}

// member reads one rune, or an escape that names a class.
func (r *reader) member() (c rune, single bool) {
	start := r.rest
	c, width := utf8.DecodeRuneInString(r.rest)
	r.rest = r.rest[width:]
	if c != '\\' {
		r.noteRaw(c)
		return c, true
	}
	letter := r.rest[0]
	r.rest = r.rest[1:]
	operand := func(length int) (text string) {
		if r.take("{") {
			return r.until("}")
		}
		text, r.rest = r.rest[:length], r.rest[length:]
		return text
	}
	switch {
	case strings.IndexByte("dDsSwW", letter) >= 0:
		return 0, false
	case letter == 'p' || letter == 'P':
		_, width = utf8.DecodeRuneInString(r.rest)
		r.noteProperty(strings.TrimPrefix(operand(width), "^"))
		return 0, false
	case letter == 'x':
		code, _ := strconv.ParseInt(operand(2), 16, 32) // Go has checked it
		return rune(code), true
	case '0' <= letter && letter <= '7':
		for c = rune(letter - '0'); len(start)-len(r.rest) < 4 && r.rest != "" && '0' <= r.rest[0] && r.rest[0] <= '7'; r.rest = r.rest[1:] {
			c = 8*c + rune(r.rest[0]-'0')
		}
		return c, true
	}
	if i := strings.IndexByte(controlLetters, letter); i >= 0 {
		return rune(controlRunes[i]), true
	}
	return rune(letter), true
}
