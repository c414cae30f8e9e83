package lint

import (
	"unicode"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkLooks reports what is valid but was most likely not meant. Each check leaves out
// the idioms that look the same, since a false alarm costs more than a miss.
func (l *linter) checkLooks() {
	l.checkAnchors()
	for n := range l.Root.All() {
		if !l.budget.Spend(2) {
			return
		}
		switch n.Kind {
		case written.Class:
			if !l.checkChoice(n) {
				l.checkRanges(n)
			}
		case written.Branch:
			l.checkHosts(n.Parts)
		}
	}
}

// suspect reports a finding with a fix, and a text that matches only without the fix.
func (l *linter) suspect(kind Kind, span written.Span, message string, edits ...written.Edit) {
	f := Finding{Kind: kind, Span: span, Message: message}
	fix := l.Edited(edits...)
	if fixed, err := l.Read(fix, l.budget); err == nil && len(edits) > 0 && l.budget.Spend(20*len(fix)) {
		f.Fix = fix
		f.Example = l.example(lang.Minus(l.language, fixed))
	}
	if f.Example.Found {
		f.Message += "; the pattern matches " + Quote(f.Example.Word)
	}
	l.report(f)
}

func isAlphanumeric(c rune) bool { return c < unicode.MaxASCII && c != '_' && runeset.Word.Has(c) }

func isWordLiteral(n *written.Node) bool { return n.Kind == written.Literal && isAlphanumeric(n.Rune) }
