package respell

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

// A writer makes one draft.
type writer struct {
	*mode
	// kept has the flags of the source that the draft sets too, and state those that are in force.
	kept, state written.Flags
	// keepsEmpty writes (a*)? as (?:(a*)|), for an engine that fails an optional round if it is empty.
	// dropsEmpty is set once that would have made a difference.
	keepsEmpty, dropsEmpty bool

	out    strings.Builder
	named  []string
	failed bool
	// afterNumber is the length of out after a backreference, which a digit must not follow.
	afterNumber int
}

func (w *writer) write(text string) {
	if w.afterNumber > 0 && w.afterNumber == w.out.Len() && text != "" && '0' <= text[0] && text[0] <= '9' {
		w.out.WriteString("(?:)")
	}
	w.out.WriteString(text)
}

// wanted returns the flags of the source where n starts, as far as they are kept.
func (w *writer) wanted(n *written.Node, otherwise written.Flags) written.Flags {
	for len(n.Parts) > 0 {
		n = n.Parts[0]
	}
	if !w.hasScopes() || n.Kind == written.Branch {
		return otherwise
	}
	return n.Flags & w.kept
}

// content writes all that a group or the pattern holds.
func (w *writer) content(n *written.Node) {
	if n.Kind != written.Alternation {
		w.branch(n)
		return
	}
	if len(n.Parts) == 0 {
		w.leaf(n.Class(nil))
	}
	for i, branch := range n.Parts {
		if i > 0 {
			w.write("|")
		}
		w.content(branch)
	}
}

func factorsOf(n *written.Node) (factors []*written.Node) {
	if n.Kind != written.Branch && (n.Kind != written.Alternation || len(n.Parts) != 1) {
		return []*written.Node{n}
	}
	for _, part := range n.Parts {
		factors = append(factors, factorsOf(part)...)
	}
	return factors
}

// branch changes the flags where the source does: by a switch, or else for a run of factors.
func (w *writer) branch(n *written.Node) {
	flagsAt := func(factor *written.Node) written.Flags {
		if factor.Kind == written.Repeat {
			factor = factor.Body()
		}
		if !w.hasScopes() || factor.Kind == written.Group || factor.Detail != nil && factor.Implied {
			return w.state
		}
		return factor.Flags & w.kept
	}
	outer := w.state
	for _, factor := range factorsOf(n) {
		switch flags := flagsAt(factor); {
		case flags == w.state:
		case w.Engine.Spelling.Switches:
			w.write("(?" + w.state.Switching(flags) + ")")
			w.state, outer = flags, flags
		default:
			w.closeScope(outer)
			if flags != outer {
				w.write("(?" + outer.Switching(flags) + ":")
			}
			w.state = flags
		}
		w.factor(factor)
	}
	w.closeScope(outer)
}

func (w *writer) closeScope(outer written.Flags) {
	if w.state != outer {
		w.write(")")
	}
	w.state = outer
}

var openings = map[written.Kind]string{
	written.Atomic: "(?>", written.Ahead: "(?=", written.NotAhead: "(?!", written.Behind: "(?<=", written.NotBehind: "(?<!",
}

func (w *writer) factor(n *written.Node) {
	switch {
	case w.failed || !w.Budget.Spend(20) || n.Kind == written.Mark || n.Kind == written.Condition:
		w.failed = true
	case n.ReadsRune():
		w.leaf(n)
	case n.Kind == written.Assertion:
		w.assertion(n)
	case n.Kind == written.Backreference:
		w.write(`\` + strconv.Itoa(n.Number))
		w.afterNumber = w.out.Len()
	case n.Kind == written.Repeat:
		w.repeat(n)
	case n.Kind == written.Capture:
		w.enclose(w.captureOpening(n.Name), n.Body())
	case n.Kind == written.Group:
		w.group(n.Body())
	case n.Kind.LooksBehind():
		w.lookbehind(n)
	case openings[n.Kind] != "":
		w.enclose(openings[n.Kind], n.Body())
	default:
		w.group(n)
	}
}

func (w *writer) enclose(opening string, body *written.Node) {
	outer := w.state
	w.write(opening)
	w.content(body)
	w.write(")")
	w.state = outer
}

func (w *writer) group(body *written.Node) {
	outer := w.state
	w.state = w.wanted(body, outer)
	w.enclose("(?"+outer.Switching(w.state)+":", body)
	w.state = outer
}

// captureOpening drops a name that the target would not take.
func (w *writer) captureOpening(name string) string {
	opening := w.Engine.Spelling.NameOpening + name + ">"
	if w.Engine.IsRegexp {
		opening = "(?P<" + name + ">" // which every version of Go reads
	}
	if name == "" || slices.Contains(w.named, name) || !w.takes(opening+"a)") {
		return "("
	}
	w.named = append(w.named, name)
	return opening
}

func (w *writer) repeat(n *written.Node) {
	body := n.Body()
	if body.MayReadNothing() && n.Count.Min == 0 && n.Count.Max == 1 && !n.Possessive && w.failsEmptyRounds() {
		w.dropsEmpty = true
		if w.keepsEmpty {
			branches := []*written.Node{n.Sequence(body), n.Sequence()}
			if n.Count.Lazy {
				slices.Reverse(branches)
			}
			w.enclose("(?:", n.Choice(branches...))
			return
		}
	}
	if body.Kind == written.Assertion || body.Kind == written.Repeat || body.Kind.Looks() {
		w.group(body)
	} else {
		w.factor(body)
	}
	w.write(n.Count.String())
	if n.Possessive {
		w.write("+")
	}
}

func (w *writer) failsEmptyRounds() bool {
	return w.Engine.EmptyRound == written.Fails && w.source.Engine.EmptyRound != written.Fails
}

// lookbehind has one for each branch where the target wants a single length.
func (w *writer) lookbehind(n *written.Node) {
	body := n.Body().Bare()
	least, most := body.Lengths()
	switch {
	case least == most:
		w.enclose(openings[n.Kind], n.Body())
	case body.Kind != written.Alternation || w.takes("(?<=a|bc)"):
		w.enclose(openings[n.Kind], body)
	default:
		var each []*written.Node
		for _, branch := range body.Parts {
			each = append(each, n.Look(n.Kind, branch))
		}
		if n.Kind == written.Behind {
			w.enclose("(?:", n.Choice(each...))
		} else {
			w.branch(n.Sequence(each...))
		}
	}
}
