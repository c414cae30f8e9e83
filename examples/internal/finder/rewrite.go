package finder

import (
	"context"
	"errors"
	"go/version"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/read/written"
)

// RewriteKind names rewrites where kinds of findings are named.
const RewriteKind = "rewrite"

// ErrLongest says why a rewrite is withheld.
var ErrLongest = errors.New("skipped, since the package calls Longest, which changes what a pattern matches")

// Rewrite returns a better pattern that does not change the program, or else the pattern.
// One that may have a bug stays, since a rewrite would erase the evidence.
// GoVersion, unless it is "", is the oldest Go that has to compile it, as in "go1.21".
func (u Use) Rewrite(
	ctx context.Context, syntax kleene.Syntax, style kleene.Style, goVersion string, limits kleene.Option,
) (string, error) {
	if !u.Direct {
		return u.Pattern, nil
	}
	result, err := kleene.New(kleene.WithSyntax(syntax), kleene.WithStyle(style), limits).Simplify(ctx, u.Pattern)
	text := result.Expr
	if goVersion != "" && version.Compare(goVersion, "go1.22") < 0 {
		text = withOldNames(text)
	}
	noGain := text == u.Pattern || style != kleene.Efficient && len([]rune(text)) >= len([]rune(u.Pattern))
	switch {
	case err != nil || noGain || u.Fixed || u.silences(RewriteKind, u.Arg.Pos()):
		return u.Pattern, err
	case u.Longest:
		return u.Pattern, ErrLongest
	case u.Escapes && !holdsAnywhere(ctx, u.Pattern, text):
		return u.Pattern, ctx.Err()
	}
	findings, err := u.findings(ctx, limits)
	if err != nil || slices.ContainsFunc(findings, func(f kleene.Finding) bool { return f.Severity != kleene.Redundancy }) {
		return u.Pattern, err
	}
	return text, nil
}

// withOldNames writes (?<name> as (?P<name>.
func withOldNames(text string) string {
	p := written.ReadGo(text)
	var edits []written.Edit
	for n := range p.Root.All() {
		if n.Kind == written.Capture && strings.HasPrefix(text[n.Start:], "(?<") {
			edits = append(edits, written.Insert(n.Start+len("(?"), "P"))
		}
	}
	return p.Edited(edits...)
}

// frames has what must surround two patterns without telling them apart, for them to be
// alike whatever unseen code does.
var frames = [...][2]string{
	// Its text may be joined to others, which shows a bare | or a flag that stays on.
	{`x`, `x`}, {``, `|x.+$`},
	// Longest takes the match with the furthest end, and the preferred one among those. So
	// the patterns must agree for each start and end, with any rune or none beside them.
	{`\A(?:`, `)\z`}, {`\A(?s:.)(?:`, `)\z`}, {`\A(?:`, `)(?s:.)\z`}, {`\A(?s:.)(?:`, `)(?s:.)\z`},
}

func holdsAnywhere(ctx context.Context, before, after string) bool {
	const steps = 5_000_000
	s := kleene.New(kleene.WithSyntax(kleene.GoFind), kleene.WithLimits(kleene.Limits{Steps: steps}))
	for _, frame := range frames {
		if same, _ := s.Equivalent(ctx, frame[0]+before+frame[1], frame[0]+after+frame[1]); !same {
			return false
		}
	}
	return true
}

// Replaced returns the edit that gives the whole pattern another text, if one does.
func (u Use) Replaced(pattern string) []Edit {
	if len(u.parts) != 1 || !u.parts[0].Sole {
		return nil
	}
	return []Edit{{u.parts[0].literal, pattern}}
}
