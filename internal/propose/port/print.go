package port

import (
	"cmp"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

type writer struct {
	*porter
	out strings.Builder
	// fold is whether the whole pattern ignores case.
	fold bool
	// originals has the input's number of each capture so far.
	originals []int
}

// printFitted prints a tree with its counts fitted in both ways.
func (p *porter) printFitted(root *node) (Draft, bool) {
	root = p.tidy(root)
	plain, brief := p.fitted(root, false), p.fitted(root, true)
	d, ok := p.print(plain)
	if ok && brief != plain {
		shorter, _ := p.print(brief) // with no text it is of no harm
		d.Shorter = shorter.Text
	}
	return d, ok
}

// print returns nothing for a tree that still has what Go lacks.
func (p *porter) print(root *node) (Draft, bool) {
	var best Draft
	for _, fold := range []bool{false, true} {
		if fold && !p.ignoresCase || root.looksAhead || root.looksBehind || hasMark(root) || !p.goesOn(20*root.size) {
			break
		}
		w := writer{porter: p, fold: fold}
		w.write(root)
		text := w.out.String()
		if fold {
			text = "(?i)" + text
		}
		// With one flag for all its dots, a pattern reads as its author's did.
		if hoisted := strings.ReplaceAll(text, "(?s:.)", "."); p.Root.Has(dotsAll) && hoisted != text && !w.hasPlainDot(root) {
			text = strings.Replace("(?s)"+hoisted, "(?s)(?i)", "(?is)", 1)
		}
		if best.Groups == nil || len(text) <= len(best.Text) {
			best = Draft{Text: cmp.Or(text, "(?:)"), Groups: w.groups(root)}
		}
	}
	return best, best.Groups != nil
}

func dotsAll(n *written.Node) bool { return n.Kind == written.Dot && n.Flags&written.FlagDotAll != 0 }

func hasMark(n *node) bool {
	return n.kind == mark || n.captures && slices.ContainsFunc(n.parts, hasMark)
}

func (w *writer) hasPlainDot(n *node) bool {
	return n.kind == class && n != w.never && w.spell(n)[0] == "." || slices.ContainsFunc(n.parts, w.hasPlainDot)
}

// groups lists the copies of a group from the left, unless one can be set after another.
func (w *writer) groups(root *node) [][]int {
	groups := make([][]int, 1+w.Pattern.Groups)
	for i, original := range w.originals {
		groups[original] = append(groups[original], i+1)
	}
	if groups[0] == nil {
		groups[0] = []int{0}
	}
	for original, copies := range groups {
		if len(copies) > 1 && mostSet(root, original) > 1 {
			slices.Reverse(copies)
		}
		groups[original] = append([]int{}, copies...)
	}
	return groups
}

// mostSet returns how many copies of a group one way through n passes at most.
func mostSet(n *node, number int) (most int) {
	for i := 0; n.captures && i < len(n.parts); i++ {
		if inner := mostSet(n.parts[i], number); n.kind == choice {
			most = max(most, inner)
		} else {
			most += inner
		}
	}
	if n.kind == capture && n.number == number {
		most++
	}
	return most
}

var assertionTexts = map[syntax.EmptyOp]string{
	syntax.EmptyBeginText: "^", syntax.EmptyEndText: "$", syntax.EmptyBeginLine: "(?m:^)", syntax.EmptyEndLine: "(?m:$)",
	syntax.EmptyWordBoundary: `\b`, syntax.EmptyNoWordBoundary: `\B`,
}

var goName = regexp.MustCompile(`^\w+$`)

func (w *writer) write(n *node) {
	switch n.kind {
	case class, sequence:
		w.writeFactors(n.factors())
	case assertion:
		w.out.WriteString(assertionTexts[n.op])
	case choice:
		for i, branch := range n.parts {
			if i > 0 {
				w.out.WriteString("|")
			}
			w.write(branch)
		}
	case repeat:
		w.enclose(n.body(), n.body().kind != class && n.body().kind != capture)
		w.out.WriteString(n.count.String())
	case capture:
		w.originals = append(w.originals, n.number)
		w.out.WriteString("(")
		if name := w.names[n.number]; goName.MatchString(name) {
			w.out.WriteString("?P<" + name + ">")
		}
		w.write(n.body())
		w.out.WriteString(")")
	}
}

func (w *writer) enclose(n *node, grouped bool) {
	if !grouped {
		w.write(n)
		return
	}
	w.out.WriteString("(?:")
	w.write(n)
	w.out.WriteString(")")
}

// classText returns a text, and whether it needs the flag i the other way round. The input's
// choice stands where both ways work.
func (w *writer) classText(n *node) (text string, switched bool) {
	if n == w.never {
		return `[^\s\S]`, false
	}
	s := w.spell(n)
	here, other := s[0], s[1]
	if w.fold {
		here, other = other, here
	}
	asWritten := n.from != nil && other == w.Pattern.Source(n.from.Span) && here != other
	if here == "" || asWritten {
		return other, true
	}
	return here, false
}

// writeFactors puts a run of classes that need the other flag into one group.
func (w *writer) writeFactors(factors []*node) {
	opening := "(?i:"
	if w.fold {
		opening = "(?-i:"
	}
	inside := false
	for _, factor := range factors {
		text, switched := "", false
		if factor.kind == class {
			text, switched = w.classText(factor)
		}
		switch {
		case switched && !inside:
			w.out.WriteString(opening)
		case inside && !switched:
			w.out.WriteString(")")
		}
		inside = switched
		w.out.WriteString(text)
		if factor.kind != class {
			w.enclose(factor, factor.kind == choice)
		}
	}
	if inside {
		w.out.WriteString(")")
	}
}
