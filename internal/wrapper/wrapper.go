// Package wrapper takes a pattern out of the source code that it was copied with, and puts another in its place.
//
// From the outside in, a wrapper may have an assignment or a comma, a call such as re.compile(…), a string, and
// delimiters with their flags. So '#^a\\.b$#i', has the source ^a\.b$ and the flag i.
package wrapper

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/lazy"
)

// A Host is the language that a wrapper is from.
type Host uint8

// The hosts. Unknown is for a string that many have.
const (
	Unknown Host = iota
	Go
	Java
	JavaScript
	Python
	PHP
	DotNet
)

// Certainty says how sure it is that a wrapper is no part of the pattern.
type Certainty uint8

// The degrees, by what the text is if it is read as it stands.
const (
	// Possible is a pattern that someone may well mean, as "(.*)" is.
	Possible Certainty = iota
	// Likely is an odd one, as /\d+/ is.
	Likely
	// Sure is nonsense, as "^a$" is.
	Sure
)

// A Reading is one way to take a text apart.
type Reading struct {
	// Source is what the engine gets. A literal of JavaScript keeps its slashes.
	Source string
	Host   Host
	// Delimited is whether it has slashes or their kin, as only a search does.
	Delimited bool
	// Flags has the letters after PHP's delimiters.
	Flags string
	// Name is as in "a literal of JavaScript in a string".
	Name      string
	Certainty Certainty
	// Fault, unless "", says why there is no Source.
	Fault string

	// delimiter is PHP's, or "".
	delimiter string
	quote     func(string) string // nil without a string
	before    string
	after     string
}

// Readings returns the ways in which a text may be wrapped, the likeliest first, and none for most texts.
func Readings(text string) (readings []Reading) {
	core := strings.TrimSpace(text)
	start := strings.Index(text, core)
	if len(core) > 1 && strings.ContainsAny(core[len(core)-1:], ",;") {
		core = core[:len(core)-1]
	}
	if len(core) < 2 || !strings.ContainsAny(core, "\"'`“‘"+delimiters) {
		return nil
	}
	outer := Reading{before: text[:start], after: text[start+len(core):]}
	assigned := assignment().FindString(core)
	outer.before += assigned
	readings = outer.ofExpression(core[len(assigned):])
	// A pattern may look for name: "(.*)" too.
	if assigned != "" && readings != nil && readings[0].Certainty != Sure && !declaration().MatchString(assigned) {
		return nil
	}
	return slices.CompactFunc(readings, func(x, y Reading) bool { return x.Source == y.Source && x.Host == y.Host })
}

func (r Reading) ofExpression(text string) []Reading {
	if readings, isCode := r.ofCode(text); isCode {
		return readings
	}
	if readings := r.ofStrings(text); readings != nil {
		return readings
	}
	if delimited, found := r.ofDelimiters(text); found {
		return []Reading{delimited}
	}
	return nil
}

// Wrap returns another source in the same wrapper. Behind PHP's delimiters it puts the flags given.
func (r Reading) Wrap(source, flags string) string {
	if r.delimiter != "" {
		source = delimited(source, r.delimiter) + flags
	}
	if r.quote != nil {
		source = r.quote(source)
	}
	return r.before + source + r.after
}

var (
	// An anchor at an end could never hold with a quote or a delimiter beside it.
	//kleene:ignore partial-anchor it looks at either end
	anchored = lazy.Regexp(`(?s)^(?:\(\?[a-z]+\))?(?:\^|\\A)|(?:[^\\]\$|\\[zZ])$`)
	// content is what people look for between two quotes or slashes: one loop over most characters.
	content = lazy.Regexp(`^(?:\((?:\?:|\?P?<\w+>)?)?(?:\.|\\[Sw]|\[\^(?:[^\\\]]|\\.)+\])[*+]\??\)?$`)
)

func hasOperators(source string) bool { return strings.ContainsAny(source, `\[(|+*?{^$`) }

// Quoted reports whether the wrapper has a string.
func (r Reading) Quoted() bool { return r.quote != nil }

// InlineFlags returns what says the same as PHP's flags in front of a pattern, as far as anything does.
func (r Reading) InlineFlags() string {
	letters := strings.Map(func(letter rune) rune {
		if strings.ContainsRune(InlineLetters, letter) {
			return letter
		}
		return -1
	}, r.Flags)
	if letters == "" {
		return ""
	}
	return "(?" + letters + ")"
}

// InlineLetters has the flags of PHP that can also stand within a pattern.
const InlineLetters = "imsxUJn"
