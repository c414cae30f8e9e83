package lint

import (
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkLooks reports what is valid but was most likely not meant. Each check leaves out
// the idioms that look the same, since a false alarm costs more than a miss.
func (l *linter) checkLooks() {
	l.hasEscape = l.Root.Has(func(n *written.Node) bool { return isLiteral(n, "\x1b") })
	l.escapesDots = l.Root.Has(func(n *written.Node) bool { return isLiteral(n, ".") })
	l.checkAnchors()
	for n := range l.Root.All() {
		if !l.budget.Spend(2) {
			return
		}
		switch n.Kind {
		case written.Class:
			l.checkClass(n)
		case written.Capture:
			l.checkOpening(n)
		case written.Branch:
			l.checkDots(n.Parts)
			l.checkBackslashes(n.Parts)
			l.checkGlobStar(n.Parts)
			l.checkTrimming(n.Parts)
		}
	}
	l.checkLazyEnd()
}

// suspect reports a finding with the fix that the edits make, and a text on which the fix differs.
func (l *linter) suspect(f Finding, edits ...written.Edit) {
	fix := l.Edited(edits...)
	fixed, err := l.Read(fix, l.budget)
	if err != nil || len(edits) == 0 || !l.budget.Spend(20*len(fix)) {
		f.Certain = false
		l.report(f)
		return
	}
	f.Fix = fix
	extra := l.example(lang.Minus(l.language, fixed))
	lost := l.example(lang.Minus(fixed, l.language))
	// A backslash too many, or a range too wide in a negated class, does its harm by losing matches.
	switch losing := f.Kind == DoubledBackslash || f.Kind == OddRange; {
	case lost.Found && (losing || !extra.Found):
		f.Example = lost
		f.Message += Shown(lost.Word, false)
	case extra.Found:
		f.Example = extra
		f.Message += Shown(extra.Word, true)
	}
	l.report(f)
}

// Shown returns the end of a message that gives an example.
func Shown(word string, matches bool) string {
	if matches {
		return "; the pattern matches " + Quote(word)
	}
	return "; the pattern does not match " + Quote(word)
}

func isLiteral(n *written.Node, among string) bool {
	return n.Kind == written.Literal && strings.ContainsRune(among, n.Rune)
}

func isAlphanumeric(c rune) bool { return c < unicode.MaxASCII && c != '_' && runeset.Word.Has(c) }

func isWordLiteral(n *written.Node) bool { return n.Kind == written.Literal && isAlphanumeric(n.Rune) }
