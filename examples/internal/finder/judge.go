package finder

import (
	"context"
	"errors"
	"go/ast"
	"go/token"
	"go/version"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/read/written"
)

// RewriteKind names rewrites where kinds of findings are named.
const RewriteKind = "rewrite"

func (u Use) silences(kind string) bool {
	return slices.Contains(u.silenced, "") || slices.Contains(u.silenced, kind)
}

// Syntax returns what matters of the pattern, as far as that is certain.
func (u Use) Syntax() kleene.Syntax {
	if u.OnlyMatched {
		return kleene.GoMatch
	}
	return kleene.GoFind
}

// Lint returns the bugs in the pattern as it is used, without those that are silenced.
func (u Use) Lint(ctx context.Context, limits kleene.Option) ([]kleene.Finding, error) {
	findings, err := kleene.New(kleene.WithSyntax(u.Syntax()), limits).Lint(ctx, u.Pattern)
	if errors.Is(err, kleene.ErrLimit) {
		err = nil // what was found is still true
	}
	return slices.DeleteFunc(findings, func(f kleene.Finding) bool {
		aboutPreference := f.Kind == kleene.DeadBranch || f.Kind == kleene.UnsetGroup || f.Kind == kleene.EmptyGroup
		return u.silences(string(f.Kind)) || u.Longest && !u.OnlyMatched && aboutPreference
	}), err
}

// ErrLongest says why a rewrite is withheld.
var ErrLongest = errors.New("skipped, since the package calls Longest, which changes what a pattern matches")

// Rewrite returns a better pattern that does not change the program, or else the pattern.
// GoVersion, unless it is "", is the oldest Go that has to compile it, as in "go1.21".
func (u Use) Rewrite(
	ctx context.Context, syntax kleene.Syntax, style kleene.Style, goVersion string, limits kleene.Option,
) (string, error) {
	result, err := kleene.New(kleene.WithSyntax(syntax), kleene.WithStyle(style), limits).Simplify(ctx, u.Pattern)
	text := result.Expr
	if goVersion != "" && version.Compare(goVersion, "go1.22") < 0 {
		text = withOldNames(text)
	}
	noGain := text == u.Pattern || style != kleene.Efficient && len([]rune(text)) >= len([]rune(u.Pattern))
	switch {
	case err != nil || noGain || u.Fixed || u.silences(RewriteKind):
		return u.Pattern, err
	case u.Longest:
		return u.Pattern, ErrLongest
	case u.Escapes && !holdsAnywhere(ctx, u.Pattern, text):
		return u.Pattern, ctx.Err()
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

// Range returns the place in the source of a span of the pattern: exactly in a raw
// literal at the call, and otherwise the whole argument.
func (u Use) Range(start, end int) (token.Pos, token.Pos) {
	if literal, ok := u.Arg.(*ast.BasicLit); ok && literal.Value == "`"+u.Pattern+"`" &&
		!strings.Contains(u.Pattern, "\n") {
		return literal.Pos() + token.Pos(1+start), literal.Pos() + token.Pos(1+end)
	}
	return u.Arg.Pos(), u.Arg.End()
}

// Source writes a pattern as a Go literal.
func Source(pattern string) string {
	if strconv.CanBackquote(pattern) && !strings.Contains(pattern, "\t") {
		return "`" + pattern + "`"
	}
	return strconv.Quote(pattern)
}
