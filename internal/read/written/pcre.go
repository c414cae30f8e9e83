package written

import (
	"math"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// This is the grammar of PCRE2 10.42, in UTF mode without UCP, where a line ends in \n.

const noCall = "a call of a group is not supported, since with recursion it can match what no regular expression does"

// spelledGroups has the groups that PCRE also writes as (*name:…).
var spelledGroups = map[string]Kind{
	"atomic": Atomic, "pla": Ahead, "nla": NotAhead, "plb": Behind, "nlb": NotBehind, "positive_lookahead": Ahead,
	"negative_lookahead": NotAhead, "positive_lookbehind": Behind, "negative_lookbehind": NotBehind,
}

// pcreSettings reads those that only ask for the mode that we read in.
func (r *perlReader) pcreSettings() {
	for r.take("(*UTF)") || r.take("(*UTF8)") || r.take("(*LF)") || r.take("(*NO_JIT)") {
		r.pattern.Frame.Before = r.text[:r.at]
	}
}

func (r *perlReader) pcreGroup(start int) *Node {
	if kind, looks := r.lookaround(); looks {
		return r.plainGroup(kind, start)
	}
	switch {
	case r.sees("*") && !r.sees("*)"):
		return r.verb(start)
	case !r.sees("?") && r.namedOnly:
		return r.plainGroup(Group, start)
	case !r.take("?"):
		return r.capture(start, "")
	case r.take(":"):
		return r.plainGroup(Group, start)
	case r.take("|"):
		return r.group(Group, start, r.modes, true)
	case r.take(">"):
		return r.plainGroup(Atomic, start)
	case r.sees("*") || r.sees("<*"):
		r.refuse(start, "a non-atomic lookaround is not supported")
	case r.take("P<") || r.take("<"):
		return r.capture(start, r.name(">"))
	case r.take("'"):
		return r.capture(start, r.name("'"))
	case r.take("P="):
		name := r.name(")")
		return r.refer(r.node(Backreference, start), 0, name)
	case r.take("("):
		return r.pcreCondition(start)
	case r.sees("C"):
		r.refuse(start, "a callout runs code of the program that uses the pattern")
	case r.sees("R") || r.sees("&") || r.sees("P>") || r.seesNumber():
		r.refuse(start, noCall)
	default:
		return r.pcreFlags(start)
	}
	return nil
}

func (r *perlReader) verb(start int) *Node {
	r.take("*")
	name := r.rest()[:max(0, strings.IndexAny(r.rest(), ":)"))]
	r.at += len(name)
	switch kind, isGroup := spelledGroups[name]; {
	case isGroup && r.take(":"):
		return r.plainGroup(kind, start)
	case (name == "F" || name == "FAIL") && r.take(")"):
		n := r.assertion(start, syntax.EmptyNoWordBoundary)
		n.Detail = &Detail{Meaning: n.Class(nil)}
		return n
	}
	r.refuse(start, "(*%.30s) is not supported: such verbs and settings steer the engine, and Go's has none", name)
	return nil
}

func (r *perlReader) seesNumber() bool {
	rest := r.rest()
	if r.sees("+") || r.sees("-") {
		rest = rest[1:]
	}
	return rest != "" && runeset.Digit.Has(rune(rest[0]))
}

// groupNumber reads one that may be relative to the last group. It returns 0 for no group.
func (r *perlReader) groupNumber() int {
	ahead := r.take("+")
	back := !ahead && r.take("-")
	number, _ := r.number(10, math.MaxInt)
	switch {
	case number > 0 && ahead:
		return r.groups + number
	case number > 0 && back:
		return r.groups + 1 - number
	}
	return number
}

func (r *perlReader) pcreCondition(start int) *Node {
	testStart := r.at - len("(")
	if kind, looks := r.lookaround(); looks {
		test := r.plainGroup(kind, testStart)
		n := r.condition(start)
		n.Test = test
		return n
	}
	number, name, end := 0, "", ")"
	switch {
	case r.sees("DEFINE)") || r.sees("R)") || r.sees("R&") || r.sees("R") && len(r.rest()) > 1 && runeset.Digit.Has(rune(r.rest()[1])):
		r.refuse(start, noCall)
	case r.sees("VERSION") || r.sees("?") || r.sees("*"):
		r.refuse(start, "only a condition on a group or on a plain lookaround is supported")
	case r.seesNumber():
		number = r.groupNumber()
	case r.take("<"):
		name = r.name(">")
	case r.take("'"):
		name = r.name("'")
	default:
		name, end = r.name(")"), ""
	}
	if !r.take(end) {
		r.fail(r.at, "expected ) after the condition")
	}
	return r.refer(r.condition(start), number, name)
}

func (r *perlReader) pcreFlags(start int) *Node {
	outer := r.modes
	set := true
	resets := r.take("^")
	if resets {
		r.modes = modes{flags: r.flags & FlagUngreedy, sameNames: r.sameNames}
	}
	for !r.sees(")") && !r.sees(":") {
		switch letter := r.next(); {
		case letter == '-' && set && !resets:
			set = false
		case letter == 'x':
			r.verbose = set
			r.spacious = r.take("x") && set || set && strings.Contains(r.text[start:r.at], "xx")
		case letter == 'n':
			r.namedOnly = set
		case letter == 'J':
			r.sameNames = set
		case strings.ContainsRune(FlagLetters, letter):
			r.setFlag(letter, set)
		default:
			r.fail(start, "expected (?:, (?<name>, a lookaround, or flags from imnsxJU")
			return nil
		}
	}
	if r.take(":") {
		return r.group(Group, start, outer, false)
	}
	r.take(")")
	r.pattern.Switches = append(r.pattern.Switches, r.since(start))
	return nil
}
