package simplify

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// ports reports whether the lines are to be translated with their groups. On the way into Go, those of a
// schema are kept too.
func (s *simplifier) ports() bool {
	hasGroups := s.KeepsGroups() || s.to == kleene.GoFind && !s.ChoseStrings()
	return hasGroups && s.to != s.Syntax && cli.UseOf(s.to, 0) == kleene.UseFind && !s.checker.Wanted()
}

// needsPort reports whether a line under go-find has what only -lookaround reads.
func (s *simplifier) needsPort(expr string) bool {
	if s.Syntax != kleene.GoFind || s.to != kleene.GoFind || !s.Lookaround {
		return false
	}
	_, err := syntax.Parse(expr, syntax.Perl)
	return err != nil
}

func (s *simplifier) translate(ctx context.Context, expr string) (result, error) {
	to := s.to
	if to == kleene.GoFind && !s.ports() && !s.needsPort(expr) {
		to = kleene.GoMatch
	}
	t, err := s.translator(s.assumption).Translate(ctx, expr, to)
	if err != nil && to == kleene.GoFind && !s.KeepsGroups() {
		t, err = s.translator(s.assumption).Translate(ctx, expr, kleene.GoMatch) // a schema reads no groups
	}
	if s.ports() && !s.Limited() {
		err = cli.AsHopeless(err) // the proofs that run out of steps mostly grow exponentially
	}
	return result{Result: kleene.Result{Expr: t.Expr}, groups: t.Groups, all: t.All, names: t.Names}, err
}

func (s *simplifier) checks(ctx context.Context, expr string) (r result, err error) {
	language, err := kleene.Compile(expr, s.Options()...)
	if err != nil {
		return r, err
	}
	r.checks, err = language.Checks(ctx, s.to, s.options...)
	r.Expr = s.checker.Format(r.checks)
	return r, err
}

func (s *simplifier) translator(a kleene.Assumption) *kleene.Simplifier {
	return kleene.New(slices.Concat(s.options, []kleene.Option{kleene.WithSyntax(s.Syntax), kleene.WithUse(s.Use), kleene.WithAssumption(a)})...)
}

// aboutPort says where the groups are, and whether an assumption would help.
func (s *simplifier) aboutPort(ctx context.Context, expr string, r result) (remarks []string) {
	if r.groups == nil {
		return s.aboutStrings(ctx, expr, r.Expr)
	}
	moves := cli.Moves(r.groups)
	if r.Expr == `[^\s\S]` && s.assumption != 0 {
		moves = []string{"the pattern matches none of the texts that -assume allows"}
	}
	if !r.all {
		moves = append(moves, "only the first match is proved to be the same")
	}
	for number, name := range r.names {
		if name != "" && len(r.groups[number]) > 0 && strings.Count(r.Expr, "<"+name+">") < count(r.names[:number+1], name) && r.Expr != expr {
			moves = append(moves, fmt.Sprintf("group %d has lost its name %q, which %v would not take there", number, name, s.to))
		}
	}
	if moves != nil && !s.reader.JSON {
		remarks = append(remarks, strings.Join(moves, "; "))
	}
	if advice := s.plainer(ctx, expr, r.Expr); advice != "" {
		remarks = append(remarks, advice)
	}
	return remarks
}

func count(names []string, name string) int {
	return len(slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other != name }))
}

