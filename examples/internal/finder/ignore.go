package finder

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/internal/lint"
)

// directive silences findings about the pattern on its own line, or on the next if it
// stands alone. Kinds may follow it, joined by commas, and then a reason.
const directive = "//kleene:ignore"

// A silence is one kind that a comment names. "" stands for all.
type silence struct {
	kind    string
	comment *ast.Comment
}

// silences reports whether a comment does, at the call or at the place of a finding.
func (u Use) silences(kind string, at token.Pos) bool {
	return slices.ContainsFunc(append(u.silenced(), u.finder.silenced(at, at)...), func(s silence) bool { return s.kind == "" || s.kind == kind })
}

func (u Use) silenced() []silence {
	call, _ := u.finder.parent(u.Arg)
	return u.finder.silenced(call.Pos(), u.Arg.End())
}

// silenced returns what is silenced on some lines.
func (f *finder) silenced(start, end token.Pos) (all []silence) {
	line := func(pos token.Pos) int { return f.Fset.PositionFor(pos, false).Line }
	file := f.fileOf(start)
	for _, group := range file.Comments {
		for _, comment := range group.List {
			rest, found := strings.CutPrefix(comment.Text, directive)
			if !found {
				continue
			}
			at := line(comment.Pos())
			if at == line(start)-1 && f.standsAlone(file, comment) || line(start) <= at && at <= line(end) {
				names, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
				for _, kind := range strings.Split(strings.TrimPrefix(names, "//"), ",") {
					all = append(all, silence{kind, comment})
				}
			}
		}
	}
	return all
}

// Misspelt reports each name in a comment at the pattern that is no kind, and so silences nothing.
func (u Use) Misspelt() (reports []Report) {
	known := []string{
		RewriteKind, string(InvalidPattern), string(BadTemplate), string(MissingGroup), string(Backspace), string(LostBackslash), string(Unanchored),
	}
	for _, kind := range lint.Kinds {
		known = append(known, string(kind))
	}
	silences := u.silenced()
	if at, _ := u.finder.place(u.parts, 0, len(u.Pattern)); at.IsValid() {
		silences = append(silences, u.finder.silenced(at, at)...)
	}
	for i, s := range silences {
		if s.kind == "" || slices.Contains(known, s.kind) || slices.Contains(silences[:i], s) {
			continue
		}
		message := fmt.Sprintf("%s is no kind of finding, so it silences nothing; the nearest is %s, and a reason alone follows a second //",
			lint.Quote(s.kind), cli.Nearest(s.kind, known))
		reports = append(reports, Report{Pos: s.comment.Pos(), End: s.comment.End(), Kind: UnknownKind, Severity: kleene.Doubt, Message: message})
	}
	return reports
}

// standsAlone reports whether no code ends on the line of a comment.
func (f *finder) standsAlone(file *ast.File, comment *ast.Comment) bool {
	start := f.Fset.File(comment.Pos()).LineStart(f.Fset.PositionFor(comment.Pos(), false).Line)
	alone := true
	ast.Inspect(file, func(n ast.Node) bool {
		alone = alone && (n == nil || n.End() <= start || n.End() > comment.Pos())
		return alone && n != nil && n.Pos() < comment.Pos() && n.End() > start
	})
	return alone
}
