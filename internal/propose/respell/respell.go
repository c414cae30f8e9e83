// Package respell drafts a pattern for another engine by changing as little of its text as it can.
// It only proposes, and leaves the order of preference as it is.
//
// It walks the tree and keeps each class and assertion that the target reads alike. So Go's
// (?i)(?<n>\d+)\z is (?ai)(?P<n>\d+)\Z in Python, and /(?<n>\d+)$/ in JavaScript.
package respell

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Target is an engine to write for.
type Target struct {
	Engine *written.Engine
	// Tables is what it can tell apart.
	Tables portable.Engine
	// Universe has the runes of the texts that matter.
	Universe runeset.Set
	Budget   background.Budget
}

// shared has the flags that every engine has, in some form.
const shared = written.FlagFold | written.FlagLines | written.FlagDotAll

// mostFlagged is the length up to which each choice of flags is tried.
const mostFlagged = 5000

// Drafts returns texts that the target compiles, with the groups of p in their order. The shorter come first.
func (t Target) Drafts(p *written.Pattern) (drafts []string) {
	used := usedFlags(p.Root)
	if t.Engine.Spelling.Flags == 0 && p.Root.Has(func(n *written.Node) bool { return n.Kind == written.Dot }) {
		used |= written.FlagDotAll // which is shorter than any class, where it costs just a letter
	}
	for _, letter := range t.Engine.Spelling.Modes {
		m := newMode(t, p, letter)
		for _, root := range m.forms() {
			for flags := used; ; flags = (flags - 1) & used {
				drafts = append(drafts, m.drafts(root, flags)...)
				if flags == 0 || len(p.Text) > mostFlagged && drafts != nil {
					break
				}
			}
		}
	}
	slices.SortStableFunc(drafts, func(x, y string) int { return utf8.RuneCountInString(x) - utf8.RuneCountInString(y) })
	seen := map[string]bool{}
	return slices.DeleteFunc(drafts, func(text string) bool {
		known := seen[text]
		seen[text] = true
		return known || !t.compiles(text)
	})
}

// usedFlags returns those that make a difference somewhere.
func usedFlags(root *written.Node) (used written.Flags) {
	for n := range root.All() {
		used |= n.Flags & heededBy(n)
	}
	return used
}

func heededBy(n *written.Node) written.Flags {
	switch n.Kind {
	case written.Dot:
		return written.FlagDotAll
	case written.Assertion:
		return written.FlagLines
	case written.Literal, written.Class, written.Backreference:
		return written.FlagFold
	}
	return 0
}

func (t Target) compiles(text string) bool {
	t.Budget.Spend(100 + 20*len(text))
	if t.Engine.IsRegexp {
		_, err := parse.Go(text)
		return err == nil
	}
	p, err := t.Engine.Read(text)
	return err == nil && p.Rejected == ""
}

// forms returns the trees to write: the pattern as it is, and with what few engines have written out.
func (m *mode) forms() []*written.Node {
	roots := slices.Compact([]*written.Node{m.source.Root, m.source.Regular()})
	for i := range roots {
		if m.source.Engine.Units {
			roots[i], _ = written.InRunes(roots[i])
		}
		if m.source.Sticky {
			roots[i] = roots[i].FromTextStart()
		}
	}
	return roots
}

// drafts writes a tree with just some of its flags.
func (m *mode) drafts(root *written.Node, flags written.Flags) (drafts []string) {
	for _, keepsEmpty := range []bool{false, true} {
		w := writer{mode: m, kept: flags, state: flags, keepsEmpty: keepsEmpty}
		if m.hasScopes() {
			w.state = w.wanted(root, flags)
		}
		letters := w.state.String() + m.letter
		if m.letter < w.state.String() {
			letters = m.letter + w.state.String()
		}
		w.content(root)
		if w.failed || m.Budget.Err() != nil {
			break
		}
		text := m.engine.Spelling.Mended(w.out.String())
		drafts = append(drafts, m.Engine.Spelling.Flagged(letters, text))
		if !w.dropsEmpty {
			break
		}
	}
	return drafts
}
