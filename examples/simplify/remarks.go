package main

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
		return !example.Found && (!backtracks(s.Syntax) || len(lint(kind)) > 0)
	}
	switch {
	case isEmpty(language, kleene.NeverMatches):
		return []string{"the pattern matches nothing"}
	case !cli.KeepsGroups(s.Syntax) && isEmpty(kleene.Complement(language), kleene.AlwaysMatches):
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
	if !backtracks(s.to) && (!backtracks(s.Syntax) || s.to == kleene.GoFind) {
		return nil
	}
	before, err := kleene.New(s.Options()...).Growth(ctx, expr)
	after := before
	if result != expr && before != kleene.Linear || s.to != s.Syntax {
		after, err = kleene.New(s.OptionsFor(s.to)...).Growth(ctx, result)
	}
	if err != nil && backtracks(s.to) {
		return []string{fmt.Sprintf("the result may be slow in an engine that backtracks, since it got no verdict (%v)", err)}
	}
	const engines = " time in an engine that backtracks"
	advice := "; -style efficient may repair it"
	if s.style == kleene.Efficient || s.to != s.Syntax {
		advice = "; no linear form was found that is short and plain"
	}
	switch {
	case after > kleene.Linear && before > after:
		return []string{fmt.Sprintf("the input can take %v%s, and the result %v%s", before, engines, after, advice)}
	case after > kleene.Linear:
		return []string{fmt.Sprintf("the result can take %v%s%s", after, engines, advice)}
	case before > kleene.Linear:
		return []string{fmt.Sprintf("the input can take %v%s; the result is linear", before, engines)}
	}
	return nil
}

func backtracks(s kleene.Syntax) bool {
	return s == kleene.JSONSchema || s == kleene.PCRE || s == kleene.Python
}
