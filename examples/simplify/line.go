package main

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/examples/internal/cli"
)

// A simplifier does one line at a time, from any number of goroutines.
type simplifier struct {
	*cli.Notation
	to                       kleene.Syntax
	style                    kleene.Style
	options                  []kleene.Option // for writing
	json, explain, arguments bool
}

func (s *simplifier) setAlgorithms(letters string) error {
	algorithms, err := kleene.ParseAlgorithms(letters)
	s.options = append(s.options, kleene.WithAlgorithms(algorithms))
	return err
}

// notAnExpression matches blank lines, comments, and the header and the closing
// line of Le Charlier's test files.
var notAnExpression = regexp.MustCompile(`^[\s\pZ]*(?://.*|;\s*|\d+\s+\d+\s+\d+\s*)?$`)

func (s *simplifier) passesThrough(line string) bool {
	// Three numbers of 0s and 1s alone are an expression with spaces in it.
	digitsOnly := strings.Trim(line, " \t01"+s.Alphabet) == "" && strings.ContainsFunc(line, unicode.IsDigit)
	inFile := s.Syntax == kleene.Textbook && !s.arguments
	return inFile && notAnExpression.MatchString(line) && (s.Alphabet == "" || !digitsOnly)
}

func (s *simplifier) line(ctx context.Context, line string) cli.Outcome {
	switch {
	case s.json && strings.TrimSpace(line) != "":
		return s.row(ctx, line)
	case s.json, s.passesThrough(line):
		return cli.Outcome{Output: line}
	}
	expr, closing := line, ""
	// In LaTeX, \; is a space.
	trimmed := strings.TrimSpace(line)
	if s.Syntax == kleene.Textbook && strings.HasSuffix(trimmed, ";") && !strings.HasSuffix(trimmed, `\;`) {
		expr = line[:strings.LastIndex(line, ";")]
		closing = ";"
	}
	if s.to != kleene.Textbook {
		closing = "" // it would be part of the pattern
	}
	result, outcome := s.simplify(ctx, expr)
	switch {
	case outcome.Err != nil:
		outcome.Output = line
	case s.explain:
		var steps []string
		for _, step := range result.Steps {
			steps = append(steps, fmt.Sprintf("%-11s %5d  %s", step.By, step.Size, step.Expr))
		}
		outcome.Output = strings.Join(steps, "\n")
	default:
		outcome.Output = result.Expr + closing
	}
	return outcome
}

func (s *simplifier) row(ctx context.Context, line string) cli.Outcome {
	row, err := cli.ReadRow(line)
	if err != nil {
		return cli.Outcome{Output: line, Err: err}
	}
	result, outcome := s.simplify(ctx, row.Pattern)
	if outcome.Err != nil {
		outcome.Output = line
		return outcome
	}
	cli.Set(row, "output", result.Expr)
	if s.explain {
		cli.Set(row, "steps", result.Steps)
	}
	outcome.Output = row.String()
	return outcome
}

func (s *simplifier) simplify(ctx context.Context, expr string) (result kleene.Result, outcome cli.Outcome) {
	switch fresh := kleene.New(s.options...); {
	case s.to != s.Syntax:
		result.Expr, outcome.Err = s.translate(ctx, expr)
	case s.explain:
		result, outcome.Err = fresh.Explain(ctx, expr)
	default:
		result, outcome.Err = fresh.Simplify(ctx, expr)
	}
	outcome.Hints = s.Hints(expr)
	if outcome.Err == nil && s.Syntax != kleene.Textbook {
		outcome.Remarks = append(s.remarks(ctx, expr, result.Expr), s.slowness(ctx, expr, result.Expr)...)
	}
	return result, outcome
}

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
		return !example.Found && (s.Syntax != kleene.JSONSchema || len(lint(kind)) > 0)
	}
	switch {
	case isEmpty(language, kleene.NeverMatches):
		return []string{"the pattern matches nothing"}
	case s.Syntax != kleene.GoFind && isEmpty(kleene.Complement(language), kleene.AlwaysMatches):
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
	// An error only means that there is no verdict.
	before, _ := kleene.New(s.Options()...).Growth(ctx, expr)
	after := before
	if result != expr && before != kleene.Linear || s.to != s.Syntax {
		after, _ = kleene.New(s.OptionsFor(s.to)...).Growth(ctx, result)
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

func (s *simplifier) translate(ctx context.Context, expr string) (string, error) {
	language, err := kleene.Compile(expr, s.Options()...)
	if err != nil {
		return "", err
	}
	return language.Expr(ctx, s.to, s.options...)
}
