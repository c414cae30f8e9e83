package lint

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

// These look for a programmer's habits in textbook notation.

const goAdvice = "this looks like a Go pattern, for which pass -syntax go-find"

// checkShorthands looks for \d and its kin, unless the letter is one of a series, as in (c+d)\d.
func (n *notation) checkShorthands() {
	for _, r := range "dwsDWS" {
		at := strings.Index(n.text, `\`+string(r))
		u := n.uses[r]
		if at < 0 || u == nil || n.latex {
			continue
		}
		inSeries := n.uses[r-1] != nil && u.all > strings.Count(n.text, `\`+string(r))
		if !inSeries && !slices.ContainsFunc(n.findings, func(f Finding) bool { return f.Start == at }) {
			n.report(written.Span{Start: at, End: at + len(`\d`)}, "", `\%c is read as a difference with the letter %[1]c; %s`, r, goAdvice)
		}
	}
}

var repeatedWord = lazy.Regexp(`\(\pL{2,}\)(\+)[\pL(]`)

// checkPlus looks for (foo)+bar, where the parentheses would be needless around a branch.
// With just the first few letters it is more likely an exercise.
func (n *notation) checkPlus() {
	if len(n.letters) <= largestExercise+1 && !strings.ContainsAny(n.text, "eiou") {
		return
	}
	if at := repeatedWord().FindStringSubmatchIndex(n.text); at != nil {
		n.report(written.Span{Start: at[2], End: at[3]}, "", "+ is read as a union; %s", goAdvice)
	}
}

// checkSubscripts looks for a letter that a 0 or a 1 always follows, as in s0+s1.
func (n *notation) checkSubscripts() {
	for _, r := range n.letters {
		if u := n.uses[r]; u.subscripted == u.all && n.digits == n.subscripts && len(n.text) <= longestWithSubscripts {
			n.report(u.first, "", "1 is the empty word and 0 the empty set, and not a subscript of %c; give each symbol a letter of its own", r)
			return
		}
	}
}

var spelledOut = lazy.Regexp(`(?:^|[^\\\pL])(epsilon|lambda)(?:\PL|$)`)

// checkNames looks for the empty word by its name.
func (n *notation) checkNames() {
	if at := spelledOut().FindStringSubmatchIndex(n.text); at != nil {
		name := n.text[at[2]:at[3]]
		n.report(written.Span{Start: at[2], End: at[3]}, strings.ReplaceAll(n.text, name, "ε"),
			"%s is read as %d letters; for the empty word, write ε or 1", name, len(name))
	}
}

// longestWithSubscripts is in bytes. A longer expression was not typed by hand.
const longestWithSubscripts = 200
