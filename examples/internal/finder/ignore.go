package finder

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/lint"
)

// directive silences findings about the pattern on its own line, or on the next if it
// stands alone. Kinds may follow it, joined by commas, and then a reason.
const directive = "//kleene:ignore"

// ignoredKinds is what follows the directive, up to any reason.
var ignoredKinds = lazy.Regexp(`^[\s,]*[^\s,/]+(?:\s*,\s*[^\s,/]+)*`)

// An ignored is one kind that a comment names. "" stands for all.
type ignored struct {
	kind    string
	comment *ast.Comment
}

// silences reports whether a comment at the call, or at the place of a finding, ignores its kind.
func (u Use) silences(kind string, at token.Pos) bool {
	return slices.ContainsFunc(u.ignoredAt(at), func(i ignored) bool { return i.kind == "" || i.kind == kind })
}

// ignoredAt returns what the comments name at the call, and at one more place if that is valid.
func (u Use) ignoredAt(at token.Pos) []ignored {
	call, _ := u.finder.parent(u.Arg)
	all := u.finder.ignoredBetween(call.Pos(), u.Arg.End())
	if at.IsValid() {
		all = append(all, u.finder.ignoredBetween(at, at)...)
	}
	return all
}

func (f *finder) ignoredBetween(start, end token.Pos) (all []ignored) {
	line := func(pos token.Pos) int { return f.Fset.PositionFor(pos, false).Line }
	file := f.fileOf(start)
	for _, group := range file.Comments {
		for _, comment := range group.List {
			rest, found := strings.CutPrefix(comment.Text, directive)
			if !found {
				continue
			}
			if at := line(comment.Pos()); at == line(start)-1 && f.standsAlone(file, comment) || line(start) <= at && at <= line(end) {
				for _, kind := range strings.Split(strings.TrimLeft(ignoredKinds().FindString(rest), " ,"), ",") {
					all = append(all, ignored{strings.TrimSpace(kind), comment})
				}
			}
		}
	}
	return all
}

// Misspelt reports each name in a comment at the pattern that is no kind, and so silences nothing.
func (u Use) Misspelt() (reports []Report) {
	known := []string{RewriteKind}
	for _, kind := range lint.Kinds {
		known = append(known, string(kind))
	}
	for _, kind := range ownKinds {
		known = append(known, string(kind))
	}
	at, _ := u.finder.place(u.parts, 0, len(u.Pattern))
	all := u.ignoredAt(at)
	for n, i := range all {
		if i.kind == "" || slices.Contains(known, i.kind) || slices.Contains(all[:n], i) {
			continue
		}
		message := fmt.Sprintf("%s is no kind of finding, so it silences nothing; the nearest is %s, and a reason alone follows a second //",
			lint.Quote(i.kind), cli.Nearest(i.kind, known))
		reports = append(reports, Report{Pos: i.comment.Pos(), End: i.comment.End(), Kind: UnknownKind, Severity: kleene.Doubt, Message: message})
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