// aboutStrings is aboutPort for a result that has only the strings of the input.
func (s *simplifier) aboutStrings(ctx context.Context, expr, result string) (remarks []string) {
	const lost = "the result matches the same strings, but has other matches and none of the groups"
	choseStrings := s.ChoseStrings() || s.to == kleene.GoMatch || s.to == kleene.GoFullMatch || s.to == kleene.Textbook
	switch {
	case s.Syntax == kleene.POSIX && s.Use == 0 && result != expr && (s.to == s.Syntax || cli.UseOf(s.to, 0) == kleene.UseFind):
		remarks = append(remarks, "the result matches the same strings, but may have other matches and groups, so it is not for grep -o or s///; -use match says that you need none")
	case s.to == s.Syntax || choseStrings:
	case s.ports():
		remarks = append(remarks, lost+", since those could not be kept; with -use find, that is an error which says why")
	case s.KeepsGroups() && s.to == kleene.JSONSchema:
		remarks = append(remarks, lost+"; -to javascript keeps them")
	case s.KeepsGroups():
		remarks = append(remarks, lost+", since "+s.to.String()+" has none to keep; -use match says that you need none")
	case cli.UseOf(s.to, 0) == kleene.UseFind:
		remarks = append(remarks, lost+"; -use find keeps them")
	}
	if s.to != s.Syntax && !s.matchesSome(ctx, s.to, result, s.assumption) && s.matchesSome(ctx, s.Syntax, expr, 0) {
		return append(remarks, "the result matches nothing, since each text of the pattern has a character that -assume or the target rules out")
	}
	switch plain := s.to == kleene.POSIX || s.to == kleene.XSD; {
	case !plain || result == expr:
	case strings.Contains(result, "\n") && s.translates(ctx, expr, s.assumption|kleene.SingleLine) != nil:
		remarks = append(remarks, "the result has a newline, where grep would start a new pattern; for tools that read lines, -assume line gives none")
	case strings.Contains(result, "\n"):
		remarks = append(remarks, "the result has a newline, where grep would start a new pattern")
	case strings.ContainsFunc(result, unicode.IsControl):
		remarks = append(remarks, "the result has control characters as they are, since its syntax has no escape for them; copy it with care")
	}
	if s.to != s.Syntax && s.to != kleene.Textbook && (s.ports() || s.Syntax == kleene.POSIX || s.to == kleene.POSIX || s.to == kleene.XSD) {
		if advice := s.plainer(ctx, expr, result); advice != "" {
			remarks = append(remarks, advice)
		}
	}
	return remarks
}

// plainer names an assumption that makes the result much shorter.
func (s *simplifier) plainer(ctx context.Context, expr, result string) string {
	if s.assumption == bothAssumptions || 4*len(result) <= 5*len(expr)+20 {
		return ""
	}
	if t := s.translates(ctx, expr, bothAssumptions); t != nil && 4*len(t.Expr) <= 3*len(result) {
		return fmt.Sprintf("if every text is one line of ASCII, -assume line,ascii gives %d characters in place of %d", len(t.Expr), len(result))
	}
	return ""
}

const bothAssumptions = kleene.SingleLine | kleene.ASCII

// translates returns the translation under an assumption, or nil unless there is one that matches something.
func (s *simplifier) translates(ctx context.Context, expr string, a kleene.Assumption) *kleene.Translation {
	t, err := s.translator(a).Translate(ctx, expr, s.to)
	if err != nil || !s.matchesSome(ctx, s.to, t.Expr, a) {
		return nil
	}
	return &t
}

// matchesSome is false only for an expression that is shown to match none of the texts that an assumption allows.
func (s *simplifier) matchesSome(ctx context.Context, syntax kleene.Syntax, expr string, a kleene.Assumption) bool {
	language, err := kleene.Compile(expr, s.OptionsFor(syntax)...)
	if err != nil {
		return true
	}
	if syntax == kleene.XSD { // whose texts have no control characters
		language = kleene.Intersection(language, xmlTexts())
	}
	if a&kleene.ASCII != 0 {
		language = kleene.Intersection(language, asciiTexts())
	}
	example, err := language.Example(ctx, kleene.WithLimits(kleene.Limits{Steps: 1_000_000}))
	return example.Found || err != nil
}

var asciiTexts = sync.OnceValue(func() *kleene.Language {
	return kleene.MustCompile(`[\0-\x7f]*`, kleene.WithSyntax(kleene.GoFullMatch))
})

var xmlTexts = sync.OnceValue(func() *kleene.Language {
	return kleene.MustCompile(`[\t\n\r -\x{fffd}\x{10000}-\x{10ffff}]*`, kleene.WithSyntax(kleene.GoFullMatch))
})

// onlyOne refuses several expressions, whose checks would read as those of one. It also warns of one that will take long.
func (s *simplifier) onlyOne(env cli.Env, lines iter.Seq2[string, error]) (iter.Seq2[string, error], error) {
	var kept []string
	for line, err := range lines {
		switch {
		case err != nil:
			return nil, err
		case s.reader.Skips(line) || line == "" && !s.arguments:
		case kept != nil:
			return nil, errors.New("-checks and -go take one expression; for several, use -json")
		default:
			kept = append(kept, line)
			fmt.Fprint(env.Err, s.checker.Forewarning(s.Notation, line))
		}
	}
	return s.reader.Of(kept), nil
}
