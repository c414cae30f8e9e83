package simplify

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/examples/internal/cli"
)

// remarks tells of the bugs that a shorter pattern would hide.
func (s *simplifier) remarks(ctx context.Context, expr, result string) []string {
	// A remark is a courtesy, so it gets few steps, and an error only means that there is none.
	limit := kleene.WithLimits(kleene.Limits{Steps: 1_000_000 + 1000*background.Steps(len(expr))})
	language, err := kleene.Compile(expr, s.Options()...)
	if err != nil {
		return nil
	}
	lint := func(kind kleene.FindingKind) []kleene.Finding {
		findings, _ := kleene.New(append(s.Options(), limit)...).Lint(ctx, expr)
		return slices.DeleteFunc(findings, func(f kleene.Finding) bool { return f.Kind != kind })
	}
	// A Language has Go's strings, and Lint also thinks of a lone surrogate and a later Unicode.
	isEmpty := func(l *kleene.Language, kind kleene.FindingKind) bool {
		example, _ := l.Example(ctx, limit)
		return !example.Found && (!cli.Backtracks(s.Syntax) || len(lint(kind)) > 0)
	}
	switch {
	case isEmpty(language, kleene.NeverMatches):
		return []string{"the pattern matches nothing"}
	case !s.KeepsGroups() && isEmpty(kleene.Complement(language), kleene.AlwaysMatches):
		return []string{"the pattern matches everything"}
	case result == expr || !strings.Contains(expr, "|") || s.to != s.Syntax:
		return nil
	}
	findings := lint(kleene.DeadBranch)
	switch len(findings) {
	case 0:
		return nil
	case 1:
		return []string{findings[0].Message}
	}
	return []string{fmt.Sprintf("%s; %d more branches are dead too", findings[0].Message, len(findings)-1)}
}

// slowness tells of an input or a result that is not linear.
func (s *simplifier) slowness(ctx context.Context, expr, result string) []string {
	if !cli.Backtracks(s.to) && (!cli.Backtracks(s.Syntax) || s.to == kleene.GoFind || s.to == kleene.POSIX) {
		return nil
	}
	before, err := kleene.New(s.Options()...).Growth(ctx, expr)
	after := before
	if result != expr && before != kleene.Linear || s.to != s.Syntax {
		after, err = kleene.New(s.OptionsFor(s.to)...).Growth(ctx, result)
	}
	if err != nil && cli.Backtracks(s.to) {
		return []string{fmt.Sprintf("the result may be slow in an engine that backtracks, since it got no verdict (%v)", err)}
	}
	const engines = " time in an engine that backtracks"
	advice := "; -style efficient may repair it"
	switch {
	case s.ports() && cli.Backtracks(s.Syntax):
		advice = "; so can the input, and simplifying either with -style efficient may repair it"
	case s.style == kleene.Efficient || s.to != s.Syntax:
		advice = "; no linear form was found that is short and plain"
	}
	var guess []string
	if after > kleene.Linear && s.style == kleene.Efficient && s.to == s.Syntax {
		guess = s.guess(ctx, expr)
	}
	switch {
	case after > kleene.Linear && before > after:
		return append([]string{fmt.Sprintf("the input can take %v%s, and the result %v%s", before, engines, after, advice)}, guess...)
	case after > kleene.Linear:
		return append([]string{fmt.Sprintf("the result can take %v%s%s", after, engines, advice)}, guess...)
	case before > kleene.Linear:
		return []string{fmt.Sprintf("the input can take %v%s; the result is linear", before, engines)}
	}
	return nil
}

// changed tells of a schema's pattern whose matches or groups are no longer those of the input.
func (s *simplifier) changed(ctx context.Context, expr, result string) []string {
	if s.KeepsGroups() || s.ChoseStrings() || s.to != s.Syntax || result == expr {
		return nil
	}
	// Most that differ are told apart at once.
	limit := kleene.WithLimits(kleene.Limits{Steps: 20_000 + 500*background.Steps(len(expr))})
	same, err := kleene.New(append(s.Options(), kleene.WithUse(kleene.UseFind), limit)...).Equivalent(ctx, expr, result)
	switch {
	case err != nil:
		return []string{"the result matches the same strings, but may have other matches or groups; -use find keeps them"}
	case !same:
		return []string{"the result matches the same strings, but has other matches or groups; -use find keeps them"}
	}
	return nil
}

// guess names the linear pattern that was likely meant, where the style has found no equal one.
func (s *simplifier) guess(ctx context.Context, expr string) []string {
	findings, _ := kleene.New(s.Options()...).Lint(ctx, expr) // an error only means that there is none
	for _, f := range findings {
		if _, difference, found := strings.Cut(f.Message, "likely meant "); found && f.Guess != "" {
			return []string{fmt.Sprintf("the linear pattern that was likely meant is %s, which %s", f.Guess, difference)}
		}
	}
	return nil
}

const shorthandHint = `hint: a result has \d, \w, \s or \b for ASCII, as in PCRE2; in .NET, and in PHP with the flag u, those take in all of Unicode` + "\n"

// gainsShorthand reports whether a result has a class by a name that the input does not use.
func gainsShorthand(expr, result string) bool {
	has := func(text, name string) bool {
		return strings.Contains(strings.ToLower(strings.ReplaceAll(text, `\\`, "")), name)
	}
	return slices.ContainsFunc([]string{`\d`, `\w`, `\s`, `\b`}, func(name string) bool { return has(result, name) && !has(expr, name) })
}
